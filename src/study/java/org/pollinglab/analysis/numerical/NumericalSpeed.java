package org.pollinglab.analysis.numerical;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;

/** Measures the warm CPU time of one solution to the default precision, on a scattered sample of the paper's systems without Poisson arrivals. */
public final class NumericalSpeed {
    /** A prime, so that the sample meets all values of each parameter of the grid. */
    private static final int ONE_IN = 17;

    private NumericalSpeed() {}

    public static void main(String[] arguments) {
        // The first round is only for the compiler.
        millisecondsFor(3);
        for (int queues = 2; queues <= 5; queues++) {
            DescriptiveStatistics times = millisecondsFor(queues);
            System.out.printf(
                    Locale.ROOT,
                    "%d queues: %d of %d solved, in %.0f ms on average and %.0f ms at most%n",
                    queues,
                    times.getN(),
                    sample(queues).size(),
                    times.getMean(),
                    times.getMax());
        }
    }

    private static DescriptiveStatistics millisecondsFor(int queues) {
        var times = new DescriptiveStatistics();
        for (PollingSystem system : sample(queues)) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            try {
                NumericalMethod.to(NumericalMethod.DEFAULT_PRECISION).solve(system);
                times.addValue((double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6);
            } catch (NotApplicableException declined) {
                // It counts as not solved.
            }
        }
        return times;
    }

    private static List<PollingSystem> sample(int queues) {
        return Plan.paper().cases().stream()
                .filter(each ->
                        each.system().size() == queues && !each.hasPoissonArrivals() && each.number() % ONE_IN == 0)
                .map(Case::system)
                .toList();
    }
}
