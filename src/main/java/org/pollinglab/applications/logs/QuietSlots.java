package org.pollinglab.applications.logs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.pollinglab.support.Seeds;

/**
 * Finds the parts of the day in which next to nobody arrives, and tests whether randomness would explain one. The day
 * is cut into slots of a quarter of an hour, and time counts in slots. The test shuffles the interarrival times, and
 * counts how often that leaves so long a run of quiet slots.
 */
final class QuietSlots {
    static final int PER_DAY = 96;

    /** A slot with this share of a busy one's arrivals has only strays. */
    private static final double QUIET = 0.02;

    /** Enough to resolve the strictest level in {@link ClosedPeriods}, which is 3 in 1000. */
    private static final int SHUFFLES = 1000;

    /** Some slots in a row, which may run on into the next day. */
    record Run(int from, int length) {}

    private QuietSlots() {}

    /** The runs of two or more, from the longest, given the arrivals in each slot of the day. */
    static List<Run> in(double[] counts) {
        double busy = StatUtils.sumSq(counts) / StatUtils.sum(counts);
        IntPredicate quiet = slot -> counts[slot % counts.length] <= QUIET * busy;
        List<Run> runs = new ArrayList<>();
        for (int slot = 1; slot <= counts.length; slot++) {
            int length = 0;
            while (!quiet.test(slot - 1) && quiet.test(slot + length)) {
                length++;
            }
            if (length > 1) {
                runs.add(new Run(slot % counts.length, length));
            }
        }
        runs.sort(Comparator.comparingInt(Run::length).reversed());
        return runs;
    }

    /**
     * How often the same interarrival times in another order leave so long a run, in days of so many slots. That keeps each silence of a
     * bursty log, whatever its length, and takes away only its place on the clock.
     */
    static double probability(int length, double[] interarrivals, int slots) {
        UniformRandomProvider random = Seeds.stream(0);
        double[] shuffled = interarrivals.clone();
        int asLong = 0;
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            double[] counts = new double[slots];
            double time = random.nextDouble();
            counts[0]++;
            for (double interarrival : ArraySampler.shuffle(random, shuffled)) {
                time += interarrival;
                counts[(int) ((long) time % slots)]++;
            }
            asLong += in(counts).stream().anyMatch(run -> run.length() >= length) ? 1 : 0;
        }
        return (double) asLong / SHUFFLES;
    }
}
