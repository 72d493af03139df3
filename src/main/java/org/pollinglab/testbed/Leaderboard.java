package org.pollinglab.testbed;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Spelling;

/** Methods ranked by mean absolute error, all on the same waits. */
public final class Leaderboard {
    /**
     * One method's result. If it has failed on some waits it gets no score, since any score for those could be better
     * than the one that it avoided.
     */
    public record Standing(Entrant method, Errors answered, int failed) {
        public boolean isComplete() {
            return failed == 0 && answered.misses().findAny().isPresent();
        }

        /** The errors that count, which are none unless the method is complete. */
        public Errors scored() {
            return isComplete() ? answered : answered.where(each -> false);
        }
    }

    /** The errors that a perfect method would show, because the truth is simulated. */
    public record NoiseFloor(double mean, double percentile95, double worst) {}

    private final List<Standing> standings;
    private final int waits;
    private final NoiseFloor noiseFloor;
    private final int leftOut;

    private Leaderboard(List<Standing> standings, List<Estimate> truths, int leftOut) {
        this.standings = standings;
        this.waits = truths.size();
        this.noiseFloor = noiseFloor(truths);
        this.leftOut = leftOut;
    }

    /** Ranks the built-in approximations and the {@code guests} on every wait that any of them predicts. */
    public static Leaderboard of(Run run, List<Entrant> guests) {
        List<Entrant> entrants = new ArrayList<>();
        Approximations.all()
                .forEach(method ->
                        entrants.add(Entrant.evaluate(method, run.setup().plan().cases())));
        for (Entrant guest : guests) {
            if (entrants.stream().anyMatch(other -> other.name().equalsIgnoreCase(guest.name()))) {
                throw new BadInputException(
                        "two methods are named " + Spelling.quote(guest.name()) + "; rename the column or the plug-in");
            }
            entrants.add(guest);
        }
        List<Errors> errors = entrants.stream()
                .map(entrant -> new Errors(entrant, run.truths()))
                .toList();
        List<Estimate> contested = run.truths().stream()
                .flatMap(truth -> IntStream.range(0, truth.waits().size())
                        .filter(queue -> entrants.stream()
                                .anyMatch(entrant -> !Double.isNaN(entrant.prediction(truth.of(), queue))))
                        .mapToObj(truth.waits()::get))
                .filter(wait -> wait.value() > 0)
                .toList();
        List<Standing> standings = IntStream.range(0, entrants.size())
                .mapToObj(i -> new Standing(
                        entrants.get(i),
                        errors.get(i),
                        contested.size() - errors.get(i).count()))
                .sorted(comparingInt(Standing::failed)
                        .thenComparingDouble(standing -> standing.answered().mean()))
                .toList();
        int waits =
                run.truths().stream().mapToInt(truth -> truth.waits().size()).sum();
        return new Leaderboard(standings, contested, waits - contested.size());
    }

    public List<Standing> standings() {
        return standings;
    }

    /** A method's errors on the waits that it predicts. */
    public Errors errorsOf(String method) {
        return standings.stream()
                .filter(standing -> standing.method().name().equals(method))
                .findFirst()
                .orElseThrow()
                .answered();
    }

    /** The number of waits that the methods are ranked on. */
    public int waits() {
        return waits;
    }

    /** The waits that are zero, or that no method predicts. */
    public int leftOut() {
        return leftOut;
    }

    public NoiseFloor noiseFloor() {
        return noiseFloor;
    }

    /** Takes each simulated wait's error as normal. The worst error is the median of the largest one. */
    private static NoiseFloor noiseFloor(List<Estimate> truths) {
        double[] deviations = truths.stream()
                .mapToDouble(truth -> truth.precision() / 1.96)
                .filter(deviation -> deviation > 0)
                .toArray();
        if (deviations.length == 0) {
            return new NoiseFloor(0, 0, 0);
        }
        double mean = Math.sqrt(2 / Math.PI) * StatUtils.sum(deviations) / truths.size();
        double reach = 10 * StatUtils.max(deviations);
        return new NoiseFloor(
                mean,
                sizeAt(Math.max(0.05 * truths.size(), Math.log(2)), deviations, reach),
                sizeAt(Math.log(2), deviations, reach));
    }

    /** The size of error that the given number of waits is expected to exceed. */
    private static double sizeAt(double exceeding, double[] deviations, double reach) {
        if (deviations.length <= exceeding) {
            return 0;
        }
        return new BrentSolver(1e-6 * reach)
                .solve(
                        200,
                        size -> Arrays.stream(deviations)
                                        .map(deviation -> Erf.erfc(size / deviation / Math.sqrt(2)))
                                        .sum()
                                - exceeding,
                        0,
                        reach);
    }
}
