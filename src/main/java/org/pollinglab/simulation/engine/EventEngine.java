package org.pollinglab.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Leg;
import org.pollinglab.model.Moves;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * The definition of the model, as the server's events. Arrivals go before those of the same instant, so a customer who
 * arrives exactly at a polling or completion instant is present.
 */
public final class EventEngine implements Server {
    private final Simulator simulator;
    private final PathObserver observer;
    private final List<Line> lines;
    private final List<Leg> route;
    private final List<Variates> switchovers;
    private final @Nullable Moves shortcuts;
    private final IdleCycleSkipper leaps;
    private final long overshoot;
    private final Event poll;
    private final Event decide;
    private final Event seek;
    private final Event cycleEnd;

    private Event paused;
    private int leg;
    private double polled;
    private long found;
    private long servedInVisit;
    private long servedInCycle;
    private long stillToServe;

    public EventEngine(RandomStreams draws, PathObserver observer) {
        PollingSystem system = draws.system();
        // A list beats a tree while few events are pending.
        this.simulator = new Simulator(system.size() < 20 ? new DoublyLinked() : new SplayTree());
        this.observer = observer;
        this.lines = IntStream.range(0, system.size())
                .mapToObj(queue -> new Line(simulator, draws, queue, observer))
                .toList();
        this.route = system.legs();
        this.switchovers = IntStream.range(0, system.moves().size())
                .mapToObj(i -> new Variates(draws.switchovers(i)))
                .toList();
        this.shortcuts = system.shortcuts().orElse(null);
        this.leaps = new IdleCycleSkipper(draws);
        this.overshoot = Server.overshoot(system);
        this.poll = event(this::poll);
        this.decide = event(this::decide);
        this.seek = event(this::seek);
        this.cycleEnd = event(this::endCycle);
        this.paused = poll;
    }

    private void poll() {
        observer.polls(visited().queue, now());
        polled = now();
        found = visited().length();
        servedInVisit = 0;
        decide();
    }

    private void decide() {
        Line line = visited();
        observer.looks(line.queue, line.length(), line.head(), line.nextArrival());
        if (stillToServe <= -overshoot) {
            pauseBefore(decide);
        } else if (line.rule.serves(found, servedInVisit, line.length(), now() - polled)) {
            serve(line);
        } else if (line.length() == 0 && now() < polled + line.rule.min()) {
            idleUntil(Math.min(line.nextArrival(), polled + line.rule.min()), decide);
        } else {
            observer.leaves(line.queue, now());
            leave();
        }
    }

    private void serve(Line line) {
        double service = line.takeService();
        observer.serves(line.queue, line.takeHead(), now(), service);
        servedInVisit++;
        servedInCycle++;
        stillToServe--;
        decide.schedule(service);
    }

    private void leave() {
        if (shortcuts == null) {
            move(leg, (leg + 1) % route.size(), leg + 1 == route.size() ? cycleEnd : poll);
        } else if (stillToServe <= 0) {
            pauseBefore(seek);
        } else {
            seek();
        }
    }

    /** A server that skips goes to the next place where somebody waits. */
    private void seek() {
        for (int ahead = 1; ahead <= route.size(); ahead++) {
            int next = (leg + ahead) % route.size();
            Line line = lines.get(route.get(next).queue());
            if (line.length() > 0 && line.equals(visited())) {
                leg = next;
                poll.schedule(0);
                return;
            } else if (line.length() > 0) {
                move(requireNonNull(shortcuts).between(visited().queue, line.queue), next, poll);
                return;
            }
        }
        idleUntil(earliestHead(), seek);
    }

    private void move(int move, int nextLeg, Event arrival) {
        double switchover = switchovers.get(move).nextDouble();
        observer.switches(move, now(), switchover);
        leg = nextLeg;
        arrival.schedule(switchover);
    }

    private void idleUntil(double time, Event next) {
        observer.idles(now(), time - now());
        next.schedule(time - now());
    }

    private void endCycle() {
        observer.endsCycle();
        if (stillToServe <= 0) {
            pauseBefore(poll);
        } else {
            poll.schedule(servedInCycle == 0 && leaps.areWorthwhile() ? leap() : 0);
        }
        servedInCycle = 0;
    }

    /** Without this an idle server would spin for ever, where switching takes no time. */
    private double leap() {
        IdleCycleSkipper.Leap leap = leaps.towards(earliestHead(), now());
        observer.leaps(now(), leap);
        for (; leg < leap.leg(); leg++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            switchovers.get(leg).nextDouble();
        }
        return leap.length();
    }

    @Override
    public double play(long customers) {
        stillToServe = customers;
        simulator.init();
        lines.forEach(Line::resume);
        paused.schedule(0);
        simulator.start();
        lines.forEach(line -> line.pause(now()));
        polled -= now();
        return now();
    }

    private void pauseBefore(Event next) {
        paused = next;
        simulator.stop();
    }

    private double earliestHead() {
        return lines.stream().mapToDouble(Line::head).min().orElseThrow();
    }

    private Line visited() {
        return lines.get(route.get(leg).queue());
    }

    private double now() {
        return simulator.time();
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
