package org.pollinglab.testbed.scoring;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Lazy;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Truth;

/** One method's relative errors over some cases. They are worked out when asked for, since a plan may be large. */
public final class Errors {
    /** Errors below this are rounding. */
    public static final double EXACT = 1e-9;

    private static final int MOST_LOADS = 12;

    /** A prediction beside the truth. The queue counts from 0. */
    public record Miss(Case subject, int queue, Estimate truth, double prediction) {
        /** Positive when the prediction is too high. */
        public double error() {
            return prediction == truth.value() ? 0 : (prediction - truth.value()) / truth.value();
        }

        /** The 95% half-width of the error, which the truth brings with it. */
        public double halfWidth() {
            return Math.abs(prediction / truth.value()) * truth.precision();
        }

        public double size() {
            return Math.abs(error());
        }
    }

    private final PredictionSet method;
    private final List<Truth> truths;
    private final Lazy<double[]> signed = new Lazy<>(this::signed);
    private final Lazy<double[]> totals = new Lazy<>(this::totals);

    public Errors(PredictionSet method, List<Truth> truths) {
        this.method = method;
        this.truths = truths;
    }

    public PredictionSet method() {
        return method;
    }

    /** The errors at every wait that the method predicts.  */
    public Stream<Miss> misses() {
        return truths.stream().flatMap(truth -> misses(truth).stream());
    }

    public Errors where(Predicate<Case> wanted) {
        return new Errors(
                method,
                truths.stream().filter(truth -> wanted.test(truth.subject())).toList());
    }

    /** Takes a load to itself if there are few, as on a grid, and else to the middle of its tenth. */
    public DoubleUnaryOperator loadGroups() {
        return misses().map(miss -> miss.subject().factors().load()).distinct().count() <= MOST_LOADS
                ? load -> load
                : load -> (Math.floor(10 * load) + 0.5) / 10;
    }

    /** The cases with a wait that has a relative error, whether or not the method predicts it. */
    public List<Case> cases() {
        return truths.stream()
                .filter(truth -> truth.figures(method.measure()).stream().anyMatch(Errors::canJudge))
                .map(Truth::subject)
                .toList();
    }

    public int count() {
        return signed.get().length;
    }

    /** The number of waits that have a relative error, whether or not the method predicts them. */
    public long judgeable() {
        return truths.stream()
                .flatMap(truth -> truth.figures(method.measure()).stream())
                .filter(Errors::canJudge)
                .count();
    }

    public double mean() {
        return sizes().average().orElse(Double.NaN);
    }

    public double percentile(double percent) {
        return new Percentile()
                .withEstimationType(Percentile.EstimationType.R_7)
                .evaluate(sizes().toArray(), percent);
    }

    public double worst() {
        return sizes().max().orElse(Double.NaN);
    }

    /** The mean of the signed errors. */
    public double bias() {
        return Arrays.stream(signed.get()).average().orElse(Double.NaN);
    }

    /** The share of the waits whose error falls in a bin. */
    public double share(Bin bin) {
        double[] errors = signed.get();
        return (double) Arrays.stream(errors).map(Math::abs).filter(bin::holds).count() / errors.length;
    }

    /** The number of systems in which every wait is exactly right. */
    public long exactSystems() {
        return worstPerCase().filter(miss -> miss.size() < EXACT).count();
    }

    /** The worst wait of each of the worst cases. */
    public List<Miss> worstCases(int count) {
        return worstPerCase()
                .sorted(comparingDouble(Miss::size).reversed())
                .limit(count)
                .toList();
    }

    /** The summed size of the errors, for each case that has any. */
    double[] totalPerCase() {
        return totals.get().clone();
    }

    /** A true figure that is zero, infinite, unknown or without an interval has no relative error. */
    static boolean canJudge(Estimate truth) {
        return truth.value() > 0 && Double.isFinite(truth.value()) && truth.hasInterval();
    }

    private List<Miss> misses(Truth truth) {
        List<Estimate> figures = truth.figures(method.measure());
        List<Miss> misses = new ArrayList<>(figures.size());
        for (int queue = 0; queue < figures.size(); queue++) {
            double prediction = method.prediction(truth.subject(), queue);
            if (canJudge(figures.get(queue)) && !Double.isNaN(prediction)) {
                misses.add(new Miss(truth.subject(), queue, figures.get(queue), prediction));
            }
        }
        return misses;
    }

    private Stream<Miss> worstPerCase() {
        return missesPerCase().map(misses -> Collections.max(misses, comparingDouble(Miss::size)));
    }

    /** The misses of each case that has any. */
    private Stream<List<Miss>> missesPerCase() {
        return truths.stream().map(this::misses).filter(misses -> !misses.isEmpty());
    }

    private DoubleStream sizes() {
        return Arrays.stream(signed.get()).map(Math::abs);
    }

    private double[] signed() {
        DoubleStream.Builder errors = DoubleStream.builder();
        for (Truth truth : truths) {
            for (Miss miss : misses(truth)) {
                errors.add(miss.error());
            }
        }
        return errors.build().toArray();
    }

    private double[] totals() {
        return missesPerCase().mapToDouble(Errors::totalSize).toArray();
    }

    private static double totalSize(List<Miss> misses) {
        var sizes = new DoubleSummaryStatistics();
        for (Miss miss : misses) {
            sizes.accept(miss.size());
        }
        return sizes.getSum();
    }
}
