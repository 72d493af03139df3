/**
 * Searches and comparisons that go beyond the entry points of {@code planning}. A {@link Comparison} runs several systems on the same customers.
 * {@link Tuning} finds the best values of a policy's parameters by a {@link ParameterSearch}, and {@link DynamicOptimization} sets a system's
 * designs beside the optimal policy.
 */
@NullMarked
package org.pollinglab.applications.design;

import org.jspecify.annotations.NullMarked;
