package org.pollinglab.testbed.stress;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors.Miss;

/** A method's errors at one point. It has at least one. */
record Trial(SearchPoint point, Case subject, List<Miss> misses, List<String> warnings) {
    /** The miss that is surest to be large on this side. */
    Miss worst(Side side) {
        return misses.stream().max(comparingDouble(miss -> sure(miss, side))).orElseThrow();
    }

    double merit(Side side) {
        return sure(worst(side), side);
    }

    /** Trials of one kind compete with each other, which keeps the findings distinct. */
    List<Object> kind(Side side) {
        PollingSystem system = subject.system();
        return List.of(
                subject.classOfSystem(),
                Math.min(system.size(), 5),
                (int) (4 * subject.factors().load()),
                Math.signum(system.queue(worst(side).queue()).arrivals().scv() - 1));
    }

    /** What is left of an error beyond the noise, so that a search does not chase luck. Noise acts as a factor on the truth, and the luckiest of thousands of runs is two half-widths off. */
    static double sure(Miss miss, Side side) {
        return side.of((1 + miss.error()) * Math.exp(-side.of(2 * miss.truth().precision())) - 1);
    }
}
