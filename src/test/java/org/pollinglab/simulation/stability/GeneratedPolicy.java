package org.pollinglab.simulation.stability;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.Models;
import org.pollinglab.simulation.estimator.ProgressListener;

/**
 * A model of 2 to 12 queues whose stability is known by flow balance. Its saturation is the share of the time that its services and its
 * forced moves need, so it is stable just if that is below 1.
 *
 * <ul>
 *   <li>Kinds 0 to 2 turn k-limited beyond a threshold, so the saturation is ρ + λS/k at the busiest queue.
 *   <li>Kinds 3 and 4 only change below a threshold, so they are stable at any load below 1.
 *   <li>Kind 5 has one light queue that turns k-limited beyond a threshold, behind exhaustive queues.
 *   <li>Kind 6 has one light k-limited queue on a random route. Each of its visits costs N moves on average, so the saturation is ρ + λNs/k.
 *   <li>Kind 7 goes on to the longest other one of three or more equal 1-limited queues, and so pays a switch-over s after each service: ρ + Λs.
 * </ul>
 */
public record GeneratedPolicy(String model, double saturation, boolean isStable) {
    public static final List<Double> SATURATIONS = List.of(0.7, 0.9, 0.97, 0.99, 1.01, 1.03, 1.1, 1.3);
    public static final int KINDS = 8;

    private static final List<String> RULES = List.of(
            "waiting > 0 and (served < k or others_waiting < theta)",
            "waiting > 0 and (served < k or waiting < theta)",
            "waiting > 0 and (served < k or oldest < theta)",
            "waiting > 0 and (served < k or found >= theta)",
            "waiting > 0 and (served > 0 or waiting >= theta)");

    public static GeneratedPolicy numbered(int number) {
        var random = new SplittableRandom(number);
        int kind = number % KINDS;
        double saturation = SATURATIONS.get((number / KINDS + number) % SATURATIONS.size());
        int queues = Math.max(kind == 7 ? 3 : 2, 2 + random.nextInt(11));
        int k = kind == 7 ? 1 : 1 + random.nextInt(4);
        double load = saturation * random.nextDouble(0.3, 0.7);
        long theta = Math.round(10 * Math.pow(kind == 3 || kind == 4 ? 300 : 5000, random.nextDouble()));
        // Under the first rule a lone long queue is served exhaustively, so the condition holds only for equal rates.
        double[] rates = MathArrays.normalizeArray(
                random.doubles(queues, 1, kind == 0 || kind == 7 ? 1 + 1e-12 : 4)
                        .sorted()
                        .toArray(),
                load);
        double binding = kind == 5 || kind == 6 ? rates[0] : rates[queues - 1];
        double switchover = (saturation - load) * k / binding / queues;
        List<String> rows = new ArrayList<>();
        for (int queue = 0; queue < queues; queue++) {
            rows.add("{arrival: {rate: %s, scv: %s}, service: {mean: 1, scv: %s}, switchover: %s, discipline: %s}"
                    .formatted(
                            rates[queue],
                            0.5 * (1 << random.nextInt(4)),
                            random.nextInt(3),
                            switchover,
                            discipline(kind, queue, k)));
        }
        String rest = switch (kind) {
            case 6 -> "route: random";
            case 7 -> "route: {choose: waiting, if: 'waiting > 0 and not here'}";
            default -> "parameters: {k: " + k + ", theta: " + theta + "}";
        };
        return new GeneratedPolicy(
                "{queues: " + rows + ", " + rest + "}", saturation, kind == 3 || kind == 4 || saturation < 1);
    }

    private static String discipline(int kind, int queue, int k) {
        return switch (kind) {
            case 5 -> queue == 0 ? "{while: 'waiting > 0 and (served < k or found < theta)'}" : "exhaustive";
            case 6 -> queue == 0 ? k + "-limited" : "exhaustive";
            case 7 -> "1-limited";
            default -> "{while: '" + RULES.get(kind) + "'}";
        };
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
