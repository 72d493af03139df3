package org.pollinglab.benchmark;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.pollinglab.Systems;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.ReferenceModel;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.engine.PathStatistics;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;
import umontreal.ssj.stat.Tally;

/** The CPU seconds that methods without variance reduction need for a precision at every queue, from their variance. */
final class Plain {
    private static final int BATCHES = 40;

    private Plain() {}

    /** Batch means on the {@link ReferenceModel} of system A. */
    static double baselineSeconds(double load, double precision) {
        var model = new ReferenceModel(
                Systems.a().withArrivalsScaled(load / Systems.a().load()), 1);
        return seconds(
                () -> model.serve(5_000_000).stream()
                        .mapToDouble(Tally::average)
                        .toArray(),
                precision);
    }

    /** Batch means on the event engine. */
    static double meanSeconds(PollingSystem system, double precision) {
        SamplePath path = PathStatistics.of(new RandomStreams(system, 1, 1), true, false);
        return seconds(
                () -> {
                    Segment batch = path.advance(2_000_000, WaitListener.NOBODY);
                    return IntStream.range(0, system.size())
                            .mapToDouble(queue -> batch.waited[queue] / (double) batch.served[queue])
                            .toArray();
                },
                precision);
    }

    /** Histograms on the fast engine. */
    static double percentileSeconds(PollingSystem system, double percent, double precision) {
        SamplePath path = new FastEngine(new RandomStreams(system, 1, 1));
        return seconds(
                () -> {
                    List<Histogram> waits = Stream.generate(() -> new Histogram(3))
                            .limit(system.size())
                            .toList();
                    path.advance(50_000_000, (queue, wait) -> waits.get(queue).recordValue((long) (100 * wait)));
                    return waits.stream()
                            .mapToDouble(queue -> (double) queue.getValueAtPercentile(percent))
                            .toArray();
                },
                precision);
    }

    private static double seconds(Supplier<double[]> batch, double precision) {
        int queues = batch.get().length;
        long start = System.nanoTime();
        List<double[]> batches = Stream.generate(batch).limit(BATCHES).toList();
        double perBatch = (double) (System.nanoTime() - start) / 1e9 / BATCHES;
        return perBatch
                * IntStream.range(0, queues)
                        .mapToObj(queue -> new DescriptiveStatistics(batches.stream()
                                .mapToDouble(figures -> figures[queue])
                                .toArray()))
                        .mapToDouble(figure ->
                                Math.pow(1.96 * figure.getStandardDeviation() / figure.getMean() / precision, 2))
                        .max()
                        .orElseThrow();
    }
}
