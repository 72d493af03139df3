/** Plans: grids, samples and their cases. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.testbed.plan;

import org.jspecify.annotations.NullMarked;
