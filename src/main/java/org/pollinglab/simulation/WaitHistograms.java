package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.HdrHistogram.Histogram;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.model.PollingSystem;

/**
 * The distribution of the waits, in memory that does not grow with the run. The run is cut into sections with a
 * histogram each. A figure comes from all sections together, and its interval from how the sections differ.
 */
final class WaitHistograms {
    static final int SECTIONS = 16;

    /** The finest step of a histogram, as a share of a rough mean wait. */
    private static final double RESOLUTION = 1e-5;

    private final int digits;
    private final double unit;
    private final Histogram[][] sections;

    WaitHistograms(PollingSystem system) {
        double residualService = system.queues().stream()
                .mapToDouble(queue -> queue.load() * queue.service().mean())
                .sum();
        this.digits = system.size() <= 20 ? 3 : 2;
        this.unit = RESOLUTION * (system.totalSwitchover() + residualService) / (1 - system.load());
        this.sections = new Histogram[system.size()][SECTIONS];
        for (Histogram[] queue : sections) {
            Arrays.setAll(queue, section -> new Histogram(digits));
        }
    }

    /** Collects one thread's waits, so that threads meet only when a section ends. */
    final class Recorder implements WaitListener {
        private final Histogram[] queues = new Histogram[sections.length];
        private final double stepsPerTick;

        Recorder(double ticksPerUnit) {
            stepsPerTick = 1 / (unit * ticksPerUnit);
            Arrays.setAll(queues, queue -> new Histogram(digits));
        }

        @Override
        public void waited(int queue, double wait) {
            queues[queue].recordValue(Math.min(1L << 60, (long) (wait * stepsPerTick + 0.5)));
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

    Estimate standardDeviation(int queue) {
        return estimate(queue, Histogram::getStdDeviation);
    }

    /** The interval includes the width of the histogram's bin, which a percentile cannot see into. */
    Estimate percentile(int queue, double percent) {
        Estimate sampled =
                estimate(queue, waits -> (double) waits.medianEquivalentValue(waits.getValueAtPercentile(percent)));
        double bin = unit * (double) sections[queue][0].sizeOfEquivalentValueRange(Math.round(sampled.value() / unit));
        return sampled.value() == 0 ? sampled : new Estimate(sampled.value(), Math.hypot(sampled.halfWidth(), bin / 2));
    }

    private Estimate estimate(int queue, ToDoubleFunction<Histogram> figure) {
        Histogram all = whole(queue);
        if (Arrays.stream(sections[queue]).anyMatch(section -> section.getTotalCount() == 0)) {
            return new Estimate(
                    all.getTotalCount() == 0 ? Double.NaN : unit * figure.applyAsDouble(all), Double.POSITIVE_INFINITY);
        }
        double value = figure.applyAsDouble(all);
        double spread = StatUtils.variance(
                Arrays.stream(sections[queue]).mapToDouble(figure).toArray());
        return new Estimate(value, Estimate.criticalValue(SECTIONS - 1) * Math.sqrt(spread / SECTIONS)).times(unit);
    }

    private Histogram whole(int queue) {
        var all = new Histogram(digits);
        Arrays.stream(sections[queue]).forEach(all::add);
        return all;
    }
}
