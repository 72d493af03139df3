package org.pollinglab.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Leaps.Leap;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * The definition of the model, as its events. Arrivals go before the server's events of the same instant, so a
 * customer who arrives exactly at a polling or completion instant is present.
 */
final class EventEngine implements SamplePath {
    /** Hears of every arrival, and of every service and switch-over as it starts. Times are in ticks since the stretch began. */
    interface Witness {
        Witness NOBODY = new Witness() {};

        default void arrives(int queue, double time) {}

        default void serves(int queue, double arrival, double start, double length) {}

        default void switches(int from, double start, double length) {}
    }

    private final PollingSystem system;
    private final double ticks;
    private final Witness witness;
    private final Simulator simulator;
    private final List<Line> lines;
    private final List<Variates> switchovers;
    private final Leaps leaps;
    private final Event poll;
    private final Event departure;
    private final Event cycleEnd;

    private Stretch stretch;
    private WaitListener listener = WaitListener.NOBODY;
    private int leg;
    private double polled;
    private double firstArrival;
    private double firstGap;
    private long found;
    private long servedInVisit;
    private long servedInCycle;
    private long stillToServe;

    EventEngine(Draws draws, Witness witness) {
        this.system = draws.system();
        this.ticks = draws.ticksPerUnit();
        this.witness = witness;
        this.simulator = new Simulator(system.size() < 20 ? new DoublyLinked() : new SplayTree());
        this.leaps = new Leaps(draws);
        this.lines = IntStream.range(0, system.size())
                .mapToObj(queue -> new Line(draws, queue))
                .toList();
        this.switchovers = IntStream.range(0, system.legs().size())
                .mapToObj(i -> new Variates(draws.switchovers(i)))
                .toList();

        this.stretch = new Stretch(system.size());
        this.poll = serverEvent(this::poll);
        this.departure = serverEvent(this::serveOrLeave);
        this.cycleEnd = serverEvent(this::endCycle);
    }

    /** A queue's waiting customers, and the event of its next arrival. */
    private final class Line extends Event {
        final int queue;
        final RandomVariateGen gaps;
        final RandomVariateGen services;
        final @Nullable EmptySpells spells;
        Deque<Double> waiting = new ArrayDeque<>();
        double lastServedArrival;
        double nextArrival;

        Line(Draws draws, int queue) {
            super(simulator);
            this.queue = queue;
            gaps = new Variates(draws.gaps(queue));
            services = new Variates(draws.services(queue));
            spells = EmptySpells.of(draws, queue, leaps);
            nextArrival = draws.firstArrival(queue);

            setPriority(0);
        }

        @Override
        public void actions() {
            waiting.add(now());
            witness.arrives(queue, now());
            schedule(gaps.nextDouble());
            nextArrival = time();
        }

        double head() {
            return waiting.isEmpty() ? nextArrival : waiting.element();
        }

        void moveClockBack(double elapsed) {
            waiting = new ArrayDeque<>(
                    waiting.stream().map(arrival -> arrival - elapsed).toList());
            nextArrival -= elapsed;
            lastServedArrival -= elapsed;
        }
    }

    private void poll() {
        Line line = lines.get(visited());
        polled = now();
        firstArrival = line.head();
        firstGap = firstArrival - line.lastServedArrival;
        found = line.waiting.size();
        servedInVisit = 0;
        serveOrLeave();
    }

    private void serveOrLeave() {
        int queue = visited();
        if (system.queue(queue)
                .discipline()
                .servesAnother(found, servedInVisit, lines.get(queue).waiting.size())) {
            serve(queue);
        } else {
            leave(queue);
        }
    }

    private void serve(int queue) {
        countService(queue);
        double arrival = lines.get(queue).waiting.remove();
        double service = lines.get(queue).services.nextDouble();
        stretch.waited[queue] += now() - arrival;
        stretch.busy[queue] += service;
        listener.waited(queue, now() - arrival);
        witness.serves(queue, arrival, now(), service);
        lines.get(queue).lastServedArrival = arrival;
        servedInVisit++;
        servedInCycle++;
        stillToServe--;
        departure.schedule(service);
    }

    private void leave(int queue) {
        countVisit(lines.get(queue).spells);
        Distribution times = system.legs().get(leg).switchover();
        double switchover = switchovers.get(leg).nextDouble();
        countSwitching(switchover, times.mean() * ticks, times.secondMoment() * ticks * ticks);
        witness.switches(queue, now(), switchover);
        leg = (leg + 1) % switchovers.size();
        (leg == 0 ? cycleEnd : poll).schedule(switchover);
    }

    private void endCycle() {
        Leap leap = Leap.NONE;
        stretch.cycles++;
        if (stillToServe <= 0) {
            simulator.stop();
        } else if (servedInCycle == 0 && leaps.areWorthwhile()) {
            leap = leaps.towards(lines.stream().mapToDouble(Line::head).min().orElseThrow(), now());
            countSwitching(leap.length(), leap.mean(), leap.secondMoment());
        }
        for (; leg < leap.leg(); leg++) {
            // Every leg uses one draw per cycle, as in the fast engine.
            switchovers.get(leg).nextDouble();
        }
        servedInCycle = 0;
        poll.schedule(leap.length());
    }

    @Override
    public Stretch advance(long customers, WaitListener listener) {
        this.stretch = new Stretch(system.size());
        this.listener = listener;
        this.stillToServe = customers;
        simulator.init();
        for (int k = 0; k < lines.size(); k++) {
            lines.get(k).schedule(lines.get(k).nextArrival);
            stretch.lagChange[k] = lines.get(k).head();
        }
        poll.schedule(0);
        simulator.start();
        stretch.elapsed = now();
        poll.cancel();
        for (int k = 0; k < lines.size(); k++) {
            lines.get(k).cancel();
            EmptySpells spells = lines.get(k).spells;
            if (spells != null) {
                spells.close(stretch, k);
            }
            lines.get(k).moveClockBack(stretch.elapsed);
            stretch.lagChange[k] -= lines.get(k).head();
        }
        return stretch;
    }

    private void countService(int queue) {
        stretch.served[queue]++;
        for (int k = 0; k < lines.size(); k++) {
            double lag = now() - lines.get(k).head();
            stretch.weightedLag[k] += system.queue(queue).service().mean() * ticks * lag;
            if (Stretch.isPaired(lines.size())) {
                stretch.lagAtServices[queue][k] += lag;
            } else {
                stretch.workloadAtServices[queue] += system.queue(k).load() * lag;
            }
        }
    }

    private void countVisit(@Nullable EmptySpells spells) {
        if (spells != null && servedInVisit == 0) {
            spells.polledEmpty(now());
        } else if (spells != null) {
            spells.visited(polled, now(), firstArrival, firstGap);
            spells.scorePending();
        }
    }

    private void countSwitching(double length, double mean, double secondMoment) {
        stretch.addSwitching(length, mean, secondMoment);
        for (int k = 0; k < lines.size(); k++) {
            stretch.weightedLag[k] += mean * (now() - lines.get(k).head());
        }
    }

    private int visited() {
        return system.legs().get(leg).queue();
    }

    private double now() {
        return simulator.time();
    }

    private Event serverEvent(Runnable action) {
        return new Event(simulator) {
            @Override
            public void actions() {
                action.run();
            }
        };
    }
}
