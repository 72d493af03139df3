package org.pollinglab.testbed.paper;

import static java.util.stream.Collectors.groupingBy;

import java.util.Collection;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Errors.Miss;
import umontreal.ssj.probdist.NormalDist;

/**
 * A cell of a table, which is the mean over its waits of a function of each one's error, and what noise in the true waits does to it. Systems are simulated
 * independently, but the queues of one are not. Every expectation is a sum over equally likely normal quantiles.
 */
public record CellEstimate(Errors errors, DoubleUnaryOperator ofError) {
    private static final int NODES = 32;
    private static final double[] NORMAL = standardised(IntStream.range(0, NODES)
            .mapToDouble(node -> NormalDist.inverseF01((node + 0.5) / NODES))
            .toArray());

    /** Noise raises the mean of an absolute error. Where the true error is 0, that rise is 1/(√2 − 1) times the rise from adding the noise again. */
    private static final double BIAS_PER_RISE = 1 / (Math.sqrt(2) - 1);

    /** A cell under noise. */
    public record Moved(double mean, double deviation) {}

    public double value() {
        return errors.misses()
                .mapToDouble(miss -> ofError.applyAsDouble(miss.error()))
                .average()
                .orElse(Double.NaN);
    }

    /**
     * The 95% half-width, with the bias that noise causes. A system's standard deviation is taken as the sum of its queues', which holds
     * at any correlation between them. The estimated error of the numerical method counts as such a half-width too. Its real errors are
     * smaller, and fall on both sides: docs/background/validation.md has the measurement.
     */
    public double halfWidth() {
        double variance = 0;
        double rise = 0;
        for (List<Miss> system : simulated(each -> true)) {
            double deviation = 0;
            for (Miss miss : system) {
                Moved noisy =
                        change(List.of(miss), 0, Math.min(0.2, miss.truth().precision() / 1.96));
                deviation += noisy.deviation();
                rise += noisy.mean();
            }
            variance += deviation * deviation;
        }
        return (1.96 * Math.sqrt(variance) + BIAS_PER_RISE * Math.abs(rise)) / errors.count();
    }

    /** The cell if the true waits of some simulated systems were multiplied by 1 + bias + noise · Z, with one standard normal Z per system. */
    public Moved under(Predicate<Case> affected, double bias, double noise) {
        List<Moved> changes = simulated(affected).stream()
                .map(system -> change(system, bias, noise))
                .toList();
        return new Moved(
                value() + changes.stream().mapToDouble(Moved::mean).sum() / errors.count(),
                Math.sqrt(changes.stream()
                                .mapToDouble(change -> change.deviation() * change.deviation())
                                .sum())
                        / errors.count());
    }

    private Moved change(List<Miss> waits, double bias, double noise) {
        double sum = 0;
        double squares = 0;
        for (double z : NORMAL) {
            double change = 0;
            for (Miss miss : waits) {
                change += ofError.applyAsDouble((1 + miss.error()) / (1 + bias + noise * z) - 1)
                        - ofError.applyAsDouble(miss.error());
            }
            sum += change / NODES;
            squares += change * change / NODES;
        }
        return new Moved(sum, Math.sqrt(Math.max(0, squares - sum * sum)));
    }

    private Collection<List<Miss>> simulated(Predicate<Case> wanted) {
        return errors.misses()
                .filter(miss -> miss.truth().halfWidth() > 0 && wanted.test(miss.subject()))
                .collect(groupingBy(miss -> miss.subject().number()))
                .values();
    }

    private static double[] standardised(double[] nodes) {
        return MathArrays.scale(1 / Math.sqrt(StatUtils.populationVariance(nodes)), nodes);
    }
}
