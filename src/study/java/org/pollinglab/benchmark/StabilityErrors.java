package org.pollinglab.benchmark;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.simulation.stability.GeneratedPolicy;

/** Measures both errors of the verdict on stability, and its cost. */
public final class StabilityErrors {
    private static final int POLICIES = 128;

    private StabilityErrors() {}

    public static void main(String[] arguments) {
        Map<String, int[]> counts = new TreeMap<>();
        double[] seconds = new double[POLICIES];
        for (int number = 0; number < POLICIES; number++) {
            GeneratedPolicy policy = GeneratedPolicy.numbered(number);
            long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            String refusal = policy.refusal();
            seconds[number] = (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
            int[] count = counts.computeIfAbsent(
                    (policy.isStable() ? "stable" : "unstable") + " at " + policy.saturation(), any -> new int[2]);
            count[0]++;
            if (refusal.isEmpty() != policy.isStable()) {
                count[1]++;
                System.out.printf(
                        "%d, of kind %d at %s: %s%n",
                        number, number % GeneratedPolicy.KINDS, policy.saturation(), refusal);
            }
        }
        counts.forEach((kind, count) -> System.out.println(kind + ": " + count[1] + " of " + count[0] + " wrong"));
        System.out.println("CPU seconds: median " + StatUtils.percentile(seconds, 50) + ", p90 "
                + StatUtils.percentile(seconds, 90) + ", most " + StatUtils.max(seconds));
    }
}
