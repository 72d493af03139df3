/** Exact results for Poisson arrivals. */
@NullMarked
package org.pollinglab.analysis.exact;

import org.jspecify.annotations.NullMarked;
