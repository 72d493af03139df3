/** Logs of customers: their columns and times, and the models fitted to them. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.log;

import org.jspecify.annotations.NullMarked;
