package org.pollinglab;

import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.ServiceOrder;

/** Random stable models that combine the policies and the server rules. */
public final class RandomModels {
    private static final List<String> DISCIPLINES = List.of(
            "exhaustive",
            "exhaustive",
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
            "binomial-gated(0.6)",
            "binomial-exhaustive(0.4)",
            "bernoulli(0.7)");

    private final SplittableRandom random;

    /** Without chance every time is fixed or a trace, and so is every decision. */
    private final boolean isRandom;

    private final int servers;

    /** Whether the rules of plants and junctions are among them. */
    private final boolean isPlant;

    private RandomModels(long seed, boolean isRandom) {
        this.random = new SplittableRandom(seed);
        this.isRandom = isRandom;
        this.isPlant = oneIn(2);
        this.servers = isPlant && oneIn(3) ? 2 + random.nextInt(2) : 1;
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
                if (system.saturation() < 0.7) {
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
        List<Queue> queues = new ArrayList<>(IntStream.range(0, size)
                .mapToObj(i -> queue(i, size))
                .map(queue -> !switches ? queue : setsUp ? queue.setup(move()) : queue.switchover(move()))
                .toList());
        List<Stop> stops = new ArrayList<>(
                queues.stream().map(queue -> Stop.at(queue.name())).toList());
        if (size > 1 && oneIn(3)) {
            stops.remove(0);
            stops.set(0, isPlant && !oneIn(3) ? Stop.parallel("q1", "q0") : Stop.priority("q1", "q0"));
            queues.set(0, queues.get(0).setup(Distribution.ZERO).switchover(Distribution.ZERO));
        }
        if (oneIn(3)) {
            stops.add(random.nextInt(stops.size() + 1), stops.get(random.nextInt(stops.size())));
        }
        Routing routing = (stops.size() == size && stops.stream().noneMatch(Stop::isShared)
                        ? Routing.CYCLIC
                        : Routing.CYCLIC.stops(stops))
                .servers(servers);
        if (switches && oneIn(4)) {
            routing = routing.changeovers("q0", Map.of("q" + (size - 1), move()));
        }
        if (isPlant && servers == 1 && oneIn(4)) {
            queues.replaceAll(queue -> {
                double green = between(3, 6);
                return queue.discipline(Discipline.EXHAUSTIVE).visits(green, green);
            });
            return PollingSystem.of(queues, routing.cycle(7 * stops.size()).overrun(Overrun.FINISH));
        }
        return PollingSystem.of(
                queues,
                switch (random.nextInt(9)) {
                    case 0, 1 -> routing.skippingEmptyQueues();
                    case 2 -> routing.choosing(oneIn(2) ? "waiting" : "oldest");
                    case 3 -> isRandom ? routing.random() : routing;
                    default -> routing;
                });
    }

    private Queue queue(int position, int size) {
        int batch = oneIn(5) ? 2 + random.nextInt(2) : 1;
        Queue queue = Queue.named("q" + position)
                .arrivals(time(size * batch * between(2, 6) / (servers == 1 ? 1 : 1.5)))
                .service(time(between(0.5, 1.5)))
                .discipline(Discipline.parse(DISCIPLINES.get(random.nextInt(DISCIPLINES.size() - (isRandom ? 0 : 3)))))
                .batches(batch > 1 && isRandom ? new int[] {batch - 1, batch + 1} : new int[] {batch});
        boolean isExhaustive = queue.discipline().equals(Discipline.EXHAUSTIVE);
        double min = isExhaustive && oneIn(3) ? between(0.5, 3) : 0;
        queue = queue.visits(min, oneIn(4) ? min + between(2, 6) : Double.POSITIVE_INFINITY);
        queue = oneIn(4)
                ? queue.order(List.of(ServiceOrder.LCFS, ServiceOrder.SJF, ServiceOrder.RANDOM)
                        .get(random.nextInt(isRandom ? 3 : 2)))
                : queue;
        queue = oneIn(4) ? queue.buffer(1 + random.nextInt(5)) : queue;
        queue = !queue.arrivals().isRandom() && (servers > 1 || oneIn(2)) ? queue.offset(between(0, 30)) : queue;
        if (!isPlant) {
            return queue;
        }
        queue = isExhaustive && oneIn(3) ? queue.extension(between(0.5, 2)) : queue;
        queue = oneIn(4) ? queue.patience(time(between(4, 12))) : queue;
        queue = oneIn(4) ? queue.serviceBatch(2 + random.nextInt(2)) : queue;
        return switch (random.nextInt(7)) {
            case 0 -> queue.batches(1).population(1 + random.nextInt(3));
            case 1 -> queue.profile(new Profile(64, List.of(1.0, 2.0, 0.0, 1.0)));
            case 2 ->
                queue.then(isRandom ? Map.of("q" + random.nextInt(size), 0.4) : Map.of("q" + (position + 1), 1.0));
            default -> queue;
        };
    }

    private Distribution move() {
        return isRandom ? time(between(0.125, 1)) : deterministic(between(0.125, 1));
    }

    private Distribution time(double mean) {
        if (oneIn(5)) {
            return deterministic(mean);
        }
        if (!isRandom) {
            return Distribution.trace(DoubleStream.generate(() -> between(0, 2 * mean))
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

    /** In eighths, so that sums are exact and ties are common. Which of several servers acts first at a tie is no rule of the model. */
    private double between(double from, double to) {
        double value = random.nextDouble(from, to);
        return servers > 1 ? value : Math.max(isPlant ? 1 : 0, Math.rint(8 * value)) / 8;
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }
}
