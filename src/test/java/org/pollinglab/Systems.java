package org.pollinglab;

import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;

/** Systems that several tests share. */
public final class Systems {
    private Systems() {}

    /** System A: rates 0.07, 0.21 and 0.42, with exponential service and switch-over times of mean 1. */
    public static PollingSystem a() {
        return PollingSystem.of(poisson("a", 0.07), poisson("b", 0.21), poisson("c", 0.42));
    }

    /** At load 0.76, with a saturation of 0.96 at both limited queues. */
    public static PollingSystem twoNearTheirLimits() {
        return PollingSystem.of(
                poisson("a", 0.2).discipline(Discipline.limited(3)),
                poisson("b", 0.26).discipline(Discipline.limited(4)),
                poisson("c", 0.3));
    }

    public static Queue poisson(String name, double rate) {
        return Queue.named(name)
                .arrivals(exponential(1 / rate))
                .service(exponential(1))
                .switchover(exponential(1));
    }

    public static PollingSystem symmetric(int queues, double rate, Discipline discipline) {
        return PollingSystem.of(IntStream.range(0, queues)
                .mapToObj(i -> poisson("q" + i, rate).discipline(discipline))
                .toList());
    }

    public static PollingSystem gated(PollingSystem system) {
        return system.withQueues(Queue::gated);
    }

    public static PollingSystem withArrivalScv(PollingSystem system, double scv) {
        return system.withQueues(queue -> queue.arrivals(fit(queue.arrivals().mean(), scv)));
    }

    public static PollingSystem withSwitchover(PollingSystem system, Distribution time) {
        return system.withQueues(queue -> queue.switchover(time));
    }

    /** One to twelve queues, exhaustive and gated at random, with unequal times of every kind of fit. */
    public static PollingSystem random(long seed) {
        var random = new Random(seed);
        double[] weights = random.doubles(1 + random.nextInt(12), 0.2, 1).toArray();
        double load = random.nextDouble(0.05, 0.9) / Arrays.stream(weights).sum();
        List<Queue> queues = new ArrayList<>();
        for (double weight : weights) {
            double service = random.nextDouble(0.3, 3);
            queues.add(Queue.named("q" + queues.size())
                    .arrivals(fit(service / (weight * load), scv(random)))
                    .service(fit(service, scv(random)))
                    .switchover(fit(random.nextDouble(0.1, 3), scv(random)))
                    .discipline(random.nextBoolean() ? Discipline.GATED : Discipline.EXHAUSTIVE));
        }
        return PollingSystem.of(queues);
    }

    /** A random system on a shuffled table with one to three visits to each queue. */
    public static PollingSystem randomTable(long seed) {
        var random = new Random(~seed);
        List<Queue> queues = random(seed).queues();
        List<String> route = new ArrayList<>();
        queues.forEach(queue -> route.addAll(Collections.nCopies(1 + random.nextInt(3), queue.name())));
        Collections.shuffle(route, random);
        return PollingSystem.of(queues, Routing.CYCLIC.route(route));
    }

    public static Arbitrary<PollingSystem> any() {
        return Arbitraries.longs().map(Systems::random);
    }

    private static double scv(Random random) {
        return switch (random.nextInt(6)) {
            case 0 -> 0;
            case 1 -> 1;
            default -> Math.exp(random.nextDouble(-2.5, 1.5));
        };
    }
}
