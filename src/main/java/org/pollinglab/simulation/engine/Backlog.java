package org.pollinglab.simulation.engine;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.Variates;

/** A queue in the counting engine. It learns of its arrivals only when the server looks. */
final class Backlog {
    final int queue;
    final VisitRule rule;
    final Variates services;
    private final Variates gaps;
    private final @Nullable IntSupplier batches;
    private final int buffer;

    /** The arrival times of those who wait, in a ring whose length is a power of two. */
    private double[] ring = new double[16];

    private int first;
    int length;
    double nextArrival;

    Backlog(Draws draws, int queue) {
        this.queue = queue;
        this.rule = VisitRule.of(draws, queue);
        this.gaps = new Variates(draws.gaps(queue));
        this.services = new Variates(draws.services(queue));
        this.batches = draws.system().queue(queue).meanBatch() > 1 ? draws.batches(queue) : null;
        this.buffer = draws.system().queue(queue).buffer();
        this.nextArrival = draws.firstArrival(queue);
    }

    /** Nobody has left since the last look, so each arrival finds what it would have found at its own time. */
    void admitUpTo(double now, Witness witness) {
        while (nextArrival <= now) {
            int batch = batches == null ? 1 : batches.getAsInt();
            int admitted = Math.min(batch, buffer - length);
            if (length + admitted > ring.length) {
                grow(length + admitted);
            }
            for (int left = admitted; left > 0; left--) {
                ring[(first + length++) & (ring.length - 1)] = nextArrival;
            }
            witness.arrives(queue, nextArrival, admitted, batch - admitted);
            nextArrival += gaps.nextDouble();
        }
    }

    double head() {
        return length == 0 ? nextArrival : ring[first];
    }

    double takeHead() {
        double head = ring[first];
        first = (first + 1) & (ring.length - 1);
        length--;
        return head;
    }

    void moveClockBack(double elapsed) {
        for (int place = 0; place < length; place++) {
            ring[(first + place) & (ring.length - 1)] -= elapsed;
        }
        nextArrival -= elapsed;
    }

    private void grow(int needed) {
        double[] larger = new double[2 * Integer.highestOneBit(needed)];
        for (int place = 0; place < length; place++) {
            larger[place] = ring[(first + place) & (ring.length - 1)];
        }
        ring = larger;
        first = 0;
    }
}
