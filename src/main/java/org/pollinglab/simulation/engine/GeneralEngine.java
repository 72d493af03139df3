package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.ServiceOrder;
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
    private static final Features WHOLE_CYCLES = Features.PERIODIC.and(Feature.MIN_VISIT);

    /** Under these the server never asks more of a queue than whether somebody waits. */
    private static final Features FIRST_IN_LINE = FastEngine.SUPPORTED
            .and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.MAX_VISIT)
            .without(Feature.GATED);

    final QueueState[] queues;
    private final Server server;
    private final @Nullable Simulator eventList;
    private final long overshoot;
    private final StallCheck stallCheck;
    private long steps;
    private long served;
    private long target;
    private boolean isPaused;

    public GeneralEngine(RandomStreams draws, PathObserver observer, boolean usesEventList) {
        PollingSystem system = draws.system();
        boolean keepsCount = observer.countsCustomers() || !FIRST_IN_LINE.cover(system);
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> system.queue(queue).order() == ServiceOrder.FCFS
                        ? new FifoQueue(draws, queue, observer, keepsCount)
                        : new GeneralQueue(draws, queue, observer))
                .toArray(QueueState[]::new);
        this.server = new Server(this, draws, observer);
        this.stallCheck = new StallCheck(system, queues);
        this.eventList = usesEventList ? new Simulator(new DoublyLinked()) : null;
        this.overshoot = WHOLE_CYCLES.cover(system) ? Long.MAX_VALUE : OVERSHOOT;
    }

    /**
     * Plays until so many more are served and the cycle is over, or the visit if there is no cycle. It returns the time that this took,
     * and the clock is then zero again, so that it keeps its digits.
     */
    public double play(long customers) {
        // Moving the clock back takes a step for each who waits, which a long queue must earn.
        target = served
                + (overshoot == OVERSHOOT
                        ? Math.max(
                                customers,
                                Arrays.stream(queues)
                                                .mapToLong(QueueState::waiting)
                                                .sum()
                                        / 8)
                        : customers);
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
            now = turn(now);
        } while (!isPaused);
        return now;
    }

    private double playOn(Simulator simulator) {
        simulator.init();
        new Event(simulator) {
            @Override
            public void actions() {
                if (!isPaused) {
                    setTime(turn(simulator.time()));
                    simulator.getEventList().add(this);
                }
            }
        }.schedule(0);
        simulator.start();
        return simulator.time();
    }

    private double turn(double now) {
        if ((++steps & (StallCheck.STEPS_PER_LOOK - 1)) == 0) {
            stallCheck.look(now, served);
        }
        return server.act(now);
    }

    /** The services, moves and waits so far. */
    public long steps() {
        return steps;
    }

    /** How long the oldest customer of a queue had waited as the last play ended. */
    public double oldest(int queue) {
        return Math.max(0, -queues[queue].head);
    }

    void countService() {
        if (++served - target >= overshoot) {
            isPaused = true;
        }
    }

    /** Ends the play after this step if enough are served, and says whether it does. */
    boolean mayPause() {
        isPaused = served >= target;
        return isPaused;
    }

    double nextArrivalAfter(double now) {
        double earliest = Double.POSITIVE_INFINITY;
        for (QueueState queue : queues) {
            queue.advanceTo(now);
            earliest = Math.min(earliest, queue.nextArrival);
        }
        return earliest;
    }

    /** The arrival time of the first unserved customer at any queue. */
    double earliestHead() {
        double earliest = Double.POSITIVE_INFINITY;
        for (QueueState queue : queues) {
            earliest = Math.min(earliest, queue.head);
        }
        return earliest;
    }
}
