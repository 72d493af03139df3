/**
 * The server's three decisions: how long to stay, where to go and whom to serve. docs/reference/policies.md describes
 * them for users.
 *
 * <p>A {@link VisitRule} is a service discipline, and says how long to stay. Each has a small class, such as
 * {@link Exhaustive}, {@link Gated} or {@link Limited}, and {@link VisitRules} finds it by its name. A
 * {@link BranchingRule} is one of those that the exact analysis covers. A {@link RouteRule} says where to go, and gives
 * each server a {@link Router}: {@link Periodic}, {@link Skipping}, {@link Markov} or {@link Choose}. A
 * {@link ServiceOrder} says whom to serve.
 *
 * <p>Rules see the system only through a {@link ServerView} and its {@link QueueView}s. {@link While} and
 * {@link Choose} evaluate a user's {@link Formula}, which {@link FormulaParser} builds from {@link FormulaTerms} and
 * the model's {@link Names}. A user's own code is a {@link Policy}, which returns an {@link Action}, and which
 * {@link CodedPolicy} puts in the place of both the discipline and the route.
 */
@NullMarked
package org.pollinglab.policy;

import org.jspecify.annotations.NullMarked;
