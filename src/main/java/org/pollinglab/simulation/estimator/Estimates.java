package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.path.Magnitudes;

/**
 * The estimates that some batches give, in the model's unit of time. The means come from a {@link Regression} over all
 * batches. The loss, the standard deviation and the percentiles come from sections, each of which joins several
 * batches. docs/background/estimator.md derives them.
 */
public final class Estimates {
    /** The spread has few control variates or none, so it needs sections as long as plain batches. */
    private static final int SECTIONS = 32;

    /**
     * Fitting q control variates to n batches inflates the variance by (n − 2)/(n − q − 2) (Lavenberg and Welch), which
     * this keeps near 4/3.
     */
    private static final int LEAST_BATCHES_PER_CONTROL = 4;

    /**
     * A long run has more. Its half-width is then surer, so that it seldom stops on one that is low through sampling
     * noise.
     */
    private static final int MOST_SECTIONS = 256;

    /** A variance below this share of the squared mean is the rounding of their difference. */
    private static final double ROUNDING = 1e-12;

    /** Fewer waits than this say nothing of their own spread. */
    private static final int FEWEST_CUSTOMERS = 10;

    private final PollingSystem system;
    private final List<Batch> batches;
    private final Regression regression;
    private final List<Batch> sections;
    private final @Nullable WaitHistograms histograms;
    private final double unit;
    private final boolean certain;
    private final boolean symmetric;
    private final long customers;
    private final List<Estimate> means;

    /** A single batch is one whole period of a system without randomness, and so has no error. */
    Estimates(
            PollingSystem system,
            List<Batch> batches,
            boolean regress,
            @Nullable WaitHistograms histograms,
            double ticksPerUnit,
            RunLength length) {
        this.system = system;
        this.certain = batches.size() == 1;
        this.batches = certain ? List.of(batches.get(0), batches.get(0)) : batches;
        boolean controlled =
                regress && LEAST_BATCHES_PER_CONTROL * batches.get(0).controls().length <= batches.size();
        this.customers = batches.stream().mapToLong(Batch::customers).sum();
        this.regression = controlled
                ? Regression.ofShortBatches(
                        Batch.controlsOf(batches, batches.size() / LEAST_BATCHES_PER_CONTROL),
                        length.lingering() * batches.size() / (double) customers)
                : Regression.plain(this.batches.size());
        this.histograms = histograms;
        this.unit = 1 / ticksPerUnit;
        int count = (int) Math.max(
                batches.get(0).workloadControls().length > 0 ? 2 * SECTIONS : SECTIONS,
                Math.min(MOST_SECTIONS, (double) customers / length.shortestSection()));
        this.sections = histograms == null && !system.losesCustomers() ? List.of() : Batch.joined(batches, count);
        this.symmetric = system.isSymmetric();
        this.means = symmetric
                ? Collections.nCopies(system.size(), pooledMean())
                : IntStream.range(0, system.size())
                        .mapToObj(queue -> {
                            double[] only = new double[system.size()];
                            only[queue] = 1;
                            return weightedMean(only);
                        })
                        .toList();
    }

    public long customers() {
        return customers;
    }

    public List<Estimate> means() {
        return means;
    }

    /** Queues that must have the same mean wait tell of it together. */
    private Estimate pooledMean() {
        return regression
                .ratio(
                        column(batches, batch -> StatUtils.sum(batch.waited())),
                        column(batches, batch -> StatUtils.sum(batch.served())))
                .times(unit);
    }

    /** The weights add up to 1. */
    public Estimate weightedMean(double[] importance) {
        if (symmetric) {
            return means.get(0);
        }
        double mean = 0;
        boolean isTooRare = false;
        double[] influence = new double[batches.size()];
        for (int i = 0; i < importance.length; i++) {
            int queue = i;
            if (importance[i] != 0) {
                double[] waited = column(batches, batch -> batch.waited()[queue]);
                double[] served = column(batches, batch -> batch.served()[queue]);
                isTooRare |= StatUtils.sum(served) < FEWEST_CUSTOMERS;
                mean += importance[i] * regression.value(waited, served);
                influence = MathArrays.ebeAdd(
                        influence, MathArrays.scale(importance[i], regression.influence(waited, served)));
            }
        }
        if (certain) {
            return new Estimate(mean, 0).times(unit);
        }
        return new Estimate(mean, isTooRare ? Double.POSITIVE_INFINITY : regression.halfWidth(influence)).times(unit);
    }

