/**
 * Mean waits without simulation: formulas, exact results and a numerical method. Nothing here draws a random number.
 *
 * <p>Every formula is an {@link Approximation}. {@link Approximations} has the built-in ones, each a {@link Formula} that states which systems it
 * covers, and the {@link Catalogue} says where each is shown. The mathematics is in the packages below. Start with {@code closedform}, which is the
 * paper's formula, and {@code rivals}, which it is compared with. {@code exact} solves Poisson arrivals, {@code refined} corrects those results for
 * other arrivals, and {@code numerical} computes the waits for phase-type arrivals. All of them see a system through {@code cycle}.
 * {@link Webster} is the formula for a traffic signal.
 *
 * <p>Three classes warn where a formula is weak: {@link WeakSpot} for the paper's, {@link RefinedWeakness} for ours, and {@link SurveyedRanges} for
 * systems on which no errors were measured.
 */
@NullMarked
package org.pollinglab.analysis;

import org.jspecify.annotations.NullMarked;
