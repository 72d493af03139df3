/** This project's approximation for renewal arrivals. */
@NullMarked
package org.pollinglab.analysis.refined;

import org.jspecify.annotations.NullMarked;
