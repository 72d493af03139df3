/** This project's approximation for renewal arrivals. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.analysis.refined;

import org.jspecify.annotations.NullMarked;
