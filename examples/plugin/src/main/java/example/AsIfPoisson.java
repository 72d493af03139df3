package example;

import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;

/** What it costs to ignore the arrivals' variability: the exact means of the same system with Poisson arrivals. */
public final class AsIfPoisson implements Approximation {
    @Override
    public String name() {
        return "as-if-poisson";
    }

    @Override
    public MeanWaits meanWaits(PollingSystem system) {
        return Approximations.exact()
                .meanWaits(system.withQueues(queue ->
                        queue.arrivals(Distribution.exponential(queue.arrivals().mean()))));
    }
}
