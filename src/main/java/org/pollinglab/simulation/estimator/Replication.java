package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;

/** One sample path, cut into batches. */
final class Replication {
    /** The clock goes back to zero at least this often, so that it keeps its digits. */
    static final long LONGEST_STRETCH = 1 << 14;

    private static final double[] NONE = {};

    private final SamplePath path;
    private final Controls controls;
    private final WaitHistograms.@Nullable Recorder recorder;
    private final @Nullable Swings swings;
    private final Watcher watcher;

    /** The workload at the start of the next stretch. It is kept only for the swings. */
    private double workload;

    /** A batch ends with a cycle, and the next one makes up for what it had too many. */
    private double owed;

    Replication(
            SamplePath path,
            Controls controls,
            WaitHistograms.@Nullable Recorder recorder,
            @Nullable Swings swings,
            Watcher watcher) {
        this.swings = swings;
        this.path = path;
        this.controls = controls;
        this.recorder = recorder;
        this.watcher = watcher;
    }

    /** Serves at least so many customers without recording their waits, and returns how many. */
    long play(long customers, Consumer<Stretch> each) {
        return play(customers, WaitListener.NOBODY, each);
    }

    Batch batch(double size) {
        owed += size;
        List<Batch> parts = new ArrayList<>();
        owed -= (double) play((long) Math.ceil(owed), recorder == null ? WaitListener.NOBODY : recorder, stretch -> {
            Batch next = Batch.of(
                    stretch,
                    controls,
                    recorder == null ? NONE : recorder.takeSquares(),
                    swings == null
                            ? NONE
                            : swings.controls(
                                    workload,
                                    controls.workloadChange(stretch),
                                    controls.expectedWorkloadChange(stretch)));
            parts.add(parts.isEmpty() ? next : parts.remove(0).plus(next));
        });
        return parts.get(0);
    }

    /** Hands the waits that were recorded since the last call to a section of the histograms. */
    void closeSection(int section) {
        if (recorder != null) {
            recorder.closeSection(section);
        }
    }

    private long play(long customers, WaitListener listener, Consumer<Stretch> each) {
        long done = 0;
        do {
            if (watcher.wantsStop()) {
                throw new CancellationException("the simulation was stopped before it had an answer");
            }
            Stretch stretch = path.advance(
                    Math.min(customers - done, swings == null ? LONGEST_STRETCH : swings.stretch()), listener);
            long served = Arrays.stream(stretch.served).sum();
            each.accept(stretch);
            workload += swings == null ? 0 : controls.workloadChange(stretch);
            watcher.served(served);
            done += served;
        } while (done < customers);
        return done;
    }
}
