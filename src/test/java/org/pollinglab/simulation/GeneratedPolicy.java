package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.Models;
import org.pollinglab.simulation.estimator.ProgressListener;

/**
 * A policy whose stability is known by construction. The first three kinds turn k-limited beyond a threshold, so they are stable if
 * ρ + λS/k &lt; 1 at the busiest queue. The last two only change below a threshold, so they are stable at any load below 1.
 */
public record GeneratedPolicy(String model, double saturation, boolean isStable) {
    public static final List<Double> SATURATIONS = List.of(0.7, 0.9, 0.97, 0.99, 1.01, 1.03, 1.1, 1.3);
    private static final List<String> RULES = List.of(
            "waiting > 0 and (served < k or others_waiting < theta)",
            "waiting > 0 and (served < k or waiting < theta)",
            "waiting > 0 and (served < k or oldest < theta)",
            "waiting > 0 and (served < k or found >= theta)",
            "waiting > 0 and (served > 0 or waiting >= theta)");

    public static GeneratedPolicy numbered(int number) {
        var random = new SplittableRandom(number);
        int kind = number % RULES.size();
        double saturation = SATURATIONS.get(number % SATURATIONS.size());
        int queues = 2 + random.nextInt(3);
        int k = 1 + random.nextInt(4);
        double load = saturation * random.nextDouble(0.3, 0.7);
        long theta = Math.round(10 * Math.pow(kind < 3 ? 5000 : 300, random.nextDouble()));
        // Under the first rule a lone long queue is served exhaustively, so the condition holds only for equal rates.
        double[] shares = MathArrays.normalizeArray(
                random.doubles(queues, 1, kind == 0 ? 1 + 1e-12 : 4).toArray(), load);
        double switchover = (saturation - load) * k / StatUtils.max(shares) / queues;
        String model = Arrays.stream(shares)
                .mapToObj(rate ->
                        "{arrival: {rate: %s, scv: %s}, service: {mean: 1, scv: %s}, switchover: %s, discipline: {while: '%s'}}"
                                .formatted(
                                        rate,
                                        0.5 * (1 << random.nextInt(4)),
                                        random.nextInt(3),
                                        switchover,
                                        RULES.get(kind)))
                .collect(
                        Collectors.joining(", ", "{queues: [", "], parameters: {k: " + k + ", theta: " + theta + "}}"));
        return new GeneratedPolicy(model, saturation, kind >= 3 || saturation < 1);
    }

    /** Why it gets no wait, or nothing. */
    public String refusal() {
        try {
            Recovery.settling(Models.yaml(model), ProgressListener.NOBODY);
            return "";
        } catch (BadInputException refused) {
            return refused.getMessage();
        }
    }
}
