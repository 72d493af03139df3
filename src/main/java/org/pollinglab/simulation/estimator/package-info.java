/** Controls, subruns, histograms and the stopping rule, for any engine. */
@NullMarked
package org.pollinglab.simulation.estimator;

import org.jspecify.annotations.NullMarked;
