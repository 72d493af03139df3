package org.pollinglab.simulation.engine;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/**
 * The rules of {@link EventEngine} without an event list, for the systems that {@link FastEngine} cannot play. A queue's
 * arrivals matter only when the server looks at it, so they are drawn then.
 */
public final class CountingEngine implements Server {
    public static final Features SUPPORTED = FastEngine.SUPPORTED.and(
            Feature.DECREMENTING,
            Feature.SKIPPING,
            Feature.MIN_VISIT,
            Feature.MAX_VISIT,
            Feature.BUFFER,
            Feature.BATCH);

    private final PathObserver observer;
    private final Backlog[] queues;
    private final Backlog[] route;
    private final Variates[] switchovers;
    private final @Nullable Moves shortcuts;
    private final IdleCycleSkipper leaps;
    private final long overshoot;

    private double clock;
    private int leg;
    private boolean hasStarted;
    private boolean isVisiting;
    private double polled;
    private long found;
    private long servedInVisit;
    private long stillToServe;

    public CountingEngine(RandomStreams draws, PathObserver observer) {
        PollingSystem system = draws.system();
        this.observer = observer;
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new Backlog(draws, queue))
                .toArray(Backlog[]::new);
        this.route = system.legs().stream().map(stop -> queues[stop.queue()]).toArray(Backlog[]::new);
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(move -> new Variates(draws.switchovers(move)))
                .toArray(Variates[]::new);
        this.shortcuts = system.shortcuts().orElse(null);
        this.leaps = new IdleCycleSkipper(draws);
        this.overshoot = Server.overshoot(system);
    }

    @Override
    public double play(long customers) {
        stillToServe = customers;
        clock = 0;
        if (shortcuts == null) {
            goRound();
        } else {
            do {
                if (hasStarted && !isVisiting) {
                    seek(shortcuts);
                }
                hasStarted = true;
            } while (visit() && stillToServe > 0);
        }
        for (Backlog queue : queues) {
            queue.admitUpTo(clock, observer);
            queue.moveClockBack(clock);
        }
        polled -= clock;
        return clock;
    }

    private void goRound() {
        long beforeCycle = isVisiting ? Long.MIN_VALUE : stillToServe;
        while (passes() || visit()) {
            move(leg);
            if (++leg == route.length) {
                leg = 0;
                observer.endsCycle();
                if (stillToServe <= 0) {
                    return;
                }
                if (stillToServe == beforeCycle && leaps.areWorthwhile()) {
                    leap();
                }
                beforeCycle = stillToServe;
            }
        }
    }

    /** In light traffic most visits find nobody, and this is their short way. */
    private boolean passes() {
        Backlog queue = route[leg];
        if (queue.head() <= clock || queue.rule.min() > 0 || isVisiting) {
            return false;
        }
        observer.passes(queue.queue, clock, queue.nextArrival);
        return true;
    }

    /** False if the visit had to be broken off, to go on later. */
    private boolean visit() {
        Backlog queue = route[leg];
        VisitRule rule = queue.rule;
        double now = clock;
        queue.admitUpTo(now, observer);
        if (!isVisiting) {
            observer.polls(queue.queue, now);
            polled = now;
            found = queue.length;
            servedInVisit = 0;
        }
        while (true) {
            observer.looks(queue.queue, queue.length, queue.head(), queue.nextArrival);
            if (stillToServe <= -overshoot) {
                isVisiting = true;
                break;
            } else if (rule.serves(found, servedInVisit, queue.length, now - polled)) {
                double service = queue.headService();
                observer.serves(queue.queue, queue.takeHead(), now, service);
                servedInVisit++;
                stillToServe--;
                now += service;
            } else if (now < polled + rule.min() && queue.length == 0) {
                double idle = Math.min(queue.nextArrival, polled + rule.min()) - now;
                observer.idles(now, idle);
                now += idle;
            } else {
                observer.leaves(queue.queue, now);
                isVisiting = false;
                break;
            }
            queue.admitUpTo(now, observer);
        }
        clock = now;
        return !isVisiting;
    }

    private void seek(Moves moves) {
        while (true) {
            double earliest = Double.POSITIVE_INFINITY;
            for (int ahead = 0, next = leg; ahead < route.length; ahead++) {
                next = next + 1 == route.length ? 0 : next + 1;
                Backlog queue = route[next];
                if (queue.head() <= clock) {
                    if (queue.queue != route[leg].queue) {
                        move(moves.between(route[leg].queue, queue.queue));
                    }
                    leg = next;
                    return;
                }
                earliest = Math.min(earliest, queue.nextArrival);
            }
            observer.idles(clock, earliest - clock);
            clock += earliest - clock;
        }
    }

    private void move(int move) {
        double switchover = switchovers[move].nextDouble();
        observer.switches(move, clock, switchover);
        clock += switchover;
    }

    private void leap() {
        double earliest = Double.POSITIVE_INFINITY;
        for (Backlog queue : queues) {
            earliest = Math.min(earliest, queue.head());
        }
        IdleCycleSkipper.Leap leap = leaps.towards(earliest, clock);
        observer.leaps(clock, leap);
        for (; leg < leap.leg(); leg++) {
            switchovers[leg].nextDouble();
        }
        clock += leap.length();
    }
}
