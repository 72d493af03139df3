package org.pollinglab.testbed.plan;

import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.PollingSystem;

/** The values that a plan's numeric keys may take. */
final class Ranges {
    private static final double LARGEST_FACTOR = 1e9;

    private Ranges() {}

    /** Every other key is 1 if it is left out. */
    static boolean isRequired(String key) {
        return key.equals("queues") || key.equals("load");
    }

    static double number(String key, Node node) {
        double value = node.number();
        switch (key) {
            case "queues" -> node.whole(1, PollingSystem.MOST_QUEUES);
            case "load" -> require(node, value > 0 && value < 1, "above 0 and below 1, where a system turns unstable");
            case "scv_arrival", "scv_service", "scv_switchover" -> node.check(() -> Distribution.fit(1, value));
            case "switchover_ratio" -> require(node, value >= 0 && value <= LARGEST_FACTOR, "from 0 to 1e9");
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
