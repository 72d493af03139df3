package org.pollinglab.analysis;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;

/** A built-in method: the systems that it supports, and its answer to each measure by place in the cycle. */
record Formula(String name, Features supported, BiFunction<Cycle, Measure, double[]> answer, Caveats caveats)
        implements Approximation {
    /** What is known of a formula's errors on a system, in the mean alone or in the spread too. */
    interface Caveats {
        List<String> on(PollingSystem system, boolean forSpread);
    }

    Formula(String name, Features supported, BiFunction<Cycle, Measure, double[]> answer) {
        this(name, supported, answer, (system, forSpread) -> List.of());
    }

    /** A formula that knows only the mean. */
    static Formula ofMeans(String name, Features supported, Function<Cycle, double[]> waits) {
        return new Formula(name, supported, (cycle, measure) -> {
            if (!measure.equals(Measure.MEAN)) {
                throw new NotApplicableException("it gives only mean waits");
            }
            return waits.apply(cycle);
        });
    }

    @Override
    public MeanWaits meanWaits(PollingSystem system) {
        return MeanWaits.of(predict(system, Measure.MEAN));
    }

    /** An order that ignores service times leaves the mean as it is. */
    @Override
    public double[] predict(PollingSystem system, Measure measure) {
        Cycle cycle = Cycle.of(system, measure.isSpread() ? supported : supported.and(Feature.ORDER));
        return cycle.inQueueOrder(answer.apply(cycle, measure));
    }

    Formula warning(Caveats known) {
        return new Formula(name, supported, answer, known);
    }

    /** This formula as one that ignores the variability of the arrivals. */
    Formula assumingPoisson() {
        return warning((system, forSpread) -> system.hasPoissonArrivals()
                ? List.of()
                : List.of(name + " rests on a law for Poisson arrivals, and takes no account of how these differ"));
    }

    @Override
    public List<String> warnings(PollingSystem system, Set<Measure> measures) {
        return caveats.on(system, measures.stream().anyMatch(Measure::isSpread));
    }
}
