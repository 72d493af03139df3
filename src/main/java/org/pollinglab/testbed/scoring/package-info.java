/**
 * How far each method is from the true waits, and how the methods rank.
 *
 * <p>A {@link Predictor} gives a {@link PredictionSet} for each method and measure, and the {@link MethodSet} holds all those of a run.
 * {@link Errors} sets one method's predictions against the true waits, and counts them in {@link Bin}s. The {@link Leaderboard} ranks the methods
 * on the same waits, beside the {@link NoiseFloor} of the simulations. A prediction that cannot be used has a {@link Fault}, and an
 * {@link Omission} names the waits that a ranking lacks.
 */
@NullMarked
package org.pollinglab.testbed.scoring;

import org.jspecify.annotations.NullMarked;
