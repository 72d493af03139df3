package org.pollinglab.testbed;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import java.util.List;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.pollinglab.simulation.Estimate;

/** One method's relative errors over some waits. */
public record Errors(List<Miss> misses) {
    /** Errors below this are rounding. */
    private static final double EXACT = 1e-9;

    /** A prediction beside the truth. The queue counts from 0. */
    public record Miss(Case of, int queue, Estimate truth, double prediction) {
        /** Positive when the prediction is too high. */
        public double error() {
            return prediction == truth.value() ? 0 : (prediction - truth.value()) / truth.value();
        }

        public double size() {
            return Math.abs(error());
        }
    }

    /** The errors at every wait that the method predicts. A true wait of zero has no relative error. */
    public static Errors of(Entrant method, List<Truth> truths) {
        return new Errors(truths.stream()
                .flatMap(truth -> IntStream.range(0, truth.waits().size())
                        .mapToObj(queue -> new Miss(
                                truth.of(), queue, truth.waits().get(queue), method.prediction(truth.of(), queue))))
                .filter(miss -> miss.truth().value() > 0 && !Double.isNaN(miss.prediction()))
                .toList());
    }

    public Errors where(Predicate<Case> wanted) {
        return new Errors(misses.stream().filter(miss -> wanted.test(miss.of())).toList());
    }

    public int count() {
        return misses.size();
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
        return misses.stream().mapToDouble(Miss::error).average().orElse(Double.NaN);
    }

    /** The share of the waits whose error falls in a bin. */
    public double share(Bin bin) {
        return (double) sizes().filter(bin::holds).count() / count();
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

    private Stream<Miss> worstPerCase() {
        return misses.stream()
                .collect(toMap(
                        miss -> miss.of().number(),
                        miss -> miss,
                        BinaryOperator.maxBy(comparingDouble(Miss::size)),
                        TreeMap::new))
                .values()
                .stream();
    }

    private DoubleStream sizes() {
        return misses.stream().mapToDouble(Miss::size);
    }
}
