package org.pollinglab.simulation.estimator;

import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The numbers at one queue: over time, as visits find them, and as arrivals do. It must hear of the queue's events in their order. */
public final class QueueCounts {
    public final CountHistogram waiting = new CountHistogram();
    public final CountHistogram waitingAtVisit = new CountHistogram();

    /** These two also count those in service. They stay empty unless they are asked for, since they cost time. */
    public final CountHistogram inSystem = new CountHistogram();

    public final CountHistogram inSystemAtArrival = new CountHistogram();

    private final boolean countsServices;

    /** When the services under way end, as far as that is known. */
    private final PriorityQueue<Double> ends = new PriorityQueue<>();

    private int length;
    private int inService;
    private double changed;

    QueueCounts(boolean countsServices) {
        this.countsServices = countsServices;
    }

    /** An arrival finds the earlier members of its batch, but not one whose service ends at that instant. */
    public void arrives(double time, boolean isLetIn) {
        advanceTo(time);
        if (countsServices) {
            inSystemAtArrival.add(length + inService, 1);
        }
        length += isLetIn ? 1 : 0;
    }

    public void stopsWaiting(double time, boolean isServed) {
        advanceTo(time);
        length--;
        inService += isServed && countsServices ? 1 : 0;
    }

    public void willDepart(double time) {
        if (countsServices) {
            ends.add(time);
        }
    }

    public void isFoundWith(long count) {
        waitingAtVisit.add((int) count, 1);
    }

    void moveClockBack(double elapsed) {
        advanceTo(elapsed);
        changed = 0;
        List<Double> later = ends.stream().map(end -> end - elapsed).toList();
        ends.clear();
        ends.addAll(later);
    }

    void endSubrun(boolean counts) {
        Stream.of(waiting, waitingAtVisit, inSystem, inSystemAtArrival)
                .forEach(histogram -> histogram.endSubrun(counts));
    }

    private void advanceTo(double time) {
        while (!ends.isEmpty() && ends.element() <= time) {
            book(ends.remove());
            inService--;
        }
        book(time);
    }

    private void book(double time) {
        waiting.add(length, time - changed);
        if (countsServices) {
            inSystem.add(length + inService, time - changed);
        }
        changed = time;
    }
}
