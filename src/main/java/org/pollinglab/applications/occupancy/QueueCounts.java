package org.pollinglab.applications.occupancy;

import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The numbers at one queue: over time, as visits find them, and as arrivals do. It must hear of the queue's events in their order. */
final class QueueCounts {
    final CountHistogram waiting = new CountHistogram();
    final CountHistogram waitingAtVisit = new CountHistogram();

    /** This and the next also count those in service. They stay empty unless they are asked for, since they cost time. */
    final CountHistogram inSystem = new CountHistogram();

    final CountHistogram inSystemAtArrival = new CountHistogram();

    private final boolean followsNumberInSystem;

    /** When the services under way end, as far as that is known. */
    private final PriorityQueue<Double> ends = new PriorityQueue<>();

    private int length;
    private int inService;
    private double countedUntil;

    QueueCounts(boolean followsNumberInSystem) {
        this.followsNumberInSystem = followsNumberInSystem;
    }

    /** An arrival finds the earlier members of its batch, but not one whose service ends at that instant. */
    void arrives(double time, boolean isLetIn) {
        advanceTo(time);
        if (followsNumberInSystem) {
            inSystemAtArrival.add(length + inService, 1);
        }
        length += isLetIn ? 1 : 0;
    }

    void stopsWaiting(double time, boolean isServed) {
        advanceTo(time);
        length--;
        inService += isServed && followsNumberInSystem ? 1 : 0;
    }

    void willDepart(double time) {
        if (followsNumberInSystem) {
            ends.add(time);
        }
    }

    void countVisit(long count) {
        waitingAtVisit.add((int) count, 1);
    }

    void moveClockBack(double elapsed) {
        advanceTo(elapsed);
        countedUntil = 0;
        List<Double> later = ends.stream().map(end -> end - elapsed).toList();
        ends.clear();
        ends.addAll(later);
    }

    void endBatch(boolean isKept) {
        Stream.of(waiting, waitingAtVisit, inSystem, inSystemAtArrival)
                .forEach(histogram -> histogram.endBatch(isKept));
    }

    private void advanceTo(double time) {
        while (!ends.isEmpty() && ends.element() <= time) {
            countUntil(ends.remove());
            inService--;
        }
        countUntil(time);
    }

    private void countUntil(double time) {
        waiting.add(length, time - countedUntil);
        if (followsNumberInSystem) {
            inSystem.add(length + inService, time - countedUntil);
        }
        countedUntil = time;
    }
}
