package org.pollinglab.testbed.scoring;

import static java.util.Comparator.comparingInt;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.Truth;

/** Methods ranked by mean absolute error, all on the same waits. */
public final class Leaderboard {
    /**
     * One method's result. If it has failed on some waits it gets no score, since any score for those could be better
     * than the one that it avoided.
     */
    public record Standing(PredictionSet method, Errors answered, int failed) {
        public boolean isComplete() {
            return failed == 0 && answered.misses().findAny().isPresent();
        }

        /** The errors that count, which are none unless the method is complete. */
        public Errors scored() {
            return isComplete() ? answered : answered.where(each -> false);
        }
    }

    private static final double SIGNIFICANCE = 0.05;

    private final Measure measure;
    private final List<Standing> standings;
    private final List<Estimate> contested;
    private final int leftOut;

    /** Ranks the methods on every figure that any of them predicts. */
    Leaderboard(Measure measure, List<PredictionSet> predictionSets, List<Truth> truths) {
        this.measure = measure;
        this.contested = truths.stream()
                .flatMap(truth -> IntStream.range(0, truth.subject().system().size())
                        .filter(queue -> predictionSets.stream()
                                .anyMatch(set -> !Double.isNaN(set.prediction(truth.subject(), queue))))
                        .mapToObj(truth.figures(measure)::get))
                .filter(Errors::canJudge)
                .toList();
        this.standings = predictionSets.stream()
                .map(set -> new Errors(set, truths))
                .map(errors -> new Standing(errors.method(), errors, contested.size() - errors.count()))
                .sorted(comparingInt(Standing::failed)
                        .thenComparingDouble(standing -> standing.answered().mean()))
                .toList();
        this.leftOut = truths.stream()
                        .mapToInt(truth -> truth.subject().system().size())
                        .sum()
                - contested.size();
    }

    public Measure measure() {
        return measure;
    }

    public List<Standing> standings() {
        return standings;
    }

    /** Those with a rank, from the best. */
    public List<Standing> ranked() {
        return standings.stream().filter(Standing::isComplete).toList();
    }

    /**
     * The p-value of the gap from a ranked method to the next, or NaN if there is no next. The t-test pairs them by system,
     * since the queues of one system do not err independently.
     */
    public double pValueAgainstNext(Standing standing) {
        int place = ranked().indexOf(standing);
        if (place < 0 || place + 1 == ranked().size()) {
            return Double.NaN;
        }
        double[] gaps = MathArrays.ebeSubtract(
                ranked().get(place + 1).answered().totalPerCase(),
                standing.answered().totalPerCase());
        if (gaps.length < 2 || Arrays.stream(gaps).allMatch(gap -> Math.abs(gap) < Errors.EXACT)) {
            return 1;
        }
        return StatUtils.variance(gaps) == 0 ? 0 : new TTest().tTest(0, gaps);
    }

    /** Whether a method and the next do not differ significantly. */
    public boolean tiesWithNext(Standing standing) {
        return pValueAgainstNext(standing) >= SIGNIFICANCE;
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
        return contested.size();
    }

    /** The waits that are zero, or that no method predicts. */
    public int leftOut() {
        return leftOut;
    }

    public NoiseFloor noiseFloor() {
        return NoiseFloor.of(contested);
    }
}
