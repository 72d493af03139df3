/**
 * Turns sample paths into estimates with 95% intervals, for any engine. docs/background/estimator.md derives the
 * method.
 *
 * <p>Start with {@link SequentialRun}, which lets a run grow until it meets its {@link StoppingRule}. {@link RunLength}
 * sets the warm-up and the shortest run, from the {@link Relaxation} time and from the {@link Settling} that a pilot
 * run saw. {@link Batches} collects the run from one or more {@link Replication}s, as a list of {@link Batch}es. Each
 * batch carries the control variates of {@link Controls}. {@link Estimates} removes their noise by a
 * {@link Regression}, and takes percentiles from the {@link WaitHistograms}, which have {@link WorkloadControls} of
 * their own. {@link TailCheck} withholds the intervals of a run that has missed a heavy tail, and {@link PeriodFinder}
 * gives a system without randomness its exact answer. A {@link ProgressListener} follows the run, and may stop it.
 */
@NullMarked
package org.pollinglab.simulation.estimator;

import org.jspecify.annotations.NullMarked;
