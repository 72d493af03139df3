package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** Random systems that the numerical method covers, from easy to hard ones. */
public final class RandomPhaseTypeSystems {
    private RandomPhaseTypeSystems() {}

    /**
     * Two to four exhaustive or gated queues at a load of 0.05 to 0.98. Rates differ by up to 30 times, and services by up to 10. Arrivals have an SCV
     * of 0.15 to 15, and a fifth of them are correlated. Switch-overs are 0.03 to 10 times the services.
     */
    public static PollingSystem numbered(long seed) {
        var random = new SplittableRandom(seed);
        int size = 2 + random.nextInt(3);
        double switchover = logUniform(random, 0.03, 10);
        List<Queue> queues = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Queue queue = Queue.named("q" + i)
                    .arrivals(arrivals(random, i).withMean(logUniform(random, 100, 3000)))
                    .service(time(random, logUniform(random, 0.3, 3)))
                    .switchover(time(random, switchover * logUniform(random, 0.5, 2)));
            queues.add(random.nextBoolean() ? queue.gated() : queue);
        }
        PollingSystem light = PollingSystem.of(queues);
        return light.withArrivalsScaled(random.nextDouble(0.05, 0.98) / light.load());
    }

    private static Distribution arrivals(SplittableRandom random, int queue) {
        int kind = random.nextInt(queue == 0 ? 1 : 0, 5);
        if (kind == 0) {
            return Distribution.exponential(1);
        }
        if (kind > 1) {
            return Distribution.fit(1, logUniform(random, 0.15, 15));
        }
        double burst = logUniform(random, 2, 10);
        double change = logUniform(random, 0.05, 1);
        return Distribution.map(
                new double[][] {{-burst - change, change}, {change / 2, -0.5 - change / 2}}, new double[][] {
                    {burst, 0}, {0, 0.5}
                });
    }

    private static Distribution time(SplittableRandom random, double mean) {
        return switch (random.nextInt(6)) {
            case 0 -> Distribution.deterministic(mean);
            case 1 -> Distribution.gamma(mean, random.nextDouble(0.5, 3));
            default -> Distribution.fit(mean, logUniform(random, 0.2, 5));
        };
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
