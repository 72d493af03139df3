package org.pollinglab.policy;

/**
 * How long the server stays: a service discipline. A rule is a value, and its {@code toString} is its spelling in a
 * model.
 *
 * <p>The other methods say what theory knows of it. Whatever a rule does not state is unknown: no formula then answers,
 * no queues are pooled, no idle cycle is passed over, and a pilot run judges stability. docs/reference/policies.md
 * lists the rules.
 */
public interface VisitRule {
    enum Step {
        SERVE,
        /** Stay, and decide again at the next arrival at any queue. */
        WAIT,
        LEAVE;

        static Step serveIf(boolean condition) {
            return condition ? SERVE : LEAVE;
        }
    }

    /**
     * The rule at work for one server at one queue, where it may keep state. It refuses a name that the model lacks.
     */
    default VisitRule forServer(Names names) {
        return this;
    }

    /** A number that the rule fixes as a visit begins, and gets back at each decision. */
    default long quota(QueueView queue) {
        return Long.MAX_VALUE;
    }

    /** That number once a service has started. */
    default long quotaAfterStart(QueueView queue, long quota) {
        return quota;
    }

    /** How often a gate may close in one visit: first as it begins, and then whenever all who were let in are done. */
    default int gates() {
        return 0;
    }

    /**
     * Where a gate closes. Customers are numbered as they come, and a gate lets in those below its number.
     *
     * @param next the number of the next customer to come
     */
    default long gate(long next) {
        return next;
    }

    /** Whether its gate closes as the server reaches the first place of its route, and not as the visit begins. */
    default boolean hasGlobalGate() {
        return false;
    }

    /** Asked at the start of a visit and after each service. */
    default Step decide(QueueView queue, long quota) {
        return Step.serveIf(queue.served() < quota && queue.canServe());
    }

    /** Whether it makes no random choice. */
    default boolean isDeterministic() {
        return false;
    }

    /** Whether it looks at its own queue alone, and leaves at once if that is empty. */
    default boolean isLocal() {
        return false;
    }

    /** Whether it leaves an empty queue at once, whatever else it looks at. */
    default boolean leavesIfEmpty() {
        return isLocal();
    }

    /**
     * The mean number that a visit serves at a queue that never runs out, or NaN if that is unknown. A queue is stable
     * if fewer come between two visits (Fricker and Jaïbi, Queueing Systems 15, 1994).
     *
     * @param load the queue's own load
     * @param isMemoryless whether its arrivals are Poisson and its service times independent
     */
    default double mostPerVisit(double load, boolean isMemoryless) {
        return Double.NaN;
    }
}
