package org.pollinglab.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/**
 * A place on a route: one queue, or several that the server visits together. Their gates close together, and the stop's
 * set-up or switch-over is its first queue's.
 *
 * @param kind how its queues share the server
 * @param queues their names
 */
public record Stop(Kind kind, List<String> queues) {
    /** How the queues of a stop share the server. A later release may add to these. */
    public enum Kind {
        /** Each service goes to the first queue whose discipline would serve. */
        PRIORITY,
        /** The queues are served side by side, each in a lane of its own. */
        PARALLEL;

        /** The key in model files. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Copies the list, which must name at least one queue and none twice. */
    public Stop {
        if (queues.isEmpty() || Set.copyOf(queues).size() < queues.size()) {
            throw new BadInputException("a stop needs at least one queue, and takes each once, but has "
                    + (queues.isEmpty() ? "none" : Spelling.list(queues)));
        }
        queues = List.copyOf(queues);
        if (queues.size() == 1) {
            kind = Kind.PRIORITY;
        }
    }

    /** A stop at one queue. */
    public static Stop at(String queue) {
        return new Stop(Kind.PRIORITY, List.of(queue));
    }

    /** Priority classes, from the most urgent. */
    public static Stop priority(String... queues) {
        return new Stop(Kind.PRIORITY, List.of(queues));
    }

    /** Queues that are served side by side. */
    public static Stop parallel(String... queues) {
        return new Stop(Kind.PARALLEL, List.of(queues));
    }

    /** Whether it has several queues. */
    public boolean isShared() {
        return queues.size() > 1;
    }

    @Override
    public String toString() {
        return isShared() ? kind + "(" + String.join(", ", queues) + ")" : queues.get(0);
    }
}
