/** Methods' errors on a run, and their ranking. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.scoring;

import org.jspecify.annotations.NullMarked;
