package org.pollinglab.testbed.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.truth.Truth;

/** The grids, samples and models of a plan that some cases come from, in words for a reader who has not seen the plan. */
public record PlanParts(Plan plan, List<Truth> truths) {
    /** The name of the part that a case comes from. The paper's grids are told apart by what they are for. */
    String of(Case subject) {
        if (!plan.isPaper()) {
            return plan.partOf(subject);
        }
        if (Family.TEN_QUEUES.in(true).test(subject)) {
            return "the ten-queue grid";
        }
        return Family.HIGH_SCV.in(true).test(subject) ? "Table 4's grid" : "the main grid";
    }

    Map<String, List<Truth>> byName() {
        return truths.stream()
                .collect(groupingBy(truth -> of(truth.subject()), LinkedHashMap::new, Collectors.toList()));
    }

    /** A sentence that names the parts, or nothing if there is only one. */
    public String pooled() {
        Map<String, List<Truth>> parts = byName();
        if (parts.size() < 2) {
            return "";
        }
        return "These figures pool "
                + Spelling.list(parts.entrySet().stream()
                        .map(part ->
                                part.getKey() + " (" + systems(part.getValue().size()) + ")")
                        .toList())
                + ".";
    }

    /** A sentence on each random sample, with the ranges that its systems were drawn from. */
    List<String> samples() {
        List<String> sentences = new ArrayList<>();
        if (plan.resolved().get("samples") instanceof List<?> samples) {
            for (Object sample : samples) {
                Map<Object, Object> keys = new LinkedHashMap<>((Map<?, ?>) sample);
                String drawn = "Sample " + (sentences.size() + 1) + " is "
                        + systems((Integer) requireNonNull(keys.remove("count"))) + " drawn at random, with ";
                sentences.add(drawn
                        + keys.entrySet().stream()
                                .map(key -> key.getKey() + " " + inWords(key.getValue()))
                                .collect(joining("; "))
                        + ".");
            }
        }
        return sentences;
    }

    private static String inWords(Object value) {
        if (value instanceof Map<?, ?> range
                && range.get("min") instanceof Double min
                && range.get("max") instanceof Double max) {
            return min.equals(max) ? Digits.full(min) : "from " + Digits.full(min) + " to " + Digits.full(max);
        }
        return value instanceof List<?> choices
                ? choices.stream().map(String::valueOf).collect(joining(" or "))
                : String.valueOf(value);
    }

    private static String systems(int count) {
        return Digits.count(count) + (count == 1 ? " system" : " systems");
    }
}
