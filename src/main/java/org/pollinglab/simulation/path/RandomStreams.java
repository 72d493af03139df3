package org.pollinglab.simulation.path;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Seeds;

/**
 * The random input of one sample path, in ticks. Every source of times has a stream of its own, so the order in which
 * an engine asks does not matter.
 */
public record RandomStreams(PollingSystem system, double ticksPerUnit, long seed, Tap tap) {
    /** Lets somebody see the times that are drawn. */
    public interface Tap {
        Tap NONE = (source, sampler) -> sampler;

        /** A sampler with the same draws. The source is a place in {@link PollingSystem#times()}. */
        Sampler on(int source, Sampler sampler);
    }

    private static final int INTERARRIVALS = 0;
    private static final int SERVICES = 1;
    private static final int SWITCHOVERS = 2;
    private static final int LEAPS = 3;
    private static final int FIRST_ARRIVALS = 4;
    private static final int BATCHES = 5;
    private static final int DECISIONS = 6;
    private static final int PICKS = 7;
    private static final int PATIENCE = 8;
    private static final int ONWARD = 9;

    public RandomStreams(PollingSystem system, double ticksPerUnit, long seed) {
        this(system, ticksPerUnit, seed, Tap.NONE);
    }

    /**
     * Arrivals without randomness start at their offset, so the n-th interarrival time of a trace follows its n-th
     * service time.
     */
    public double firstArrival(int queue) {
        double steady = steadyFirstArrival(queue);
        return system.queue(queue)
                .profile()
                .map(profile -> new TimeChange(profile, ticksPerUnit).after(steady))
                .orElse(steady);
    }

    private double steadyFirstArrival(int queue) {
        Distribution arrivals = system.queue(queue).arrivals();
        return arrivals.isRandom()
                ? new Variates(sampler(arrivals, FIRST_ARRIVALS, queue)).nextDouble()
                : Ticks.snap(system.queue(queue).offset() * ticksPerUnit);
    }

    public Sampler interarrivalTimes(int queue) {
        Sampler steady = tap.on(2 * queue, sampler(system.queue(queue).arrivals(), INTERARRIVALS, queue));
        return system.queue(queue)
                .profile()
                .map(profile -> new TimeChange(profile, ticksPerUnit).of(steady, steadyFirstArrival(queue)))
                .orElse(steady);
    }

    public Sampler services(int queue) {
        return tap.on(2 * queue + 1, sampler(system.queue(queue).service(), SERVICES, queue));
    }

    public Sampler switchovers(int move) {
        return tap.on(2 * system.size() + move, sampler(system.moves().get(move).switchover(), SWITCHOVERS, move));
    }

    /**
     * The interarrival times of single customers, which are zero within a batch of arrivals. That keeps a loop out of
     * every arrival.
     */
    public Sampler interarrivalTimesPerCustomer(int queue) {
        if (system.queue(queue).meanBatch() == 1) {
            return interarrivalTimes(queue);
        }
        int[] sizes = system.queue(queue).batchSizes().stream()
                .mapToInt(Integer::intValue)
                .toArray();
        var betweenBatches = new Variates(interarrivalTimes(queue));
        UniformRandomProvider random = Seeds.stream(seed, BATCHES, queue);
        IntSupplier size = () -> sizes[sizes.length == 1 ? 0 : random.nextInt(sizes.length)];
        int[] lastOfBatch = {size.getAsInt() - 1};
        return block -> {
            Arrays.fill(block, 0);
            int last = lastOfBatch[0];
            for (; last < block.length; last += size.getAsInt()) {
                block[last] = betweenBatches.nextDouble();
            }
            lastOfBatch[0] = last - block.length;
        };
    }

    /** For an order of service that makes random choices. */
    public UniformRandomProvider picks(int queue) {
        return Seeds.stream(seed, PICKS, queue);
    }

    public Optional<Sampler> patience(int queue) {
        return system.queue(queue).patience().map(time -> sampler(time, PATIENCE, queue));
    }

    /** For where a customer goes after a service. */
    public UniformRandomProvider onward(int queue) {
        return Seeds.stream(seed, ONWARD, queue);
    }

    /** For a policy that makes random choices. */
    public UniformRandomProvider decisions() {
        return Seeds.stream(seed, DECISIONS);
    }

    UniformRandomProvider leaps() {
        return Seeds.stream(seed, LEAPS);
    }

    private Sampler sampler(Distribution times, int source, int index) {
        Sampler sampler = times.sampler(Seeds.stream(seed, source, index), ticksPerUnit);
        if (times.atoms().findAny().isEmpty()) {
            return sampler;
        }
        return block -> {
            sampler.fill(block);
            for (int i = 0; i < block.length; i++) {
                block[i] = Ticks.snap(block[i]);
            }
        };
    }
}
