/**
 * Questions about one system. A {@link Method} is a formula or a simulation, and its answer is {@link Waits}. A {@link Sweep} varies a
 * {@link Parameter}. {@link Capacity} is the factor on the arrival rates at which a limit on the waits binds, found by a
 * {@link CapacitySearch}, and {@link StabilityLimit} is that at which stability ends. An {@link Optimization} minimises an {@link Objective}
 * within a {@link SearchSpace} and under the {@link LossCeiling}. Its {@link Finalists} come from a {@link DesignSearch} over each cyclic
 * {@link Design}, and from a {@link LocalSearch} through a {@link Neighbourhood} or a {@link SignalTiming}, with {@link DesignScores} on
 * the {@link RandomPaths} of each purpose. {@link LogFit} fits a model to a log. docs/background/searches.md describes the searches.
 */
@NullMarked
package org.pollinglab.planning;

import org.jspecify.annotations.NullMarked;
