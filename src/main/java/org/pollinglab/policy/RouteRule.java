package org.pollinglab.policy;

/**
 * Where the server goes after a visit. A rule is a value. Nothing is taken to be known of one that no {@code Feature}
 * names.
 */
public interface RouteRule {
    RouteRule PERIODIC = new Periodic();
    RouteRule SKIPPING = new Skipping();

    /** The rule at work for one server. It refuses a rule that refers to a name which the model lacks. */
    Router forServer(Names names);
}
