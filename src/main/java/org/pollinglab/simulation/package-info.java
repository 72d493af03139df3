/**
 * The simulator. Start with {@link ReferenceModel}: the paper's system as a user of SSJ would write it, on two screens. {@link ReferenceVariates}
 * draws its times, and {@link ReferenceRun} adds plain batch means. Those three share no code with the rest, and so can check it.
 *
 * <p>{@link Simulation} is the entry for users. It holds the {@link SimulationSettings}, and a run gives a {@link SimulationResult} of {@link
 * Estimate}s. {@link Engine} chooses how the model is simulated. The tuned engines are in the package {@code engine}, and draw on {@code path}. The package {@code
 * estimator} turns their output into intervals, and {@code stability} decides whether there is a long run at all. {@link Prepared} keeps that
 * verdict for a system, and {@link CostModel} says what a run may spend. Nothing here knows a formula, so formulas and simulations check each other.
 */
@NullMarked
package org.pollinglab.simulation;

import org.jspecify.annotations.NullMarked;
