package org.pollinglab.simulation.engine;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.RandomStreams;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;

/**
 * Plays any model, by giving its {@link Server} a turn whenever one is due. The turns are events on SSJ's event list. A server that works
 * alone has only one turn pending, so it can do without the list, on the very same path.
 */
public final class GeneralEngine {
    /** A visit or a cycle that may never end is broken off once it has served this many customers too many. */
    private static final long OVERSHOOT = 1 << 14;

    /** Every cycle of these ends, and whatever looks at their state looks then. */
    private static final Features WHOLE_CYCLES = Features.LOCAL.and(Feature.MIN_VISIT);

    /** Under these the server never asks more of a queue than whether somebody waits. */
    private static final Features FIRST_IN_LINE = FastEngine.SUPPORTED
            .and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.MAX_VISIT)
            .without(Feature.GATED);

    final QueueState[] queues;
    private final Server server;
    private final @Nullable Simulator eventList;
    private final long overshoot;
    private long stillToServe;
    private boolean isPaused;

    public GeneralEngine(RandomStreams draws, PathObserver observer, boolean usesEventList) {
        PollingSystem system = draws.system();
        boolean keepsCount = observer.countsCustomers() || !FIRST_IN_LINE.cover(system);
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> new QueueState(draws, queue, observer, keepsCount))
                .toArray(QueueState[]::new);
        this.server = new Server(this, draws, observer);
        this.eventList = usesEventList ? new Simulator(new DoublyLinked()) : null;
        this.overshoot = WHOLE_CYCLES.cover(system) ? Long.MAX_VALUE : OVERSHOOT;
    }

    /**
     * Plays until so many more are served and the cycle is over, or the visit if there is no cycle. It returns the time that this took,
     * and the clock is then zero again, so that it keeps its digits.
     */
    public double play(long customers) {
        stillToServe = customers;
        isPaused = false;
        double elapsed = eventList == null ? playAlone() : playOn(eventList);
        for (QueueState queue : queues) {
            queue.advanceTo(elapsed);
            queue.moveClockBack(elapsed);
        }
        server.moveClockBack(elapsed);
        return elapsed;
    }

    private double playAlone() {
        double now = 0;
        do {
            now = server.act(now);
        } while (!isPaused);
        return now;
    }

    private double playOn(Simulator simulator) {
        simulator.init();
        new Event(simulator) {
            @Override
            public void actions() {
                if (!isPaused) {
                    setTime(server.act(simulator.time()));
                    simulator.getEventList().add(this);
                }
            }
        }.schedule(0);
        simulator.start();
        return simulator.time();
    }

    void countService() {
        if (--stillToServe <= -overshoot) {
            isPaused = true;
        }
    }

    /** Ends the play after this step if enough are served, and says whether it does. */
    boolean mayPause() {
        isPaused = stillToServe <= 0;
        return isPaused;
    }

    double nextArrivalAfter(double now) {
        double earliest = Double.POSITIVE_INFINITY;
        for (QueueState queue : queues) {
            queue.advanceTo(now);
            earliest = Math.min(earliest, queue.nextArrival());
        }
        return earliest;
    }

    /** The arrival time of the first unserved customer at any queue. */
    double earliestHead() {
        double earliest = Double.POSITIVE_INFINITY;
        for (QueueState queue : queues) {
            earliest = Math.min(earliest, queue.head());
        }
        return earliest;
    }
}
