/** Plans: grids, samples and their cases. */
@NullMarked
package org.pollinglab.testbed.plan;

import org.jspecify.annotations.NullMarked;
