/**
 * The true mean waits of a plan's cases. {@link TrueWaits} decides on their {@link Source}, with a guess at the {@link SimulationCost}, and finds the {@link Truth} of
 * one case. A {@link Setup} holds all that decides the result. The {@link Runner} shares the cases among the threads, and the outcome is a {@link
 * Run}. {@link SecondOpinions} takes a sample of it to two other methods, and {@link Verification} judges each such {@link Check}. {@link Tuner},
 * {@link TruthCache} and {@link Predictions} are what this package asks of others.
 */
@NullMarked
package org.pollinglab.testbed.truth;

import org.jspecify.annotations.NullMarked;
