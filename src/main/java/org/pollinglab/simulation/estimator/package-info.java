/** Controls, subruns, histograms and the stopping rule, for any engine. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.simulation.estimator;

import org.jspecify.annotations.NullMarked;
