package org.pollinglab.applications.transients;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Digits;

/** One path of a {@link Transient}, from the system's start to the last time that is asked for. */
final class Replication implements PathObserver {
    /** The state is read this share after its time, so that an event at that very time counts however the clock was rounded. */
    private static final double JUST_AFTER = 1e-9;

    private static final long MOST_MOVES_IN_ONE = 10_000_000;

    /** By queue, the number waiting at each time. After those comes when the queue was first empty, or NaN if it never was. */
    final double[][] seen;

    /** How often the server moved. */
    long moves;

    private final double ticks;
    private final int cleared;
    private final int[] waiting;
    private double start = Double.NaN;

    private Replication(int queues, int times, double ticks) {
        this.seen = new double[queues][times + 1];
        this.ticks = ticks;
        this.cleared = times;
        this.waiting = new int[queues];
        Arrays.stream(seen).forEach(row -> row[cleared] = Double.NaN);
    }

    static Replication simulate(PollingSystem system, double[] times, long seed) {
        double ticks = Ticks.perUnit(system);
        var observer = new Replication(system.size(), times.length, ticks);
        var engine = new GeneralEngine(new RandomStreams(system, ticks, seed), observer, false);
        IntStream.range(0, system.size())
                .forEach(queue -> engine.startWith(queue, system.queue(queue).initial(), 0));
        for (int time = 0; time < times.length; time++) {
            // At time 0 itself the server has yet to take anybody.
            engine.advanceTo(times[time] == 0 ? -Double.MIN_VALUE : times[time] * ticks * (1 + JUST_AFTER));
            for (int queue = 0; queue < system.size(); queue++) {
                observer.seen[queue][time] = engine.waiting(queue);
            }
        }
        return observer;
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        this.start = start;
    }

    @Override
    public void arrives(int queue, double time) {
        waiting[queue]++;
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        waiting[queue]--;
        noteIfEmpty(queue, time);
    }

    /** A change that follows no service has no start, and so clears nothing. */
    @Override
    public void changes(int queue, int count, double head, double nextArrival) {
        waiting[queue] = count;
        noteIfEmpty(queue, start);
        start = Double.NaN;
    }

    private void noteIfEmpty(int queue, double time) {
        if (waiting[queue] == 0 && Double.isNaN(seen[queue][cleared])) {
            seen[queue][cleared] = time / ticks;
        }
    }

    @Override
    public void switches(double start, double length, double mean, double meanSquare) {
        if (++moves > MOST_MOVES_IN_ONE) {
            throw new BadInputException("the server moves more often by then than the limit of "
                    + Digits.count(MOST_MOVES_IN_ONE)
                    + " times in a replication; look at earlier times, or give very short switch-overs as 0");
        }
    }
}
