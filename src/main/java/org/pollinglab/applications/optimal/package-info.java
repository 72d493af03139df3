/**
 * The optimal dynamic policy, and rules that come near it. An {@link Optimum} is found by a {@link Search}, which runs {@link ValueIteration}
 * on a {@link DecisionProcess} whose queues are cut off to a {@link Lattice}. A {@link Sojourn} is the time between two decisions, and a
 * {@link Walk} tells what a policy costs and how long its queues get. The result is a {@link DecisionTable}, which {@link DecisionFile} writes
 * and reads. {@link RewardRate} and {@link FittedRewardRate} are rules for any number of queues, built on a system's {@link Rates}, and
 * {@link BuiltInPolicies} gives all three their names. docs/background/optimal.md derives the method.
 */
@NullMarked
package org.pollinglab.applications.optimal;

import org.jspecify.annotations.NullMarked;
