/** The engines, the estimator and the stopping rule. Nothing here uses an approximation. */
@NullMarked
package org.pollinglab.simulation;

import org.jspecify.annotations.NullMarked;
