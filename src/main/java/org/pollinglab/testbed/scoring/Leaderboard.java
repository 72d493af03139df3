package org.pollinglab.testbed.scoring;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Lazy;
import org.pollinglab.testbed.truth.Truth;

/**
 * Methods ranked by mean absolute error, all on the same waits. Those are all waits that have a relative error. Only if no method at all
 * goes beyond what the built-in formulas cover is the rest left out, so that no method can choose the waits that it is ranked on.
 */
public final class Leaderboard {
    /**
     * One method's result. If it has failed on some waits it gets no score, since any score for those could be better
     * than the one that it avoided.
     */
    public record Standing(PredictionSet method, Errors answered, int failed) {
        public boolean isComplete() {
            return failed == 0 && answered.count() > 0;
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
    private final List<Truth> truths;
    private final BiPredicate<Truth, Integer> isContested;
    private final Lazy<NoiseFloor> noiseFloor;

    /** Ranks the methods that are {@code shown}. Which waits count does not depend on that choice. */
    Leaderboard(
            Measure measure,
            List<PredictionSet> builtIn,
            List<PredictionSet> outside,
            Predicate<PredictionSet> shown,
            List<Truth> truths) {
        this.measure = measure;
        this.truths = truths;
        BiPredicate<Truth, Integer> canJudge =
                (truth, queue) -> Errors.canJudge(truth.figures(measure).get(queue));
        BiPredicate<Truth, Integer> isCovered = answeredBy(builtIn);
        boolean goesBeyond = !outside.isEmpty()
                && !figures(canJudge.and(answeredBy(outside)).and(isCovered.negate()))
                        .isEmpty();
        this.isContested = goesBeyond ? canJudge : canJudge.and(isCovered);
        this.contested = figures(isContested);
        this.noiseFloor = new Lazy<>(() -> NoiseFloor.of(contested));
        this.standings = Stream.concat(builtIn.stream(), outside.stream())
                .filter(shown)
                .map(set -> new Errors(set, truths))
                .map(errors -> new Standing(errors.method(), errors, contested.size() - errors.count()))
                .sorted(comparingInt(Standing::failed)
                        .thenComparingDouble(standing -> standing.answered().mean()))
                .toList();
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

    /** Whether the methods are ranked on the wait at this queue of this case. */
    public boolean counts(Truth truth, int queue) {
        return isContested.test(truth, queue);
    }

    /** The number of waits that the methods are ranked on. */
    public int waits() {
        return contested.size();
    }

    /** The waits that no method is ranked on, each with a reason that follows "because". */
    public List<Omission> leftOut() {
        return Omission.of(
                truths,
                (truth, queue) -> isContested.test(truth, queue)
                        ? Optional.empty()
                        : Optional.of(reasonToLeaveOut(truth, queue)));
    }

    /** The waits that count and that this method lacks, each with its {@link Fault}. */
    public List<Omission> lackedBy(PredictionSet method) {
        return Omission.of(truths, (truth, queue) -> {
            boolean isLacking =
                    isContested.test(truth, queue) && Double.isNaN(method.prediction(truth.subject(), queue));
            return isLacking
                    ? Optional.of(method.faultAt(truth.subject(), queue).toString())
                    : Optional.empty();
        });
    }

    public NoiseFloor noiseFloor() {
        return noiseFloor.get();
    }

    private String reasonToLeaveOut(Truth truth, int queue) {
        double value = truth.figures(measure).get(queue).value();
        if (truth.isUnstable()) {
            return "the system is unstable";
        }
        if (Double.isNaN(value) || !truth.figures(measure).get(queue).hasInterval()) {
            return "the simulation saw too little to give the true value";
        }
        if (Double.isInfinite(value)) {
            return "the true value is infinite";
        }
        return value > 0 ? "no method covers the system" : "the true value is 0";
    }

    private List<Estimate> figures(BiPredicate<Truth, Integer> wanted) {
        List<Estimate> figures = new ArrayList<>();
        for (Truth truth : truths) {
            for (int queue = 0; queue < truth.subject().system().size(); queue++) {
                if (wanted.test(truth, queue)) {
                    figures.add(truth.figures(measure).get(queue));
                }
            }
        }
        return figures;
    }

    private static BiPredicate<Truth, Integer> answeredBy(List<PredictionSet> methods) {
        return (truth, queue) -> {
            for (PredictionSet method : methods) {
                if (!Double.isNaN(method.prediction(truth.subject(), queue))) {
                    return true;
                }
            }
            return false;
        };
    }
}
