/** Exact results for Poisson arrivals. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.analysis.exact;

import org.jspecify.annotations.NullMarked;
