package org.pollinglab.simulation.engine;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.Variates;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * The definition of the model, as the server's events. Arrivals go before those of the same instant, so a customer who
 * arrives exactly at a polling or completion instant is present.
 */
public final class EventEngine {
    private final Simulator simulator;
    private final Witness witness;
    private final List<Line> lines;
    private final List<Leg> route;
    private final List<Variates> switchovers;
    private final Leaps leaps;
    private final Event poll;
    private final Event departure;
    private final Event cycleEnd;

    private int leg;
    private long found;
    private long servedInVisit;
    private long servedInCycle;
    private long stillToServe;

    public EventEngine(Draws draws, Witness witness) {
        PollingSystem system = draws.system();
        // A list beats a tree while few events are pending.
        this.simulator = new Simulator(system.size() < 20 ? new DoublyLinked() : new SplayTree());
        this.witness = witness;
        this.lines = IntStream.range(0, system.size())
                .mapToObj(queue -> new Line(simulator, draws, queue, witness))
                .toList();
        this.route = system.legs();
        this.switchovers = IntStream.range(0, route.size())
                .mapToObj(i -> new Variates(draws.switchovers(i)))
                .toList();
        this.leaps = new Leaps(draws);
        this.poll = event(this::poll);
        this.departure = event(this::serveOrLeave);
        this.cycleEnd = event(this::endCycle);
    }

    private void poll() {
        witness.polls(visited().queue, now());
        found = visited().length();
        servedInVisit = 0;
        serveOrLeave();
    }

    private void serveOrLeave() {
        Line line = visited();
        if (line.discipline.servesAnother(found, servedInVisit, line.length())) {
            serve(line);
        } else {
            leave();
        }
    }

    private void serve(Line line) {
        double service = line.services.nextDouble();
        witness.serves(line.queue, line.head(), now(), service);
        line.removeHead();
        servedInVisit++;
        servedInCycle++;
        stillToServe--;
        departure.schedule(service);
    }

    private void leave() {
        double switchover = switchovers.get(leg).nextDouble();
        witness.switches(leg, now(), switchover);
        leg = (leg + 1) % route.size();
        (leg == 0 ? cycleEnd : poll).schedule(switchover);
    }

    private void endCycle() {
        witness.endsCycle();
        if (stillToServe <= 0) {
            simulator.stop();
        } else {
            poll.schedule(servedInCycle == 0 && leaps.areWorthwhile() ? leap() : 0);
        }
        servedInCycle = 0;
    }

    /** Without this an idle server would spin for ever, where switching takes no time. */
    private double leap() {
        Leaps.Leap leap =
                leaps.towards(lines.stream().mapToDouble(Line::head).min().orElseThrow(), now());
        witness.leaps(now(), leap);
        for (; leg < leap.leg(); leg++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            switchovers.get(leg).nextDouble();
        }
        return leap.length();
    }

    /** Plays whole cycles until so many more are served, and returns the time that took. The clock is then zero again. */
    public double play(long customers) {
        stillToServe = customers;
        simulator.init();
        lines.forEach(Line::resume);
        poll.schedule(0);
        simulator.start();
        lines.forEach(line -> line.pause(now()));
        return now();
    }

    /** The arrival time of a queue's first unserved customer, which may lie in the future. */
    double head(int queue) {
        return lines.get(queue).head();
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
