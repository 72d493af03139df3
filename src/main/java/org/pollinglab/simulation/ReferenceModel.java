package org.pollinglab.simulation;

import static java.util.Comparator.comparingInt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * The paper's polling system, as a user of SSJ would write it. Arrivals, ends of services and ends of switch-overs are events, and each queue
 * collects its waits in a {@link Tally}. Read this first: the tuned engines simulate the same system, only faster.
 *
 * <p>It shares no code with those engines, so that it can check them. {@link ReferenceRun} adds the method of batch means.
 */
public final class ReferenceModel {
    private final Simulator simulator = new Simulator();
    private final List<Line> lines = new ArrayList<>();
    private final Event serviceEnd = event(this::serveOrMoveOn);
    private final Event switchoverEnd = event(this::beginVisit);
    private final boolean hasSwitchovers;

    /** The place in the cycle of the queue that the server is at, or is moving to. */
    private int place;

    /** At a gated queue, how many of those who were there as the visit began are still to be served. */
    private int beforeGate;

    private int waitingInAll;
    private boolean isIdle;
    private long stillToServe;

    /** One queue. */
    private final class Line {
        final Deque<Double> arrivalTimes = new ArrayDeque<>();
        final Tally waits = new Tally();
        final Event arrival = event(this::arrive);
        final int position;
        final boolean isGated;
        final DoubleSupplier interarrivalTime;
        final DoubleSupplier serviceTime;
        final DoubleSupplier switchoverTime;

        Line(int position, Queue queue, Distribution switchover, List<RandomStream> streams) {
            this.position = position;
            this.isGated = queue.discipline().equals(Discipline.GATED);
            this.interarrivalTime = ReferenceVariates.of(queue.arrivals(), streams.get(0));
            this.serviceTime = ReferenceVariates.of(queue.service(), streams.get(1));
            this.switchoverTime = ReferenceVariates.of(switchover, streams.get(2));
            // One who arrives at the very moment of a decision is there in time for it.
            arrival.setPriority(0);
        }

        void arrive() {
            arrivalTimes.add(simulator.time());
            waitingInAll++;
            arrival.schedule(interarrivalTime.getAsDouble());
            if (isIdle) {
                isIdle = false;
                switchoverEnd.schedule(0);
            }
        }
    }

    /** A cycle of exhaustive and gated queues with renewal arrivals, which starts empty. */
    public ReferenceModel(PollingSystem system, long seed) {
        simulator.init();
        hasSwitchovers = system.totalSwitchover() > 0;
        for (Leg leg : system.legs().subList(0, system.size())) {
            Queue queue = system.queue(leg.queue());
            var line = new Line(leg.queue(), queue, leg.switchover(), ReferenceVariates.streams(seed, leg.queue()));
            line.arrival.schedule(queue.arrivals().scv() == 0 ? 0 : line.interarrivalTime.getAsDouble());
            lines.add(line);
        }
        switchoverEnd.schedule(0);
    }

    /** Serves so many more customers. It returns the tallies of their waits, in the order of the system's queues. */
    public List<Tally> serve(long customers) {
        lines.forEach(line -> line.waits.init());
        stillToServe = customers;
        simulator.start();
        return lines.stream()
                .sorted(comparingInt(line -> line.position))
                .map(line -> line.waits)
                .toList();
    }

    private void beginVisit() {
        beforeGate = lines.get(place).arrivalTimes.size();
        serveOrMoveOn();
    }

    private void serveOrMoveOn() {
        Line line = lines.get(place);
        if (line.isGated ? beforeGate > 0 : !line.arrivalTimes.isEmpty()) {
            line.waits.add(simulator.time() - line.arrivalTimes.remove());
            beforeGate--;
            waitingInAll--;
            serviceEnd.schedule(line.serviceTime.getAsDouble());
            if (--stillToServe == 0) {
                simulator.stop();
            }
            return;
        }
        place = (place + 1) % lines.size();
        if (waitingInAll == 0 && !hasSwitchovers) {
            // The server would go round for ever in no time, so it waits for an arrival.
            isIdle = true;
        } else {
            switchoverEnd.schedule(line.switchoverTime.getAsDouble());
        }
    }

    private Event event(Runnable action) {
        return new Event(simulator) {
            @Override
            public void actions() {
                action.run();
            }
        };
    }
}
