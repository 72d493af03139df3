package org.pollinglab;

import static org.pollinglab.Systems.a;
import static org.pollinglab.Systems.gated;
import static org.pollinglab.Systems.withSwitchover;
import static org.pollinglab.distribution.Distribution.ZERO;
import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.util.List;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/**
 * Poisson systems with their exact waits. The figures come from an independent implementation, and the first three
 * also from the LINE solver. The single queues follow from the M/G/1 vacation model.
 */
public record KnownSystem(String name, PollingSystem system, MeanWaits waits, double lastDigit) {
    public static List<KnownSystem> all() {
        Queue vacation = Queue.named("only")
                .arrivals(exponential(2))
                .service(fit(0.25, 0.5))
                .switchover(fit(0.5, 0.5));
        return List.of(
                new KnownSystem("A", a(), MeanWaits.of(8.4837347, 7.3124454, 5.3020437), 1e-7),
                new KnownSystem("A, gated", gated(a()), MeanWaits.of(7.7377238, 8.6638268, 10.1173548), 1e-7),
                new KnownSystem(
                        "A, no switch-over",
                        withSwitchover(a(), ZERO),
                        MeanWaits.of(3.182334, 2.824001, 1.946500),
                        1e-6),
                new KnownSystem(
                        "A, gated, no switch-over",
                        gated(withSwitchover(a(), ZERO)),
                        MeanWaits.of(1.921320, 2.151612, 2.492863),
                        1e-6),
                new KnownSystem("mixed", mixed(), MeanWaits.of(7.76006951, 11.73517787, 6.7159703), 1e-8),
                new KnownSystem("one queue", PollingSystem.of(vacation), MeanWaits.of(45.0 / 112), 1e-14),
                new KnownSystem(
                        "one gated queue", PollingSystem.of(vacation.gated()), MeanWaits.of(53.0 / 112), 1e-14));
    }

    /** Unequal switch-over times, one of them deterministic, and both disciplines. */
    public static PollingSystem mixed() {
        return PollingSystem.of(
                a().queue(0),
                a().queue(1).service(fit(2, 0.25)).switchover(fit(0.5, 0)).gated(),
                a().queue(2).service(fit(0.5, 2)).switchover(fit(2, 0.5)));
    }

    @Override
    public String toString() {
        return name;
    }
}
