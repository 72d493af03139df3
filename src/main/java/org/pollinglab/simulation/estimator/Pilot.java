package org.pollinglab.simulation.estimator;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;
import org.pollinglab.support.Digits;

/**
 * Finds out whether a system is stable where no closed condition tells. In a stable one every queue is cleared again and again,
 * so the run grows until each is cleared in every one of many parts. A growing queue never is.
 */
public final class Pilot {
    /** A queue at the very edge of stability is cleared in all of so many parts about once in a million runs. */
    private static final int PARTS = 64;

    private static final long FIRST_PART = 1000;

    /** The whole pilot then takes a few seconds. */
    private static final long LONGEST_PART = 1_100_000;

    /** A backlog that stands this many of its standard deviations above zero is no chance. */
    private static final double SURE_GROWTH = 10;

    /** Beyond this a backlog would soon fill the memory. */
    private static final double LARGEST_BACKLOG = 4e6;

    /** The longest spell without clearing, of many, lasts about this many relaxations. */
    private static final double RELAXATIONS_IN_SPELL = 4;

    private Pilot() {}

    /**
     * The relaxation that the system shows, in customers.
     *
     * @throws UnstableException if a queue grows, or is too near that to tell
     */
    public static double relaxation(PollingSystem system, SamplePath path, double ticksPerUnit, Watcher watcher) {
        long[] stuckFor = new long[system.size()];
        double[] backlog = new double[system.size()];
        double elapsed = 0;
        for (long part = FIRST_PART; ; part *= 2) {
            long longest = 0;
            for (long done = 0; done < PARTS * part; ) {
                if (watcher.wantsStop()) {
                    throw new CancellationException("the simulation was stopped before it had an answer");
                }
                Stretch stretch = path.advance(Math.min(part / 8, 1 << 14), WaitListener.NOBODY);
                long served = Arrays.stream(stretch.served).sum();
                done += served;
                elapsed += stretch.elapsed / ticksPerUnit;
                for (int queue = 0; queue < stuckFor.length; queue++) {
                    Queue subject = system.queue(queue);
                    boolean isWell = stretch.cleared[queue] || (subject.hasBuffer() && stretch.served[queue] > 0);
                    stuckFor[queue] = isWell ? 0 : stuckFor[queue] + served;
                    longest = Math.max(longest, stuckFor[queue]);
                    backlog[queue] = isWell || subject.hasBuffer()
                            ? 0
                            : backlog[queue]
                                    + subject.arrivalRate() * stretch.elapsed / ticksPerUnit
                                    - (double) stretch.served[queue];
                    if (backlog[queue] > LARGEST_BACKLOG) {
                        throw growing(subject, backlog[queue], elapsed);
                    }
                }
            }
            if (longest <= part) {
                return (double) longest / RELAXATIONS_IN_SPELL;
            }
            int worst = IntStream.range(0, stuckFor.length)
                    .boxed()
                    .max(Comparator.<Integer>comparingDouble(queue -> backlog[queue])
                            .thenComparingLong(queue -> stuckFor[queue]))
                    .orElseThrow();
            if (stuckFor[worst] >= PARTS * part && backlog[worst] > SURE_GROWTH * noise(system, worst, elapsed)) {
                throw growing(system.queue(worst), backlog[worst], elapsed);
            }
            if (2 * part > LONGEST_PART) {
                throw new UnstableException(
                        system.queue(worst).hasBuffer()
                                ? system.queue(worst)
                                        + " is starved: the server stays elsewhere for over a million customers at a time"
                                : system.queue(worst)
                                        + " is unstable, or too near that to tell: it goes for over a million customers without being cleared");
            }
        }
    }

    /** A generous standard deviation of a queue's backlog, if it had no drift. A long cycle's own customers add to it. */
    private static double noise(PollingSystem system, int position, double elapsed) {
        double variability = system.times()
                .mapToDouble(time -> Math.min(1e4, time.longRunScv()))
                .max()
                .orElseThrow();
        Queue queue = system.queue(position);
        return Math.sqrt(queue.arrivalRate() * elapsed * (1 + queue.batchMates()) * (1 + 2 * variability))
                + queue.arrivalRate() * system.roughCycle();
    }

    private static UnstableException growing(Queue queue, double backlog, double elapsed) {
        return new UnstableException(queue + " is unstable: in a simulation it kept growing, to about "
                + Digits.count((long) Digits.rounded(backlog, 2)) + " customers by time "
                + Digits.full(Digits.rounded(elapsed, 2)));
    }
}
