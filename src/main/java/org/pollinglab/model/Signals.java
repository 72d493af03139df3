package org.pollinglab.model;

import java.util.stream.IntStream;
import org.pollinglab.support.Digits;

/** A system as a traffic engineer reads it. */
public final class Signals {
    private Signals() {}

    /** Whether every queue has a green: a visit with a least and a greatest length, on a fixed route. */
    public static boolean isSignal(PollingSystem system) {
        return system.routing().followsTable()
                && system.routing().servers() == 1
                && system.queues().stream()
                        .allMatch(queue -> queue.minVisit() > 0 && Double.isFinite(queue.maxVisit()));
    }

    /** The flow over what its greens carry, λb/g, where g is the share of the time that it has green. */
    public static double degreeOfSaturation(PollingSystem system, int queue, double greenShare) {
        return system.load(queue) / system.queue(queue).serviceBatch() / greenShare;
    }

    /** The same where the greens keep to the clock, and otherwise NaN. */
    public static double degreeOfSaturation(PollingSystem system, int queue) {
        if (!system.routing().hasCycle()) {
            return Double.NaN;
        }
        long greens = system.legs().stream().filter(leg -> leg.queue() == queue).count();
        double greenShare = (double) greens
                * system.queue(queue).maxVisit()
                / system.routing().cycle();
        return degreeOfSaturation(system, queue, greenShare);
    }

    /**
     * How busy a system is, for a sentence: the worst degree of saturation of a fixed cycle, and otherwise the load.
     */
    public static String loadInWords(PollingSystem system, double factor, double load) {
        if (!system.routing().hasCycle()) {
            return "load " + Digits.significant(load, 3);
        }
        double worst = IntStream.range(0, system.size())
                .mapToDouble(queue -> degreeOfSaturation(system, queue))
                .max()
                .orElseThrow();
        return "a degree of saturation of " + Digits.significant(factor * worst, 3);
    }
}
