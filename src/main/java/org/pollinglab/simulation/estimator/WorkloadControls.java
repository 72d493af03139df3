package org.pollinglab.simulation.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Segment;

/**
 * Control variates for percentiles and the standard deviation in heavy traffic, where long waits come with slow swings
 * of the workload X. They are equation (7) of docs/background/estimator.md.
 *
 * <p>A path is watched in short segments. Over each, a function V of the workload changes by V′(X) times the noise in
 * X, and by a rest. The first part has a mean of zero because the noise has, and the whole because V cannot grow for
 * ever. So the rest is a control variate. With a ramp between two levels for V′, it tells whether the run has spent too
 * much time up there, which serves the percentiles. The first three powers for V serve the standard deviation.
 *
 * @param segment the customers between two looks at the workload
 * @param mean the workload's mean, as a pilot run saw it; this only places the ramps
 * @param deviation its standard deviation, likewise
 */
record WorkloadControls(long segment, double mean, double deviation) {
    /**
     * With a shorter relaxation time, the workload would have to be sampled so often that the control variates would
     * cost more than they save.
     */
    private static final double LEAST_RELAXATION = 5000;

    /**
     * These four and the levels are set by judgement. They bear on what the control variates gain, and not on their
     * mean of zero.
     */
    private static final int LOOKS_PER_RELAXATION = 50;

    private static final int LEAST_LOOKS = 10;
    private static final int LEAST_SEGMENT = 256;
    private static final int RELAXATIONS_OF_PILOT = 50;

    /** Where the ramps meet, in standard deviations above the mean. */
    private static final double[] LEVELS = {-1, -0.3, 0.5, 1.5, 2.5, 3.5, 5};

    /** The control variates begin with the third, second and first power, and end with the ramps. */
    private static final int POWERS = 3;

    static final int CONTROLS = POWERS + LEVELS.length - 1;

    static boolean areWorthFollowing(PollingSystem system, double relaxation) {
        return Controls.areValid(system) && Segment.isPaired(system.size()) && relaxation >= LEAST_RELAXATION;
    }

    /**
     * Finds the scale of the swings on a path that serves no other purpose. There is none to find if the cycles are as
     * long as the swings, as they are where one exhaustive queue has nearly all the load.
     */
    static @Nullable WorkloadControls of(Replication pilot, Controls controls, double relaxation) {
        long segment = (long) Math.min(Segment.LONGEST, Math.max(LEAST_SEGMENT, relaxation / LOOKS_PER_RELAXATION));
        var workloads = new SummaryStatistics();
        var lengths = new SummaryStatistics();
        double[] workload = {0};
        while (lengths.getSum() < RELAXATIONS_OF_PILOT * relaxation) {
            lengths.addValue((double) pilot.advance(segment, each -> workload[0] += controls.workloadChange(each)));
            workloads.addValue(workload[0]);
        }
        double lengthAtRandomMoment = lengths.getSumsq() / lengths.getSum();
        return LEAST_LOOKS * lengthAtRandomMoment <= relaxation && workloads.getStandardDeviation() > 0
                ? new WorkloadControls(segment, workloads.getMean(), workloads.getStandardDeviation())
                : null;
    }

    /** The control variates of a segment in which the workload changed by so much, of which so much was expected. */
    double[] controls(double workload, double change, double expected) {
        double from = (workload - mean) / deviation;
        double to = from + change / deviation;
        double noise = (change - expected) / deviation;
        double[] controls = new double[CONTROLS];
        controls[0] = (to * to * to - from * from * from) / 3 - from * from * noise;
        controls[1] = (to * to - from * from) / 2 - from * noise;
        controls[2] = expected;
        for (int ramp = 1; ramp < LEVELS.length; ramp++) {
            controls[POWERS - 1 + ramp] = integral(ramp, to) - integral(ramp, from) - height(ramp, from) * noise;
        }
        return controls;
    }

    private static double height(int ramp, double level) {
        return Math.max(0, Math.min(level, LEVELS[ramp]) - LEVELS[ramp - 1]);
    }

    private static double integral(int ramp, double level) {
        double height = height(ramp, level);
        return height * (height / 2 + Math.max(0, level - LEVELS[ramp]));
    }

    /** A regression of some sections on their powers, or on nothing if they have no control variates. */
    static Regression onPowers(List<double[]> sections) {
        return regression(sections, 0, POWERS);
    }

    static Regression onRamps(List<double[]> sections) {
        return regression(sections, POWERS - 1, CONTROLS);
    }

    /** A control variate that most sections never touch is left out, since it would be fitted to a few. */
    private static Regression regression(List<double[]> sections, int from, int to) {
        int[] usual = IntStream.range(from, Math.min(to, sections.get(0).length))
                .filter(control -> isUsual(sections, control))
                .toArray();
        return new Regression(sections.stream()
                .map(section -> Arrays.stream(usual)
                        .mapToDouble(control -> section[control])
                        .toArray())
                .toList());
    }

    private static boolean isUsual(List<double[]> sections, int control) {
        long touched =
                sections.stream().filter(section -> section[control] != 0).count();
        return 2 * touched >= sections.size();
    }
}
