package org.pollinglab.simulation.engine;

import java.util.function.IntSupplier;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Variates;

/** A queue in the counting engine. It learns of its arrivals only when the server looks. */
final class Backlog {
    final int queue;
    final VisitRule rule;
    private final Variates services;
    private final Variates gaps;

    private final int buffer;

    /** The arrival times of those who wait and then of the next to come, in a ring whose length is a power of two. */
    private double[] ring = new double[16];

    private double[] serviceTimes = new double[16];
    private int first;
    int length;
    double nextArrival;

    Backlog(RandomStreams draws, int queue) {
        this.queue = queue;
        this.rule = VisitRule.of(draws, queue);
        this.gaps = new Variates(
                draws.system().queue(queue).meanBatch() > 1
                        ? perCustomer(draws.gaps(queue), draws.batches(queue))
                        : draws.gaps(queue));
        this.services = new Variates(draws.services(queue));

        this.buffer = draws.system().queue(queue).buffer();
        this.nextArrival = draws.firstArrival(queue);
        ring[0] = nextArrival;
    }

    /** Nobody has left since the last look, so each arrival finds what it would have found at its own time. */
    void admitUpTo(double now, PathObserver observer) {
        while (nextArrival <= now) {
            int admitted = length < buffer ? 1 : 0;
            observer.arrives(queue, nextArrival, admitted, 1 - admitted);
            serviceTimes[(first + length) & (ring.length - 1)] = services.nextDouble();
            length += admitted;
            if (length == ring.length) {
                grow();
            }
            nextArrival += gaps.nextDouble();
            ring[(first + length) & (ring.length - 1)] = nextArrival;
        }
    }

    /** The gaps between customers, which are zero within a batch. That keeps a loop out of every arrival. */
    private static Sampler perCustomer(Sampler betweenBatches, IntSupplier batches) {
        var gaps = new Variates(betweenBatches);
        int[] leftOfBatch = {batches.getAsInt()};
        return block -> {
            for (int i = 0; i < block.length; i++) {
                boolean endsBatch = --leftOfBatch[0] == 0;
                block[i] = endsBatch ? gaps.nextDouble() : 0;
                leftOfBatch[0] = endsBatch ? batches.getAsInt() : leftOfBatch[0];
            }
        };
    }

    double head() {
        return ring[first];
    }

    double headService() {
        return serviceTimes[first];
    }

    double takeHead() {
        double head = ring[first];
        first = (first + 1) & (ring.length - 1);
        length--;
        return head;
    }

    void moveClockBack(double elapsed) {
        for (int place = 0; place <= length; place++) {
            ring[(first + place) & (ring.length - 1)] -= elapsed;
        }
        nextArrival -= elapsed;
    }

    private void grow() {
        ring = grown(ring);
        serviceTimes = grown(serviceTimes);
        first = 0;
    }

    private double[] grown(double[] full) {
        double[] larger = new double[2 * full.length];
        System.arraycopy(full, first, larger, 0, length - first);
        System.arraycopy(full, 0, larger, length - first, first);
        return larger;
    }
}
