package org.pollinglab.simulation.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntSupplier;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;

/** A queue in the event engine: its waiting customers, and the event of its next arrival. */
public final class Line extends Event {
    final int queue;
    final VisitRule rule;
    private final RandomVariateGen services;
    private final RandomVariateGen gaps;
    private final IntSupplier batches;
    private final int buffer;
    private final PathObserver observer;
    private Deque<Double> waiting = new ArrayDeque<>();
    private final Deque<Double> serviceTimes = new ArrayDeque<>();
    private double nextArrival;

    Line(Simulator simulator, RandomStreams draws, int queue, PathObserver observer) {
        super(simulator);
        this.queue = queue;
        this.rule = VisitRule.of(draws, queue);
        this.gaps = new Variates(draws.gaps(queue));
        this.services = new Variates(draws.services(queue));
        this.batches = draws.batches(queue);
        this.buffer = draws.system().queue(queue).buffer();
        this.observer = observer;
        this.nextArrival = draws.firstArrival(queue);
        // Before the server's events of the same instant.
        setPriority(0);
    }

    @Override
    public void actions() {
        int batch = batches.getAsInt();
        int admitted = Math.min(batch, buffer - waiting.size());
        for (int customer = 0; customer < batch; customer++) {
            double service = services.nextDouble();
            if (customer < admitted) {
                waiting.add(sim.time());
                serviceTimes.add(service);
            }
        }
        observer.arrives(queue, sim.time(), admitted, batch - admitted);
        schedule(gaps.nextDouble());
        nextArrival = time();
    }

    int length() {
        return waiting.size();
    }

    double nextArrival() {
        return nextArrival;
    }

    /** The arrival time of the first unserved customer, which may lie in the future. */
    double head() {
        return waiting.isEmpty() ? nextArrival : waiting.element();
    }

    double takeService() {
        return serviceTimes.remove();
    }

    double takeHead() {
        return waiting.remove();
    }

    void resume() {
        schedule(nextArrival);
    }

    /** Stops the arrivals, and moves their times to a clock that is back at zero. */
    void pause(double elapsed) {
        cancel();
        waiting = new ArrayDeque<>(
                waiting.stream().map(arrival -> arrival - elapsed).toList());
        nextArrival -= elapsed;
    }
}
