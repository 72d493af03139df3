package org.pollinglab.testbed.plan;

import java.util.List;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;

/** The values that a plan's keys may take. */
final class Ranges {
    /** The discipline whose k comes from the key {@link #LIMIT}. */
    static final String LIMITED = "limited";

    static final String LIMIT = "limit";
    static final String VISITS = "visits";

    private static final double LARGEST_FACTOR = 1e9;

    private Ranges() {}

    /** Every other key is 1 if it is left out. */
    static boolean isRequired(String key) {
        return key.equals("queues") || key.equals("load");
    }

    static boolean isWhole(String key) {
        return key.equals("queues")
                || key.equals(LIMIT)
                || key.equals(VISITS)
                || key.equals("batch")
                || Fields.plain().anyMatch(field -> field.key().equals(key) && field.kind() == Field.Kind.COUNT);
    }

    static String discipline(Node node) {
        return node.text().equalsIgnoreCase(LIMITED)
                ? LIMITED
                : node.parse(Discipline::parse).toString();
    }

    static void requireLimitWhereLimited(Node part, List<?> disciplines) {
        if (disciplines.contains(LIMITED) != part.find(LIMIT).isPresent()) {
            throw part.error("the discipline limited takes its k from the key limit, so give both or neither");
        }
    }

    static double number(String key, Node node) {
        double value = node.number();
        switch (key) {
            case "queues" -> node.whole(1, PollingSystem.MOST_QUEUES);
            case LIMIT -> node.whole(1, 1_000_000_000);
            case "batch" -> node.whole(1, 100_000);
            case "buffer" -> node.whole(0, 1_000_000_000);
            case VISITS -> node.whole(1, 10);
            case "load" -> require(node, value > 0 && value < 1, "above 0 and below 1, where a system turns unstable");
            case "scv_arrival", "scv_service", "scv_switchover" -> node.check(() -> Distribution.fit(1, value));
            case Fields.SKEWNESS, Fields.CORRELATION -> {
                // Their bounds depend on the SCV, so the distribution checks them.
            }
            case Rules.CYCLE ->
                require(node, value == 0 || (value > 1 && value <= LARGEST_FACTOR), "0, or above 1 and at most 1e9");
            case "switchover_ratio", "min_visit", "max_visit" ->
                require(node, value >= 0 && value <= LARGEST_FACTOR, "from 0 to 1e9");
            default -> require(node, value >= 1 / LARGEST_FACTOR && value <= LARGEST_FACTOR, "from 1e-9 to 1e9");
        }
        return value;
    }

    private static void require(Node node, boolean holds, String range) {
        if (!holds) {
            throw node.error("must be " + range + ", but is " + node.text());
        }
    }
}
