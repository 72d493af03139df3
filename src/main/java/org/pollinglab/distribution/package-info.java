/**
 * The distributions of times. {@link org.pollinglab.distribution.Distribution} is the one entry: a mean together with a {@code Shape},
 * which is a distribution apart from its scale.
 *
 * <p>The paper's two-moment fit is {@code Constant}, {@code MixedErlang}, {@code Gamma} or {@code Hyperexponential}, by its SCV.
 * The {@code ThreeMomentFit} is an {@code ExponentialMixture} or an {@code ErlangSum}, and {@code Correlated} makes successive
 * hyperexponential times depend on each other. {@code Classical} holds the lognormal, Weibull, uniform and Pareto shapes,
 * {@code Markovian} those that matrices give once {@code PrintedFigures} has checked them, and
 * {@code Recorded} measured times. {@link org.pollinglab.distribution.Breakdowns} turn a service time into a {@code CompletionTime}.
 *
 * <p>The simulators draw times from a {@link org.pollinglab.distribution.Sampler}, which {@code RandomBits}, {@code GammaTable},
 * {@code BranchSampler} and {@code PhaseChain} feed. The formulas get what they need beyond moments from {@code Transforms}, {@code Dispersion} and
 * {@code PoissonCounts}. The numerical method and the reference engine see a time as {@link org.pollinglab.distribution.ErlangBranch}es, a
 * {@link org.pollinglab.distribution.PhaseType} or {@link org.pollinglab.distribution.ArrivalMatrices}.
 */
@NullMarked
package org.pollinglab.distribution;

import org.jspecify.annotations.NullMarked;