    private static double[] column(List<Batch> parts, ToDoubleFunction<Batch> total) {
        double[] column = new double[parts.size()];
        Arrays.setAll(column, part -> total.applyAsDouble(parts.get(part)));
        return column;
    }

    public boolean canLose(int queue) {
        return system.queue(queue).losesCustomers();
    }

    /**
     * Losses come in spells. While some sections have none, the spells are few, and their count has a Poisson interval.
     * A spell that the run has not seen is taken to lose as many as the buffer holds.
     */
    public Estimate loss(int queue) {
        if (!system.queue(queue).losesCustomers()) {
            return new Estimate(0, 0);
        }
        double[] lost =
                sections.stream().mapToDouble(part -> part.lost()[queue]).toArray();
        double[] came = sections.stream()
                .mapToDouble(part -> part.lost()[queue] + part.served()[queue])
                .toArray();
        double spells = (double) Arrays.stream(lost).filter(count -> count > 0).count();
        double perSpell = spells == 0
                ? Math.min(system.queue(queue).buffer(), Magnitudes.room(system))
                : StatUtils.sum(lost) / spells;
        double ifRare = spells >= lost.length / 2.0 ? 0 : (3 + 2 * Math.sqrt(spells)) * perSpell / StatUtils.sum(came);
        return new Estimate(
                StatUtils.sum(lost) / StatUtils.sum(came),
                Math.min(1, Math.max(ifRare, Regression.plain(lost.length).skewedHalfWidth(lost, came))));
    }

    /** The customers served per unit of time. */
    public double throughput(int queue) {
        return regression.value(column(batches, part -> part.served()[queue]), column(batches, Batch::elapsed)) / unit;
    }

    /** By Little's law, with the waits of those who gave up. */
    public double queueLength(int queue) {
        return regression.value(
                column(batches, part -> part.waited()[queue] + part.waitedInVain()[queue]),
                column(batches, Batch::elapsed));
    }

    /** From entry to exit, where customers go on from queue to queue. */
    public Estimate timeInSystem() {
        return regression
                .ratio(column(batches, Batch::timeInSystem), column(batches, Batch::exits))
                .times(unit);
    }

    public Estimate standardDeviation(int queue) {
        histograms();
        if (system.tailIndexOfWait(queue) <= 2) {
            return new Estimate(
                    Double.POSITIVE_INFINITY,
                    Feature.SERVERS.isIn(system) || Feature.CYCLE.isIn(system) ? Double.POSITIVE_INFINITY : 0);
        }
        Regression workloadControls = WorkloadControls.onPowers(
                sections.stream().map(part -> part.workloadControls()).toList());
        double[] counts = column(sections, part -> part.served()[queue]);
        double mean = workloadControls.value(column(sections, part -> part.waited()[queue]), counts);
        double[] squares = column(
                sections,
                part -> part.squared()[queue] - mean * (2 * part.waited()[queue] - mean * part.served()[queue]));
        double variance = workloadControls.value(squares, counts);
        if (Double.isNaN(variance) || StatUtils.sum(counts) < (certain ? 1 : SECTIONS)) {
            return new Estimate(Math.sqrt(variance) * unit, Double.POSITIVE_INFINITY);
        }
        if (variance <= ROUNDING * mean * mean) {
            return new Estimate(0, 0);
        }
        double deviation = Math.sqrt(variance);
        return new Estimate(
                        deviation, certain ? 0 : workloadControls.skewedHalfWidth(squares, counts) / (2 * deviation))
                .times(unit);
    }

    public Estimate percentile(int queue, double percent) {
        WaitHistograms.Quantile wait = quantile(queue, percent);
        return new Estimate(wait.value(), wait.halfWidth());
    }

    WaitHistograms.Quantile quantile(int queue, double percent) {
        WaitHistograms.Quantile ticks = histograms().percentile(queue, percent, certain);
        return new WaitHistograms.Quantile(
                unit * ticks.value(), unit * ticks.noise(), unit * ticks.bin(), ticks.doubt());
    }

    private WaitHistograms histograms() {
        if (histograms == null) {
            throw new IllegalStateException("the distribution was not recorded; use Simulation.withDistribution()");
        }
        return histograms;
    }
}
