package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.HdrHistogram.Histogram;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.WaitListener;

/**
 * The distribution of the waits, in memory that does not grow with the run. The run is cut into sections with a
 * histogram each. A percentile comes from all sections together. They differ in their share of waits beyond it, and
 * the interval of that share is read back through the distribution (Woodruff's method).
 */
final class WaitHistograms {
    /** Past this doubt, so few spells of long waits were seen that even the size of the error is unknown. */
    private static final double MOST_DOUBT = 0.5;

    /** With more queues than these, histograms become coarser and then fewer, to stay within about 200 MB. */
    private static final int FEW_QUEUES = 20;

    private static final int MANY_QUEUES = 200;

    /**
     * A percentile, in ticks.
     *
     * @param noise the half-width that a longer run would narrow
     * @param bin the width of the histogram's bin, which a percentile cannot see into
     * @param doubt the half-width of the log-odds of a longer wait
     */
    record Quantile(double value, double noise, double bin, double doubt) {
        double halfWidth() {
            return doubt > MOST_DOUBT ? Double.POSITIVE_INFINITY : Math.hypot(noise, bin);
        }
    }

    private final int digits;
    private final double unit;
    private final Histogram[][] sections;

    WaitHistograms(PollingSystem system, double ticksPerUnit) {
        double residualService = system.queues().stream()
                .mapToDouble(queue -> queue.load() * queue.service().mean())
                .sum();
        double roughWait = Double.isNaN(system.meanCycle())
                ? system.totalSwitchover() + residualService
                : (system.totalSwitchover() + residualService) / (1 - system.load());
        boolean many = system.size() > MANY_QUEUES;
        this.digits = system.size() <= FEW_QUEUES ? 3 : 2;
        this.unit = (many ? 1e-3 : 1e-5) * roughWait * ticksPerUnit;
        this.sections = new Histogram[system.size()][many ? 16 : 32];
        for (Histogram[] queue : sections) {
            Arrays.setAll(queue, section -> new Histogram(digits));
        }
    }

    int sections() {
        return sections[0].length;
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

    /** With {@code certain}, the waits are one whole period of a system without chance. */
    Quantile percentile(int queue, double percent, boolean certain) {
        var all = new Histogram(digits);
        Arrays.stream(sections[queue]).forEach(all::add);
        if (all.getTotalCount() == 0) {
            return new Quantile(Double.NaN, Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
        }
        double share = percent / 100;
        long step = all.getValueAtPercentile(percent);
        double doubt = certain ? 0 : halfWidthOfShare(queue, step) / (share * (1 - share));
        double odds = share / (1 - share);
        double value = quantile(all, share);
        double noise = Math.max(
                quantile(all, 1 - 1 / (1 + odds * Math.exp(doubt))) - value,
                value - quantile(all, 1 - 1 / (1 + odds * Math.exp(-doubt))));
        double bin = value == 0 ? 0 : (double) all.sizeOfEquivalentValueRange(step);
        return new Quantile(unit * value, unit * noise, unit * bin, doubt);
    }

    /** Of the share of waits up to a step. At an atom the edge that is less sure counts, since the other may be 0 or 1. */
    private double halfWidthOfShare(int queue, long step) {
        List<Histogram> filled = Arrays.stream(sections[queue])
                .filter(section -> section.getTotalCount() > 0)
                .toList();
        double[] counts = filled.stream().mapToDouble(Histogram::getTotalCount).toArray();
        return LongStream.of(sections[queue][0].lowestEquivalentValue(step) - 1, step)
                .mapToDouble(edge -> Ratio.halfWidth(
                        filled.stream()
                                .mapToDouble(section -> upTo(section, edge))
                                .toArray(),
                        counts))
                .max()
                .orElseThrow();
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
