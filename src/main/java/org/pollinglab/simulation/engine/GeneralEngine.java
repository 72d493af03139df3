package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;

/**
 * Plays any model, by giving each {@link Server} a turn whenever one is due. The turns are events on SSJ's event list. A server that works
 * alone has only one turn pending, so it can do without the list, on the very same path.
 */
public final class GeneralEngine {
    /** A visit or a cycle that may never end is broken off once it has served this many customers too many. */
    private static final long OVERSHOOT = 1 << 14;

    /** Under these rules every cycle ends, so a play always ends with one, as the controls and the search for a period need. */
    private static final Features WHOLE_CYCLES = Features.PERIODIC.and(Feature.MIN_VISIT);

    /** Under these the server never asks more of a queue than whether somebody waits. */
    private static final Features FIRST_IN_LINE = FastEngine.SUPPORTED
            .and(
                    Feature.SKIPPING,
                    Feature.MIN_VISIT,
                    Feature.MAX_VISIT,
                    Feature.EXTENSION,
                    Feature.PROFILE,
                    Feature.BUFFER)
            .without(Feature.GATED);

    final QueueState[] queues;
    final Switchover[] switchovers;
    final UniformRandomProvider decisions;
    final IdleCycleSkipper skipper;

    private final List<Server> servers;
    private final @Nullable Dispatcher eventList;
    private final StallCheck stallCheck;
    private final long overshoot;

    /** The period of the arrival profile, or 0 without one. A play ends with a period, so that every batch has whole ones. */
    private final double period;

    private double timeInPeriod;
    private double earliestPause;
    private long steps;
    private long served;
    private long target;
    private boolean isPaused;

    /** The next turn of a server that works alone, in {@link #playTo}. */
    private double due;

    public GeneralEngine(RandomStreams draws, PathObserver observer, boolean usesEventList) {
        PollingSystem system = draws.system();
        int count = system.routing().servers();
        boolean keepsCount = observer.countsCustomers()
                || !FIRST_IN_LINE.cover(system)
                || !system.queues().stream().allMatch(FirstInLineQueue::holds);
        this.queues = IntStream.range(0, system.size())
                .mapToObj(queue -> GeneralQueue.isNeeded(system, system.queue(queue))
                        ? new GeneralQueue(draws, queue, observer)
                        : keepsCount
                                ? new FifoQueue(draws, queue, observer)
                                : new FirstInLineQueue(draws, queue, observer))
                .toArray(QueueState[]::new);
        for (QueueState queue : queues) {
            if (queue instanceof GeneralQueue general) {
                general.connect(system, queues);
            }
        }
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(move -> new Switchover(draws, move))
                .toArray(Switchover[]::new);
        this.decisions = draws.decisions();
        this.skipper = new IdleCycleSkipper(draws);
        this.stallCheck = new StallCheck(system, queues);
        this.period = system.profile().map(Profile::period).orElse(0.0) * draws.ticksPerUnit();
        this.overshoot = period > 0 ? 0 : WHOLE_CYCLES.cover(system) ? Long.MAX_VALUE : OVERSHOOT;
        Dispatcher dispatcher = usesEventList || count > 1 ? new Dispatcher(this, observer, count) : null;
        this.eventList = dispatcher;
        this.servers = IntStream.range(0, count)
                .mapToObj(number -> new Server(this, number, draws, observer, count > 1 ? dispatcher : null))
                .toList();
        if (dispatcher != null) {
            servers.forEach(dispatcher::add);
        }
    }

    /**
     * Plays until so many more are served and the cycle is over, or the visit if there is no cycle. It returns the time that this took,
     * and the clock is then zero again, so that it keeps its digits.
     */
    public double play(long customers) {
        // Moving the clock back costs a step per server and per waiting customer, so a play serves enough to make that
        // negligible.
        long earned = overshoot == Long.MAX_VALUE
                ? 0
                : Arrays.stream(queues).mapToLong(queue -> queue.waiting).sum() / 8 + servers.size() - 1;
        target = served + Math.max(customers, earned);
        earliestPause = period > 0 ? Double.NaN : 0;
        isPaused = false;
        double elapsed = eventList == null ? playAlone(0, Double.POSITIVE_INFINITY) : eventList.play();
        for (QueueState queue : queues) {
            queue.advanceTo(elapsed);
            queue.moveClockBack(elapsed);
        }
        servers.forEach(server -> server.moveClockBack(elapsed));
        timeInPeriod = period > 0 ? (timeInPeriod + elapsed) % period : 0;
        return elapsed;
    }

    /** Lets so many wait at a queue before the first play. They came so many ticks apart, up to time 0. */
    public void startWith(int queue, int backlog, double spacing) {
        queues[queue].startWith(backlog, spacing);
    }

    /** Takes every step that starts by this time, which counts from the first play. A path is played by this or by {@link #play}. */
    public void playTo(double time) {
        target = Long.MAX_VALUE;
        if (eventList == null) {
            due = playAlone(due, time);
        } else {
            eventList.playTo(time);
        }
        for (QueueState queue : queues) {
            queue.advanceTo(time);
        }
    }

    /** The number waiting at a queue as the last play ended, if the observer counts customers. */
    public int waiting(int queue) {
        return queues[queue].waiting;
    }

    /** The services, moves and waits so far. */
    public long steps() {
        return steps;
    }

    /** How long the oldest customer of a queue had waited as the last play ended. */
    public double oldest(int queue) {
        return Math.max(0, -queues[queue].head);
    }

    /** One loop serves both kinds of play, so that the JIT compiler inlines the server's steps into it. It returns when the next step is due. */
    private double playAlone(double from, double until) {
        Server server = servers.get(0);
        double now = from;
        while (!isPaused && now <= until) {
            // A local counter costs less than a field at every step.
            int left = StallCheck.STEPS_PER_LOOK;
            do {
                now = server.act(now);
            } while (--left > 0 && !isPaused && now <= until);
            steps += StallCheck.STEPS_PER_LOOK - left;
            if (now <= until) {
                stallCheck.look(now, served);
            }
        }
        return now;
    }

    double turn(Server server, double now) {
        if ((++steps & (StallCheck.STEPS_PER_LOOK - 1)) == 0) {
            stallCheck.look(now, served);
        }
        return server.act(now);
    }

    void countService(double now, int customers) {
        served += customers;
        if (served - target >= overshoot) {
            mayPause(now);
        }
    }

    /** Ends the play after this step if enough are served, and says whether it does. */
    boolean mayPause(double now) {
        if (served >= target) {
            earliestPause = Double.isNaN(earliestPause)
                    ? period * (1 + Math.floor((timeInPeriod + now) / period)) - timeInPeriod
                    : earliestPause;
            isPaused |= now >= earliestPause;
        }
        return isPaused;
    }

    boolean isPaused() {
        return isPaused;
    }

    double nextArrivalAfter(double now) {
        double earliest = Double.POSITIVE_INFINITY;
        for (QueueState queue : queues) {
            earliest = Math.min(earliest, queue.nextArrivalAfter(now));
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
