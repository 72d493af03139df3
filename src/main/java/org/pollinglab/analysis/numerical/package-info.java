/**
 * Mean waits for phase-type and Markovian arrivals, without simulation. docs/background/numerical.md derives the method, and the equation
 * numbers here are those of that page.
 *
 * <p>Two terms recur. A queue's <em>window</em> is the time in which the customers arrived whom its next visit finds. The <em>lead</em> η of a phase
 * is the time by which an arrival process that starts in that phase stays ahead of a stationary one, in the long run.
 *
 * <p>{@link NumericalMethod} is the entry: it raises the size K until its estimate of the error is small enough. A {@link Station} holds what is
 * known of one queue. Step 1 is the {@link JointTransform} of all windows and phases. Its entries lie on a {@link TransformGrid}, each {@link
 * VisitUpdate} moves it past one visit, and {@link Gmres} finds the transform that a cycle leaves unchanged. An update takes its coefficients from
 * the {@link VisitTransform}, which needs the {@link ServiceTransform} of a matrix and a {@link WindowFit} by exponentials. Step 2, the {@link
 * WindowMoments}, turns the {@link LeadTerms} of step 1 into waits. {@link Matrices} has the few operations that EJML lacks.
 */
@NullMarked
package org.pollinglab.analysis.numerical;

import org.jspecify.annotations.NullMarked;
