package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/**
 * The batches of one run: a growing collection of equal ones (docs/background/estimator.md).
 *
 * <p>New batches come from independent replications, each with its own warm-up. How the work is cut into replications
 * depends on the system and the amount of work alone, so any number of threads gives the same answer. When there would
 * be too many batches, neighbours are merged, which keeps memory flat. A system with traces has one replication that
 * goes on, since each new one would start them again.
 */
public final class Batches {
    /** Batches are added in multiples of this, which stay even through several mergers. */
    private static final int STEP = 16;

    /** Setting up a replication costs a few thousandths of this many customers. */
    private static final long LEAST_REPLICATION = 4_000_000;

    /** Keeps the warm-ups to 4% of the work. */
    private static final int WARM_UPS_PER_REPLICATION = 25;

    /** By what factor the last step may pass a cap. */
    private static final double LEEWAY = 1.1;

    private record Begun(Replication replication, TailCheck.Seen seen) {}

    private record Part(int first, List<Batch> batches, TailCheck.Seen seen) {}

    private final PollingSystem system;
    private final Function<RandomStreams, SamplePath> engine;
    private final long seed;
    private final int threads;
    private final ProgressListener progress;
    private final double ticksPerUnit;
    private final Controls controls;
    private final TailCheck tails;
    private final TailCheck.Seen seen;
    private final @Nullable WaitHistograms histograms;
    private final List<Batch> batches = new ArrayList<>();
    private @Nullable Begun replaying;
    private @Nullable WorkloadControls workloadControls;
    private long warmUp;
    private double batchSize;
    private int replications;
    private int sectionsFilled;

    public Batches(
            PollingSystem system,
            Function<RandomStreams, SamplePath> engine,
            long seed,
            int threads,
            boolean spread,
            ProgressListener progress) {
        this.system = system;
        this.engine = engine;
        this.seed = seed;
        this.threads = threads;
        this.progress = progress;
        this.ticksPerUnit = Ticks.perUnit(system);
        this.controls = new Controls(system, ticksPerUnit);
        this.tails = TailCheck.ofWaits(system, ticksPerUnit, spread);
        this.seen = tails.new Seen();
        this.histograms = spread ? new WaitHistograms(system, ticksPerUnit) : null;
    }

    /** Takes one whole period as the only batch, if a system without randomness turns out to have one. */
    boolean findPeriod(double pass, double mostCustomers) {
        Replication path = begin(0).replication();
        OptionalLong period = PeriodFinder.of(system, path, pass, mostCustomers);
        if (period.isPresent()) {
            batches.add(path.nextBatch((double) period.getAsLong()));
            path.closeSection(0);
        }
        return period.isPresent();
    }

    /** Has the batches follow the swings of the workload, if the spread is wanted and gains by it. */
    void useWorkloadControls(double relaxation) {
        if (histograms != null && WorkloadControls.areWorthFollowing(system, relaxation)) {
            workloadControls = WorkloadControls.of(begin(-1).replication(), controls, relaxation);
            if (workloadControls != null) {
                histograms.expectControls();
            }
        }
    }

    void start(int count, double customers, long warmUp) {
        this.warmUp = warmUp;
        batchSize = customers / count;
        add(count);
    }

    /**
     * Runs on to about {@code customers} in all, in no more than {@code mostBatches}. False if the cap leaves no room.
     */
    boolean extendTo(double customers, int mostBatches, double cap) {
        while (customers / batchSize > mostBatches) {
            List<Batch> merged = Batch.joined(batches.subList(0, batches.size() / 2 * 2), batches.size() / 2);
            batches.clear();
            batches.addAll(merged);
            batchSize *= 2;
        }
        int count = STEP * (int) Math.max(1, Math.ceil((customers / batchSize - batches.size()) / STEP));
        if ((batches.size() + count) * batchSize > LEEWAY * cap) {
            count -= STEP;
        }
        if (count > 0) {
            add(count);
        }
        return count > 0;
    }

    int size() {
        return batches.size();
    }

    TailCheck.Seen seen() {
        return seen;
    }

    /**
     * The estimates so far, with neighbours joined into at most so many batches. Control variates have their known
     * means only where every queue has customers in most batches. Without that, or if they make a wait negative, plain
     * batch means take their place.
     */
    Estimates estimates(boolean regress, int mostBatches, RunLength length) {
        boolean isRegular = IntStream.range(0, system.size()).allMatch(this::isServedInMostBatches);
        var found =
                new Estimates(system, Batch.joined(batches, mostBatches), regress, histograms, ticksPerUnit, length);
        return regress && !(isRegular && found.means().stream().allMatch(mean -> mean.value() >= 0))
                ? estimates(false, SequentialRun.PLAIN_BATCHES, length)
                : found;
    }

    private boolean isServedInMostBatches(int queue) {
        long count = batches.stream().filter(batch -> batch.served()[queue] > 0).count();
        return 2 * count > batches.size();
    }

    private void add(int count) {
        int steps = count / STEP;
        double worthwhile = count * batchSize / Math.max(LEAST_REPLICATION, (double) WARM_UPS_PER_REPLICATION * warmUp);
        int parts = isReplay() ? 1 : Integer.highestOneBit((int) Math.max(1, Math.min(steps, worthwhile)));
        List<Part> made = Parallel.map(
                IntStream.range(0, parts).boxed().toList(),
                threads,
                part -> replicate(part, STEP * (part * steps / parts), STEP * ((part + 1) * steps / parts), count));
        for (Part part : made) {
            batches.addAll(part.batches());
            seen.take(part.seen());
            for (int batch = 0; histograms != null && batch < part.batches().size(); batch++) {
                histograms.addControls(
                        section(part.first() + batch, count),
                        part.batches().get(batch).workloadControls());
            }
        }
        replications += parts;
        if (histograms != null) {
            sectionsFilled += Math.min(count, histograms.sections());
        }
    }

    /** Makes some of the {@code count} batches that are being added. If it is stopped, it returns the whole ones. */
    private Part replicate(int part, int from, int to, int count) {
        Begun begun = replaying != null ? replaying : begin(replications + part);
        List<Batch> made = new ArrayList<>();
        try {
            if (replaying == null) {
                begun.replication().advance(warmUp, segment -> {});
            }
            for (int batch = from; batch < to; batch++) {
                made.add(begun.replication().nextBatch(batchSize));
                if (batch == to - 1 || section(batch + 1, count) != section(batch, count)) {
                    begun.replication().closeSection(section(batch, count));
                }
            }
        } catch (CancellationException stopped) {
            if (!made.isEmpty() && !isReplay()) {
                begun.replication().closeSection(section(from + made.size() - 1, count));
            }
        }
        if (isReplay()) {
            replaying = begun;
        }
        return new Part(from, made, begun.seen());
    }

    /** Neighbours share a section, so that sections are long and nearly independent. */
    private int section(int batch, int count) {
        int sections = histograms == null ? 1 : histograms.sections();
        return (sectionsFilled + batch * Math.min(count, sections) / count) % sections;
    }

    private Begun begin(int replication) {
        TailCheck.Seen drawn = tails.new Seen();
        SamplePath path = engine.apply(new RandomStreams(system, ticksPerUnit, Seeds.derive(seed, replication), drawn));
        return new Begun(
                new Replication(
                        path,
                        controls,
                        histograms == null ? null : histograms.new Recorder(),
                        workloadControls,
                        progress),
                drawn);
    }

    private boolean isReplay() {
        return system.times().anyMatch(Distribution::isTrace);
    }
}
