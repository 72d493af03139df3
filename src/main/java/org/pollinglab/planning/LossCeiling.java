package org.pollinglab.planning;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;

/**
 * The share of each queue's customers that the present design loses, which no other design may exceed. Waits are those of the
 * customers who are served, so without this ceiling a search would shorten them by driving away those who wait longest.
 */
final class LossCeiling {
    /** It admits every design. */
    static final LossCeiling NONE = new LossCeiling(List.of());

    /** By queue. */
    private final List<Double> shares;

    private LossCeiling(List<Double> shares) {
        this.shares = shares;
    }

    /** The ceiling that the present design's waits set. */
    static LossCeiling of(Waits present, Objective objective) {
        if (!objective.hasLossCeiling(present.system())) {
            return NONE;
        }
        return new LossCeiling(IntStream.range(0, present.system().size())
                .mapToObj(queue -> present.loss(queue).value())
                .toList());
    }

    /**
     * The ceiling for designs that are scored by this method.
     *
     * @throws BadInputException if there should be one, but the present design is unstable
     */
    static LossCeiling by(Method method, PollingSystem present, Objective objective) {
        if (!objective.hasLossCeiling(present)) {
            return NONE;
        }
        try {
            return of(method.waits(present), objective);
        } catch (UnstableException unstable) {
            throw new BadInputException(
                    "no design may lose more customers than the present one, which is unstable; start from a stable one, or give {measure} loss");
        }
    }

    boolean admits(Waits design) {
        return IntStream.range(0, shares.size())
                .allMatch(queue -> design.loss(queue).value() <= shares.get(queue));
    }
}
