package org.pollinglab.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/**
 * A growing collection of equal batches.
 *
 * <p>New batches come from independent replications, each with its own warm-up. How the work is cut into replications
 * depends on the system and the amount of work alone, so any number of threads gives the same answer. When there would
 * be too many batches, neighbours are merged, which keeps memory flat.
 */
final class Run {
    /** Batches come in multiples of this, so that every replication adds equally to each section of the histograms. */
    static final int STEP = WaitHistograms.SECTIONS;

    /** The clock goes back to zero at least this often. */
    private static final long LONGEST_STRETCH = 1 << 14;

    private static final long LEAST_REPLICATION = 4_000_000;
    private static final int WARM_UPS_PER_REPLICATION = 25;

    private final PollingSystem system;
    private final Engine engine;
    private final long seed;
    private final int threads;
    private final double ticksPerUnit;
    private final Controls controls;
    private final long warmUp;
    private final @Nullable WaitHistograms histograms;

    private final List<Batch> batches = new ArrayList<>();
    private double batchSize;
    private int replications;

    Run(PollingSystem system, Engine engine, long seed, int threads, long warmUp, @Nullable WaitHistograms histograms) {
        this.system = system;
        this.engine = engine;
        this.seed = seed;
        this.threads = threads;
        this.ticksPerUnit = Ticks.perUnit(system);
        this.controls = new Controls(system, ticksPerUnit);
        this.warmUp = warmUp;
        this.histograms = histograms;
    }

    void start(int count, double customers) {
        batchSize = customers / count;
        add(count);
    }

    /** Runs on until about {@code customers} have been served in all, in no more than {@code mostBatches} batches. */
    void extendTo(double customers, int mostBatches) {
        while (customers / batchSize > mostBatches) {
            List<Batch> merged = IntStream.range(0, batches.size() / 2)
                    .mapToObj(b -> batches.get(2 * b).plus(batches.get(2 * b + 1)))
                    .toList();
            batches.clear();
            batches.addAll(merged);
            batchSize *= 2;
        }
        add(STEP * (int) Math.max(1, Math.ceil((customers / batchSize - batches.size()) / STEP)));
    }

    List<Batch> batches() {
        return List.copyOf(batches);
    }

    long customers() {
        return batches.stream().mapToLong(Batch::customers).sum();
    }

    double ticksPerUnit() {
        return ticksPerUnit;
    }

    private void add(int count) {
        int steps = count / STEP;
        double worthwhile = count * batchSize / Math.max(LEAST_REPLICATION, (double) WARM_UPS_PER_REPLICATION * warmUp);
        // Every replication would replay a trace from its start.
        int parts = system.times().anyMatch(time -> time.isTrace())
                ? 1
                : Integer.highestOneBit((int) Math.max(1, Math.min(steps, worthwhile)));
        int first = replications;
        Parallel.map(
                        IntStream.range(0, parts).boxed().toList(),
                        threads,
                        part -> replicate(first + part, (part + 1) * steps / parts - part * steps / parts))
                .forEach(batches::addAll);
        replications += parts;
    }

    private List<Batch> replicate(int replication, int batchesPerSection) {
        var draws = new Draws(system, ticksPerUnit, Seeds.derive(seed, replication));
        SamplePath path =
                engine == Engine.FAST ? new FastEngine(draws) : new EventEngine(draws, EventEngine.Witness.NOBODY);
        WaitHistograms.Recorder recorder = histograms == null ? null : histograms.new Recorder(ticksPerUnit);
        batch(path, warmUp, WaitListener.NOBODY);
        List<Batch> made = new ArrayList<>();
        double owed = 0;
        for (int section = 0; section < STEP; section++) {
            for (int b = 0; b < batchesPerSection; b++) {
                owed += batchSize;
                Batch batch = batch(path, (long) Math.ceil(owed), recorder == null ? WaitListener.NOBODY : recorder);
                owed -= (double) batch.customers();
                made.add(batch);
            }
            if (recorder != null) {
                recorder.closeSection(section);
            }
        }
        return made;
    }

    private Batch batch(SamplePath path, long customers, WaitListener listener) {
        Batch batch = Batch.of(path.advance(Math.min(customers, LONGEST_STRETCH), listener), controls);
        while (batch.customers() < customers) {
            long stretch = Math.min(customers - batch.customers(), LONGEST_STRETCH);
            batch = batch.plus(Batch.of(path.advance(stretch, listener), controls));
        }
        return batch;
    }
}
