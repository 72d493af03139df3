package org.pollinglab.policy;

/**
 * A server's policy as code, in place of the disciplines and the route. It is asked at the start, after each service,
 * at the end of each move, and at each arrival while the server waits. Every server of every simulated path has an
 * instance of its own, so it may keep state in its fields. For random choices, use {@link ServerView#random()}.
 */
@FunctionalInterface
public interface Policy {
    /** What the server does next. */
    Action decide(ServerView server);

    /** The name by which a model asks for it. */
    default String name() {
        return getClass().getSimpleName();
    }
}
