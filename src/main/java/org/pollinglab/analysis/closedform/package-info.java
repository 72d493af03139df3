/**
 * The closed form of Boon, Winands, Adan and van Wijk (2011), which the commands call {@code interpolation}.
 *
 * <p>Start with {@link ClosedForm}. It has the paper's equations (2.1) to (2.7), and answers all of the paper's systems. {@link Constants} holds one
 * queue's K0, K1 and K2, and {@link DensityAtZero} is the one term in which the method {@code two-moment} differs. The other classes extend the formula beyond the paper, and {@link Interpolation} chooses between them. On a polling table
 * the constants come from the two limits, {@link LightTraffic} and {@link HeavyTraffic}. {@link BranchingForm} covers the other branching disciplines.
 */
@NullMarked
package org.pollinglab.analysis.closedform;

import org.jspecify.annotations.NullMarked;
