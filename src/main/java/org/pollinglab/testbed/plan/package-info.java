/**
 * Which systems a test bed has. docs/reference/test-beds.md describes the file.
 *
 * <p>The {@link PlanReader} checks the {@link PlanSize} and makes a {@link Plan}, which is a list of {@link Case}s. {@link PapersPlan} is that of the
 * paper, and {@link PaperFigures} has the systems of its two figures. A {@link Grid} takes every combination of the values of its {@link GridKey}s,
 * and the nine {@link Factors} of the paper's Table 1 turn each {@link GridPoint} into a system. A {@link Sample} instead asks a
 * {@link ParameterSampler}, such as the {@link RandomSampler}, for a place in its ranges. Both are a {@link ParameterSpace} that a search can explore.
 *
 * <p>What a plan's words may mean is in {@link Ranges}, {@link Families}, {@link Routes} and {@link Rules}, and for a ranking of policies in
 * {@link Policies} and {@link Weights}. A {@link Selection} or a {@link Shard} is a part of the cases, and a case's {@link Fingerprint} gives its seed.
 */
@NullMarked
package org.pollinglab.testbed.plan;

import org.jspecify.annotations.NullMarked;
