package org.pollinglab;

import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.ServiceOrder;

/** Random stable models that combine the server rules. */
public final class RandomModels {
    private final SplittableRandom random;

    /** Without chance every time is fixed or a trace, in eighths, so that sums are exact and ties are common. */
    private final boolean hasChance;

    private RandomModels(long seed, boolean hasChance) {
        this.random = new SplittableRandom(seed);
        this.hasChance = hasChance;
    }

    public static PollingSystem withChance(long seed) {
        return new RandomModels(seed, true).next();
    }

    public static PollingSystem withoutChance(long seed) {
        return new RandomModels(seed, false).next();
    }

    private PollingSystem next() {
        while (true) {
            try {
                PollingSystem system = draw();
                if (system.saturation() < 0.75) {
                    return system;
                }
            } catch (BadInputException refused) {
                // It is unstable, or two of its rules do not go together. Another is drawn.
            }
        }
    }

    private PollingSystem draw() {
        int size = 1 + random.nextInt(4);
        boolean setsUp = random.nextBoolean();
        boolean switches = !oneIn(5);
        List<Queue> queues = IntStream.range(0, size)
                .mapToObj(i -> queue("q" + i, size))
                .map(queue -> !switches ? queue : setsUp ? queue.setup(move()) : queue.switchover(move()))
                .toList();
        List<String> route = new ArrayList<>(queues.stream().map(Queue::name).toList());
        Routing routing = Routing.CYCLIC;
        if (oneIn(3)) {
            route.add(random.nextInt(size + 1), "q" + random.nextInt(size));
            routing = routing.route(route);
        }
        if (switches && oneIn(4)) {
            routing = routing.changeovers("q0", Map.of("q" + (size - 1), move()));
        }
        if (size > 1 && oneIn(5)) {
            routing = routing.stops(Stream.concat(
                            Stream.of(Stop.priority("q1", "q0")),
                            route.stream()
                                    .filter(name -> !name.equals("q0"))
                                    .skip(1)
                                    .map(Stop::at))
                    .toList());
            queues = queues.stream()
                    .map(queue -> queue.name().equals("q0")
                            ? queue.setup(Distribution.ZERO).switchover(Distribution.ZERO)
                            : queue)
                    .toList();
        }
        return PollingSystem.of(
                queues,
                switch (random.nextInt(9)) {
                    case 0, 1 -> routing.skippingEmptyQueues();
                    case 2 -> routing.choosing(oneIn(2) ? "waiting" : "oldest");
                    case 3 -> hasChance ? routing.random() : routing;
                    default -> routing;
                });
    }

    private Queue queue(String name, int size) {
        int batch = oneIn(5) ? 2 + random.nextInt(2) : 1;
        Queue queue = Queue.named(name)
                .arrivals(time(size * batch * eighths(2, 6)))
                .service(time(eighths(0.5, 1.5)))
                .discipline(discipline())
                .batches(batch > 1 && hasChance ? new int[] {batch - 1, batch + 1} : new int[] {batch});
        queue = oneIn(4)
                ? queue.order(List.of(
                                ServiceOrder.LCFS,
                                ServiceOrder.SJF,
                                hasChance ? ServiceOrder.RANDOM : ServiceOrder.FCFS)
                        .get(random.nextInt(3)))
                : queue;
        double min = queue.discipline().equals(Discipline.EXHAUSTIVE) && oneIn(3) ? eighths(0.5, 3) : 0;
        queue = queue.visits(min, oneIn(4) ? min + eighths(2, 6) : Double.POSITIVE_INFINITY);
        queue = oneIn(4) ? queue.buffer(1 + random.nextInt(5)) : queue;
        return !queue.arrivals().isRandom() && oneIn(2) ? queue.offset(eighths(0, 30)) : queue;
    }

    private Discipline discipline() {
        List<String> all = List.of(
                "exhaustive",
                "exhaustive",
                "gated",
                "1-limited",
                "3-limited",
                "decrementing",
                "multi-gated(2)",
                "gated-limited(2)",
                "globally-gated",
                "while: waiting > 0 and served < 1 + q0.waiting",
                hasChance ? "binomial-gated(0.6)" : "gated",
                hasChance ? "binomial-exhaustive(0.4)" : "exhaustive",
                hasChance ? "bernoulli(0.7)" : "exhaustive");
        return Discipline.parse(all.get(random.nextInt(all.size())));
    }

    private Distribution move() {
        return hasChance ? time(eighths(0.125, 1)) : deterministic(eighths(0.125, 1));
    }

    private Distribution time(double mean) {
        if (oneIn(5)) {
            return deterministic(mean);
        }
        if (!hasChance) {
            return Distribution.trace(DoubleStream.generate(() -> eighths(0, 2 * mean))
                    .limit(97 + random.nextInt(50))
                    .toArray());
        }
        return switch (random.nextInt(7)) {
            case 0 -> Distribution.gamma(mean, 1 + random.nextInt(3));
            case 1 -> Distribution.weibull(mean, 1 + random.nextInt(2));
            case 2 -> Distribution.uniform(0, 2 * mean);
            case 3 -> Distribution.fit(mean, random.nextDouble(0.2, 3));
            default -> exponential(mean);
        };
    }

    private double eighths(double from, double to) {
        return Math.rint(8 * random.nextDouble(from, to)) / 8;
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }
}
