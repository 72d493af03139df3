/** Methods' errors on a run, and their ranking. */
@NullMarked
package org.pollinglab.testbed.scoring;

import org.jspecify.annotations.NullMarked;
