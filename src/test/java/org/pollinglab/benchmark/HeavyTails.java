package org.pollinglab.benchmark;

import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** A system in which to try a heavy tail, for tests and studies. */
public final class HeavyTails {
    private HeavyTails() {}

    /** Data of about 1, with a single long time among them. */
    public static Distribution withOutlier(int values, double outlier) {
        return Distribution.resample(IntStream.range(0, values)
                .mapToDouble(i -> i == 0 ? outlier : 0.5 + (double) i / values)
                .toArray());
    }

    public static PollingSystem system(UnaryOperator<Queue> change) {
        return PollingSystem.of(change.apply(Systems.poisson("a", 0.3)), Systems.poisson("b", 0.2));
    }
}
