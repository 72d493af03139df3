package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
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
 * Simulates any model, by giving each {@link Server} a turn whenever one is due. The turns are events on SSJ's event
 * list, which a {@link Dispatcher} keeps. A server that works alone has only one turn pending, so it can do without the
 * list, on the very same sample path.
 *
 * <p>A caller advances the path in one of two ways. {@link #advance} serves a number of customers and then pauses, at the
 * next point that the model's {@link Pause} allows. {@link #advanceTo} stops at a given time.
 * docs/background/performance.md compares the engines.
 */
public final class GeneralEngine {
    /** Where the engine pauses once it has served the customers that were asked for. */
    private enum Pause {
        /**
         * At the end of a cycle, as the control variates and the search for a period need. Every cycle is known to end.
         */
        AFTER_CYCLE,
        /**
         * At the end of a cycle or, without a fixed route, of a visit. One that does not end is broken off after a
         * service.
         */
        AFTER_CYCLE_OR_OVERSHOOT,
        /** At the end of a period of the arrival profile, so that every batch holds whole periods. */
        AFTER_PERIOD;

        static Pause of(PollingSystem system) {
            if (system.profile().isPresent()) {
                return AFTER_PERIOD;
            }
            return Features.PERIODIC.and(Feature.MIN_VISIT).cover(system) ? AFTER_CYCLE : AFTER_CYCLE_OR_OVERSHOOT;
        }
    }

    /** A visit or a cycle that may never end is broken off once it has served this many customers too many. */
    private static final long OVERSHOOT = 1 << 14;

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
    private final Pause pause;

    /** The period of the arrival profile, or 0 without one. */
    private final double period;

    /** How far into a period the clock's zero lies. */
    private double timeInPeriod;

    /** The end of the period in which the target was reached, once it has been. */
    private OptionalDouble endOfPeriod = OptionalDouble.empty();

    private long steps;
    private long served;

    /** The number served from which the end of a cycle may bring the pause. */
    private long target;

    /** The number served from which any service may bring it. */
    private long breakOffTarget;

    private boolean isPaused;

    /** The next turn of a server that works alone, in {@link #advanceTo}. */
    private double due;

    public GeneralEngine(RandomStreams draws, PathObserver observer, boolean usesEventList) {
        PollingSystem system = draws.system();
        int count = system.routing().servers();
        this.queues = queuesOf(draws, observer);
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(move -> new Switchover(draws, move))
                .toArray(Switchover[]::new);
        this.decisions = draws.decisions();
        this.skipper = new IdleCycleSkipper(draws);
        this.stallCheck = new StallCheck(system, queues);
        this.period = system.profile().map(Profile::period).orElse(0.0) * draws.ticksPerUnit();
        this.pause = Pause.of(system);
        Dispatcher dispatcher = usesEventList || count > 1 ? new Dispatcher(this, observer, count) : null;
        this.eventList = dispatcher;
        this.servers = IntStream.range(0, count)
                .mapToObj(number -> new Server(this, number, draws, observer, count > 1 ? dispatcher : null))
                .toList();
        if (dispatcher != null) {
            servers.forEach(dispatcher::add);
        }
    }

    /** Gives each queue the cheapest kind of state that answers all that the server and the observer ask of it. */
    private static QueueState[] queuesOf(RandomStreams draws, PathObserver observer) {
        PollingSystem system = draws.system();
        boolean keepsCount = observer.countsCustomers()
                || !FIRST_IN_LINE.cover(system)
                || !system.queues().stream().allMatch(FirstInLineQueue::holds);
        var queues = new QueueState[system.size()];
        for (int queue = 0; queue < queues.length; queue++) {
            if (GeneralQueue.isNeeded(system, system.queue(queue))) {
                queues[queue] = new GeneralQueue(draws, queue, observer);
            } else if (keepsCount) {
                queues[queue] = new FifoQueue(draws, queue, observer);
            } else {
                queues[queue] = new FirstInLineQueue(draws, queue, observer);
            }
        }
        for (QueueState queue : queues) {
            if (queue instanceof GeneralQueue general) {
                general.connect(system, queues);
            }
        }
        return queues;
    }

    /**
     * Advances until so many more customers are served, and on to the next {@link Pause}. It returns the time that this
     * took. The clock is then set back to zero, so that it keeps its digits.
     */
    public double advance(long customers) {
        aimAt(served + Math.max(customers, leastPerAdvance()));
        double elapsed = eventList == null ? advanceAlone() : eventList.advance();
        for (QueueState queue : queues) {
            queue.advanceTo(elapsed);
            queue.moveClockBack(elapsed);
        }
        servers.forEach(server -> server.moveClockBack(elapsed));
        if (pause == Pause.AFTER_PERIOD) {
            timeInPeriod = (timeInPeriod + elapsed) % period;
        }
        return elapsed;
    }

    /**
     * Setting the clock back costs a step per server and per waiting customer. Serving this many makes that negligible.
     */
    private long leastPerAdvance() {
        if (pause == Pause.AFTER_CYCLE) {
            return 0;
        }
        return Arrays.stream(queues).mapToLong(queue -> queue.waiting).sum() / 8 + servers.size() - 1;
    }

    private void aimAt(long customers) {
        target = customers;
        breakOffTarget = switch (pause) {
            case AFTER_CYCLE -> Long.MAX_VALUE;
            case AFTER_CYCLE_OR_OVERSHOOT -> target + OVERSHOOT;
            case AFTER_PERIOD -> target;
        };
        endOfPeriod = OptionalDouble.empty();
        isPaused = false;
    }

    /** Lets so many wait at a queue before the first advance. They came so many ticks apart, up to time 0. */
    public void startWith(int queue, int backlog, double spacing) {
        queues[queue].startWith(backlog, spacing);
    }

    /**
     * Takes every step that starts by this time, which counts from the start of the path. Use this or {@link #advance},
     * never both.
     */
    public void advanceTo(double time) {
        target = Long.MAX_VALUE;
        breakOffTarget = Long.MAX_VALUE;
        if (eventList == null) {
            advanceAloneTo(time);
        } else {
            eventList.advanceTo(time);
        }
        for (QueueState queue : queues) {
            queue.advanceTo(time);
        }
    }

    /** The number waiting at a queue as the last advance ended, if the observer counts customers. */
    public int waiting(int queue) {
        return queues[queue].waiting;
    }

    /** The services, moves and waits so far. */
    public long steps() {
        return steps;
    }

    /** How long the oldest customer of a queue had waited as the last advance ended. */
    public double oldest(int queue) {
        return Math.max(0, -queues[queue].head);
    }

    /**
     * Lets the only server act until the pause, and returns when its next step is due. Most of a run is spent here. The
     * loop is kept apart from {@link #advanceAloneTo}, since comparing the time at each step slows some rules by a
     * tenth.
     */
    private double advanceAlone() {
        Server server = servers.get(0);
        double now = 0;
        while (!isPaused) {
            // A local counter costs less than a field at every step.
            int left = StallCheck.STEPS_PER_LOOK;
            do {
                now = server.act(now);
            } while (--left > 0 && !isPaused);
            steps += StallCheck.STEPS_PER_LOOK - left;
            stallCheck.look(now, served);
        }
        return now;
    }

    private void advanceAloneTo(double time) {
        Server server = servers.get(0);
        for (long taken = 1; due <= time; taken++) {
            due = server.act(due);
            steps++;
            if (taken % StallCheck.STEPS_PER_LOOK == 0 && due <= time) {
                stallCheck.look(due, served);
            }
        }
    }

    double turn(Server server, double now) {
        if ((++steps & (StallCheck.STEPS_PER_LOOK - 1)) == 0) {
            stallCheck.look(now, served);
        }
        return server.act(now);
    }

    void countService(double now, int customers) {
        served += customers;
        if (served >= breakOffTarget) {
            mayPause(now);
        }
    }

    /** Pauses after this step if the target is reached and no period is left to finish, and says whether it does. */
    boolean mayPause(double now) {
        if (served >= target && hasFinishedPeriod(now)) {
            isPaused = true;
        }
        return isPaused;
    }

    private boolean hasFinishedPeriod(double now) {
        if (pause != Pause.AFTER_PERIOD) {
            return true;
        }
        if (endOfPeriod.isEmpty()) {
            endOfPeriod = OptionalDouble.of(period * (1 + Math.floor((timeInPeriod + now) / period)) - timeInPeriod);
        }
        return now >= endOfPeriod.getAsDouble();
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
