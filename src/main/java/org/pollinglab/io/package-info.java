/** Model files and customer logs, in and out. */
@NullMarked
package org.pollinglab.io;

import org.jspecify.annotations.NullMarked;
