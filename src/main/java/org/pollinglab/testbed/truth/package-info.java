/**
 * The true mean waits of a plan's cases, which are exact or simulated. {@link TrueWaits} decides which, and finds the {@link Truth} of one case.
 * A {@link Setup} holds all that decides the result. The {@link Runner} shares the cases among the threads, and the outcome is a {@link Run}.
 * {@link Tuner}, {@link TruthCache} and {@link Predictions} are what this package asks of others.
 */
@NullMarked
package org.pollinglab.testbed.truth;

import org.jspecify.annotations.NullMarked;
