package org.pollinglab.analysis.numerical;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.numerical.NumericalMethod.Solution;
import org.pollinglab.model.PollingSystem;

/**
 * Measures how often the numerical method's estimate covers its true error, on random systems. The truth is its own solution to a precision that is
 * at least five times finer. The arguments are the first seed and the number of systems.
 */
public final class NumericalErrors {
    private NumericalErrors() {}

    public static void main(String[] arguments) {
        long first = arguments.length > 0 ? Long.parseLong(arguments[0]) : 0;
        int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 100;
        Map<String, Integer> counts = new TreeMap<>();
        for (long seed = first; seed < first + count; seed++) {
            PollingSystem system = RandomPhaseTypeSystems.numbered(seed);
            Optional<Solution> truth =
                    solve(system, NumericalMethod.LEAST_ERROR).or(() -> solve(system, 0.0001));
            for (double precision : new double[] {0.0025, 0.0005}) {
                Optional<Solution> found = solve(system, precision);
                String outcome = outcome(found, truth.isPresent() ? truth : solve(system, precision / 5));
                counts.merge("at " + 100 * precision + "%, " + outcome, 1, Integer::sum);
            }
        }
        counts.forEach((outcome, number) -> System.out.println(outcome + ": " + number));
    }

    private static String outcome(Optional<Solution> found, Optional<Solution> truth) {
        if (found.isEmpty()) {
            return "declined";
        }
        if (truth.isEmpty()) {
            return "no finer solution";
        }
        if (truth.get().size() == found.get().size()) {
            return "as fine as the truth";
        }
        return error(found.get(), truth.get()) <= found.get().error() ? "covered" : "not covered";
    }

    private static double error(Solution found, Solution truth) {
        return IntStream.range(0, truth.waits().toArray().length)
                .mapToDouble(queue ->
                        Math.abs(found.waits().get(queue) / truth.waits().get(queue) - 1))
                .max()
                .orElseThrow();
    }

    /** No step may take over a second. */
    private static Optional<Solution> solve(PollingSystem system, double precision) {
        try {
            return Optional.of(new NumericalMethod(precision, 1, step -> {}).solve(system));
        } catch (NotApplicableException declined) {
            return Optional.empty();
        }
    }
}
