package org.pollinglab.testbed.plan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.ConstantFormula;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A plan's weights on the queues' waits: a number for each queue, or a formula of a queue's constants. */
public final class Weights {
    private static final String USUAL = "arrival_rate";

    private final Optional<Node> given;
    private final Object resolved;

    Weights(Optional<Node> given) {
        this.given = given;
        this.resolved = given.map(Weights::resolve).orElse(USUAL);
    }

    /** The formula as text, the weights in the order of the queues, or the weights by their names. */
    private static Object resolve(Node node) {
        if (node.isScalar()) {
            return node.text();
        }
        if (node.isList()) {
            return node.items().stream().map(Node::number).toList();
        }
        Map<String, Double> byQueue = new TreeMap<>();
        node.fields().forEach((name, weight) -> byQueue.put(name, weight.number()));
        return byQueue;
    }

    /** Whether they give the mean wait of all customers. */
    public boolean areUsual() {
        return resolved.equals(USUAL);
    }

    /** For a sentence that starts "The queues' waits are weighted by". */
    public String inWords() {
        if (areUsual()) {
            return "their arrival rates, which gives the mean wait of all customers";
        }
        if (resolved instanceof Map<?, ?> byQueue) {
            return Spelling.list(byQueue.entrySet().stream()
                    .map(each -> Digits.full((Double) each.getValue()) + " for " + each.getKey())
                    .toList());
        }
        if (resolved instanceof List<?> inOrder) {
            return Spelling.list(inOrder.stream()
                            .map(each -> Digits.full((Double) each))
                            .toList()) + ", in the order of the queues";
        }
        return "the formula " + resolved;
    }

    Object resolved() {
        return resolved;
    }

    public double[] of(PollingSystem system) {
        if (areUsual()) {
            return system.arrivalRates();
        }
        Node node = given.orElseThrow();
        if (node.isList() && node.items().size() != system.size()) {
            throw node.error("expected a weight for each of " + system.size() + " queues, but there are "
                    + node.items().size());
        }
        double[] weights = IntStream.range(0, system.size())
                .mapToDouble(queue -> weightOf(system, queue, node))
                .toArray();
        if (!(StatUtils.min(weights) >= 0 && StatUtils.sum(weights) > 0 && Double.isFinite(StatUtils.sum(weights)))) {
            throw node.error("the weights must be at least 0, and one above 0");
        }
        return weights;
    }

    private static double weightOf(PollingSystem system, int queue, Node node) {
        if (node.isScalar()) {
            return node.parse(formula -> ConstantFormula.value(
                    formula,
                    system.arrivalRate(queue),
                    system.queue(queue).service().mean()));
        }
        if (node.isList()) {
            return node.items().get(queue).number();
        }
        return node.allowing(system.names().queues())
                .get(system.queue(queue).name())
                .number();
    }
}
