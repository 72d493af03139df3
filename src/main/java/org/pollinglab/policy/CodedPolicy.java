package org.pollinglab.policy;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.VisitRule.Step;
import org.pollinglab.support.PublicCommand;
import org.pollinglab.support.Spelling;

/**
 * A user's {@link Policy}, which takes the decisions of both the route and the visits.
 *
 * @param source makes its instances; it is null while only the name is known, as in a model that has just been read
 */
public record CodedPolicy(String name, @Nullable Supplier<? extends Policy> source) implements RouteRule {
    @Override
    public Router forServer(Names names) {
        Supplier<? extends Policy> given = source;
        return new Running(name, given == null ? server -> Action.WAIT : given.get());
    }

    /** This policy with its source, which is one of those that are {@code loaded} unless it has its own. */
    public CodedPolicy loadedFrom(Map<String, Supplier<Policy>> loaded) {
        if (source != null) {
            return this;
        }
        if (!loaded.containsKey(name)) {
            throw loaded.isEmpty()
                    ? new BadInputException("the policy " + Spelling.quote(name)
                            + " is not loaded; give its source or jar with {plugin}")
                    : Spelling.unknown("policy", name, loaded.keySet());
        }
        return new CodedPolicy(name, loaded.get(name));
    }

    /** A model is the same whether or not its policy is loaded. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodedPolicy that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return "policy " + PublicCommand.fileName(name);
    }

    private static final class Running implements Router, VisitRule {
        private final String name;
        private final Policy policy;
        private int destination;

        Running(String name, Policy policy) {
            this.name = name;
            this.policy = policy;
        }

        @Override
        public VisitRule visitRule(VisitRule ofQueue) {
            return this;
        }

        @Override
        public Step decide(QueueView queue, long quota) {
            Action action;
            try {
                action = requireNonNull(policy.decide(queue.server()), "it returned no action");
            } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError thrown) {
                var failure = new BadInputException("the policy " + Spelling.quote(name) + " failed" + where(thrown)
                        + ": " + (thrown instanceof BadInputException ? thrown.getMessage() : thrown));
                failure.initCause(thrown);
                throw failure;
            }
            if (action.step == Step.SERVE && !queue.canServe()) {
                throw new BadInputException("the policy " + Spelling.quote(name) + " serves at queue "
                        + Spelling.quote(queue.name()) + " when nobody waits there");
            }
            destination = action.destination;
            return action.step;
        }

        @Override
        public int next(ServerView server) {
            return destination;
        }

        private String where(Throwable thrown) {
            return Arrays.stream(thrown.getStackTrace())
                    .filter(frame ->
                            frame.getClassName().equals(policy.getClass().getName()) && frame.getLineNumber() > 0)
                    .findFirst()
                    .map(frame -> " in line " + frame.getLineNumber())
                    .orElse("");
        }
    }
}
