/**
 * Searches and comparisons that go beyond the entry points of {@code planning}. A {@link Comparison} runs several systems on the same
 * customers. {@link Tuning} finds the best values of a policy's parameters by a {@link ParameterSearch}, and a {@link TuningCheck} measures
 * them on fresh customers. {@link DynamicOptimization} sets a system's designs beside the optimal policy. Both have the best
 * {@link StaticDesign} as a rival.
 */
@NullMarked
package org.pollinglab.applications.design;

import org.jspecify.annotations.NullMarked;
