package org.pollinglab.testbed.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** The systems behind the paper's two figures, at any load. */
public final class PaperFigures {
    private static final double[] LOADS = {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9};

    private PaperFigures() {}

    /** Three queues with a tenth, three tenths and six tenths of the load, and an arrival SCV of 3. */
    public static PollingSystem first(double load) {
        return PollingSystem.of(
                queue(1, 0.1 * load, 3, 1, 1), queue(2, 0.3 * load, 3, 1, 1), queue(3, 0.6 * load, 3, 1, 1));
    }

    /** Two unbalanced queues with short switch-overs and Poisson arrivals: a worst case for the closed form. */
    public static PollingSystem second(double load) {
        double service = 9.0 / 40;
        double rate = load / service / 6;
        return PollingSystem.of(queue(1, 5 * rate, 1, service, service / 5), queue(2, rate, 1, service, service / 5));
    }

    /** The points of both figures, about which other people's methods are asked. */
    public static List<Case> cases() {
        return IntStream.range(0, 2 * LOADS.length)
                .mapToObj(point -> new Case(
                        point + 1, point < LOADS.length ? first(LOADS[point]) : second(LOADS[point - LOADS.length])))
                .toList();
    }

    static List<PollingSystem> firstFigureSystems() {
        return Arrays.stream(LOADS).mapToObj(PaperFigures::first).toList();
    }

    private static Queue queue(int number, double rate, double arrivalScv, double service, double switchover) {
        return Queue.named("q" + number)
                .arrivals(Distribution.fit(1 / rate, arrivalScv))
                .service(Distribution.exponential(service))
                .switchover(Distribution.exponential(switchover));
    }
}
