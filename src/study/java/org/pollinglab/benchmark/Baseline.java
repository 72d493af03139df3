package org.pollinglab.benchmark;

import java.util.ArrayDeque;
import java.util.Deque;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * System A with exhaustive service, as an SSJ user would write it: events on the default event list, MRG32k3a,
 * ExponentialGen and Tally. It reuses its events and allocates one object per customer.
 */
final class Baseline {
    private final Simulator simulator = new Simulator();
    private final Line[] lines;
    private final Event server = new Server();
    private int visited;
    private long stillToServe;

    Baseline(double load) {
        lines = new Line[] {new Line(0.1 * load), new Line(0.3 * load), new Line(0.6 * load)};
        simulator.init();
        for (Line line : lines) {
            line.schedule(line.gaps.nextDouble());
        }
        server.schedule(0);
    }

    /** Serves so many more customers, and returns the tallies of their waits. */
    Tally[] serve(long customers) {
        for (Line line : lines) {
            line.waits.init();
        }
        stillToServe = customers;
        simulator.start();
        return new Tally[] {lines[0].waits, lines[1].waits, lines[2].waits};
    }

    private final class Line extends Event {
        final RandomVariateGen gaps;
        final RandomVariateGen services = new ExponentialGen(new MRG32k3a(), 1);
        final RandomVariateGen switchovers = new ExponentialGen(new MRG32k3a(), 1);
        final Deque<Double> waiting = new ArrayDeque<>();
        final Tally waits = new Tally();

        Line(double rate) {
            super(simulator);
            gaps = new ExponentialGen(new MRG32k3a(), rate);
        }

        @Override
        public void actions() {
            waiting.add(simulator.time());
            schedule(gaps.nextDouble());
        }
    }

    /** The end of a service or of a switch-over. */
    private final class Server extends Event {
        Server() {
            super(simulator);
        }

        @Override
        public void actions() {
            Line line = lines[visited];
            if (line.waiting.isEmpty()) {
                visited = (visited + 1) % lines.length;
                schedule(line.switchovers.nextDouble());
            } else {
                line.waits.add(simulator.time() - line.waiting.remove());
                schedule(line.services.nextDouble());
                if (--stillToServe == 0) {
                    simulator.stop();
                }
            }
        }
    }
}
