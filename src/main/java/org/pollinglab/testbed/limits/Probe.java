package org.pollinglab.testbed.limits;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;

/**
 * One test of a limit.
 *
 * @param systems those that the method is asked about
 * @param deviation from the method's mean waits in each of them, its largest relative departure from theory
 */
record Probe(List<PollingSystem> systems, ToDoubleFunction<List<double[]>> deviation) {
    /** A system whose waits theory gives. */
    static Probe of(PollingSystem system, IntToDoubleFunction expected) {
        return new Probe(List.of(system), waits -> departure(system.size(), queue -> waits.get(0)[queue], expected));
    }

    static double departure(int queues, IntToDoubleFunction found, IntToDoubleFunction expected) {
        return IntStream.range(0, queues)
                .mapToDouble(queue -> Math.abs(found.applyAsDouble(queue) / expected.applyAsDouble(queue) - 1))
                .max()
                .orElseThrow();
    }
}
