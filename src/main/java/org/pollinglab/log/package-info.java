/** Logs of customers: their columns, times and checks. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.log;

import org.jspecify.annotations.NullMarked;
