package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The distribution of the waits, in memory that does not grow with the run. The run is cut into sections with a
 * histogram each. A percentile comes from all sections together. They differ in their share of waits beyond it, and
 * the interval of that share is read back through the distribution (Woodruff's method). See
 * docs/background/estimator.md.
 */
public final class WaitHistograms {
    /**
     * The doubt is the half-width of the log-odds of a longer wait. Past this one, so few spells of long waits were
     * seen that even the size of the error is unknown.
     */
    private static final double MOST_DOUBT = 0.5;

    /** With the workload control variates, fewer spells of long waits give an honest interval. */
    private static final double SPELLS_SAVED = 1.6;

    /** Few spells give a skewed count, whose interval falls short by the square of its doubt times about this much. */
    private static final double SKEW_OF_SPELLS = 4;

    /** A regression on the swings needs more sections than plain ones do. */
    private static final int CONTROLLED_SECTIONS = 64;

    /** With more queues than these, histograms become coarser and then fewer, to stay within about 200 MB. */
    private static final int FEW_QUEUES = 20;

    private static final int MANY_QUEUES = 200;

    /**
     * A percentile, in ticks.
     *
     * @param noise the half-width that a longer run would narrow
     * @param bin the width of the histogram's bin, which a percentile cannot see into
     * @param doubt the half-width of the log-odds of a longer wait, as the number of spells of such waits gives it
     */
    record Quantile(double value, double noise, double bin, double doubt) {
        double halfWidth() {
            return doubt > MOST_DOUBT ? Double.POSITIVE_INFINITY : Math.hypot(noise, bin);
        }
    }

    private final int digits;
    private final double unit;
    private final Histogram[][] sections;

    /** Per section, the control variates of {@link WorkloadControls}. Without those, the rows are empty. */
    private double[][] controls;

    WaitHistograms(PollingSystem system, double ticksPerUnit) {
        double residualService = IntStream.range(0, system.size())
                        .mapToDouble(queue -> system.load(queue)
                                * system.queue(queue).service().mean())
                        .sum()
                / system.routing().servers();
        double roughWait = Double.isNaN(system.meanCycle()) || system.load() >= 1
                ? system.totalSwitchover() + residualService
                : (system.totalSwitchover() + residualService) / (1 - system.load());
        boolean many = system.size() > MANY_QUEUES;
        this.digits = system.size() <= FEW_QUEUES ? 3 : 2;
        this.unit = (many ? 1e-3 : 1e-5) * roughWait * ticksPerUnit;
        this.sections = new Histogram[system.size()][];
        this.controls = new double[many ? 16 : 32][0];
        makeSections();
    }

    /** To be called before any wait is recorded. */
    void expectControls() {
        controls = new double[CONTROLLED_SECTIONS][WorkloadControls.CONTROLS];
        makeSections();
    }

    private void makeSections() {
        Arrays.setAll(
                sections,
                queue -> Stream.generate(() -> new Histogram(digits))
                        .limit(sections())
                        .toArray(Histogram[]::new));
    }

    int sections() {
        return controls.length;
    }

    /** Sums of real numbers depend on their order, so these come from one thread. */
    void addControls(int section, double[] more) {
        controls[section] = MathArrays.ebeAdd(controls[section], more);
    }

    /** Collects one thread's waits, so that threads meet only when a section ends. */
    final class Recorder implements WaitListener {
        private final Histogram[] queues = new Histogram[sections.length];
        private final double stepsPerTick = 1 / unit;
        private double[] squares = new double[sections.length];

        Recorder() {
            Arrays.setAll(queues, queue -> new Histogram(digits));
        }

        @Override
        public void waited(int queue, double wait) {
            queues[queue].recordValue(Math.min(1L << 60, (long) (wait * stepsPerTick + 0.5)));
            squares[queue] += wait * wait;
        }

        /** The squares of the waits since the last call. */
        double[] takeSquares() {
            double[] taken = squares;
            squares = new double[taken.length];
            return taken;
        }

        /** Counts add up the same in any order, so the result does not depend on which thread comes first. */
        void closeSection(int section) {
            synchronized (sections) {
                for (int queue = 0; queue < queues.length; queue++) {
                    sections[queue][section].add(queues[queue]);
                    queues[queue].reset();
                }
            }
        }
    }

    /** With {@code certain}, the waits are one whole period of a system without randomness. */
    Quantile percentile(int queue, double percent, boolean certain) {
        var all = new Histogram(digits);
        Arrays.stream(sections[queue]).forEach(all::add);
        if (all.getTotalCount() == 0) {
            return new Quantile(Double.NaN, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }
        double asked = percent / 100;
        long step = all.getValueAtPercentile(percent);
        var plain = new Shares(queue, false);
        double doubt = certain ? 0 : plain.halfWidth(step) / (asked * (1 - asked));
        double logOdds = logOdds(asked);
        double error = doubt;
        if (controls[0].length > 0 && doubt <= SPELLS_SAVED * MOST_DOUBT && plain.filled.length == sections()) {
            // The control variates say by how much the run's odds are off. That changes slowly with the wait, so a few
            // rounds
            // find it.
            var controlled = new Shares(queue, true);
            for (int round = 0; round < 3; round++) {
                double bias = logOdds(plain.upTo(step)) - logOdds(controlled.upTo(step));
                logOdds = logOdds(asked) + (Double.isFinite(bias) ? bias : 0);
                step = all.getValueAtPercentile(100 * share(logOdds));
            }
            error = controlled.halfWidth(step) / (asked * (1 - asked));
            doubt = Math.max(doubt / SPELLS_SAVED, error);
        }
        error = allowingForSkew(error);
        double value = quantile(all, share(logOdds));
        double noise =
                Math.max(quantile(all, share(logOdds + error)) - value, value - quantile(all, share(logOdds - error)));
        double bin = value == 0 ? 0 : (double) all.sizeOfEquivalentValueRange(step);
        return new Quantile(unit * value, unit * noise, unit * bin, doubt);
    }

    /** A half-width of the log-odds of an event that comes in spells. */
    public static double allowingForSkew(double error) {
        return error * (1 + SKEW_OF_SPELLS * Math.pow(Math.min(error, MOST_DOUBT), 2));
    }

    private static double logOdds(double share) {
        return Math.log(share / (1 - share));
    }

    private static double share(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }

    /** Estimates of the share of a queue's waits up to a step. */
    private final class Shares {
        final Histogram[] filled;
        final double[] counts;
        final Regression regression;

        Shares(int queue, boolean controlled) {
            filled = Arrays.stream(sections[queue])
                    .filter(section -> section.getTotalCount() > 0)
                    .toArray(Histogram[]::new);
            counts = Arrays.stream(filled).mapToDouble(Histogram::getTotalCount).toArray();
            regression =
                    controlled ? WorkloadControls.onRamps(Arrays.asList(controls)) : Regression.plain(filled.length);
        }

        double upTo(long step) {
            return regression.value(totals(step), counts);
        }

        /**
         * Where the distribution jumps, the wider of the intervals on its two sides counts, since the share on the
         * other may be exactly 0 or 1.
         */
        double halfWidth(long step) {
            return LongStream.of(filled[0].lowestEquivalentValue(step) - 1, step)
                    .mapToDouble(edge -> regression.ratio(totals(edge), counts).halfWidth())
                    .max()
                    .orElseThrow();
        }

        private double[] totals(long step) {
            return Arrays.stream(filled)
                    .mapToDouble(section -> WaitHistograms.upTo(section, step))
                    .toArray();
        }
    }

    /** Linear within a bin, but for the bin of those who did not wait. */
    private static double quantile(Histogram waits, double share) {
        long step = waits.getValueAtPercentile(100 * share);
        long lowest = waits.lowestEquivalentValue(step);
        double part = (share * (double) waits.getTotalCount() - upTo(waits, lowest - 1))
                / (double) waits.getCountAtValue(step);
        return step == 0 ? 0 : (double) lowest - 0.5 + part * (double) waits.sizeOfEquivalentValueRange(step);
    }

    private static double upTo(Histogram waits, long step) {
        return step < 0 ? 0 : (double) waits.getCountBetweenValues(0, step);
    }
}
