package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;
import org.pollinglab.support.Interrupted;

/**
 * One sample path, cut into batches. An engine advances the path in short {@link Segment}s, and this class adds those
 * up to a {@link Batch}, with its control variates. Between two segments it reports progress and heeds a request to
 * stop.
 */
final class Replication {

    private static final double[] NONE = {};

    private final SamplePath path;
    private final Controls controls;
    private final WaitHistograms.@Nullable Recorder recorder;
    private final @Nullable WorkloadControls workloadControls;
    private final ProgressListener progress;

    /** The workload at the start of the next segment. Only the {@link WorkloadControls} need it. */
    private double workload;

    /** A batch ends with a cycle, and the next one makes up for what it had too many. */
    private double owed;

    Replication(
            SamplePath path,
            Controls controls,
            WaitHistograms.@Nullable Recorder recorder,
            @Nullable WorkloadControls workloadControls,
            ProgressListener progress) {
        this.workloadControls = workloadControls;
        this.path = path;
        this.controls = controls;
        this.recorder = recorder;
        this.progress = progress;
    }

    /** Serves at least so many customers without recording their waits, and returns how many. */
    long advance(long customers, Consumer<Segment> each) {
        return advance(customers, WaitListener.NOBODY, each);
    }

    /** Simulates the next batch, of about so many customers. */
    Batch nextBatch(double size) {
        owed += size;
        List<Batch> parts = new ArrayList<>();
        WaitListener listener = recorder == null ? WaitListener.NOBODY : recorder;
        owed -= (double) advance((long) Math.ceil(owed), listener, segment -> {
            Batch next = batchOf(segment);
            parts.add(parts.isEmpty() ? next : parts.remove(0).plus(next));
        });
        return parts.get(0);
    }

    private Batch batchOf(Segment segment) {
        double[] squares = recorder == null ? NONE : recorder.takeSquares();
        double[] ofWorkload = workloadControls == null
                ? NONE
                : workloadControls.controls(
                        workload, controls.workloadChange(segment), controls.expectedWorkloadChange(segment));
        return Batch.of(segment, controls, squares, ofWorkload);
    }

    /** Hands the waits that were recorded since the last call to a section of the histograms. */
    void closeSection(int section) {
        if (recorder != null) {
            recorder.closeSection(section);
        }
    }

    private long advance(long customers, WaitListener listener, Consumer<Segment> each) {
        long done = 0;
        do {
            Interrupted.check();
            if (progress.wantsStop()) {
                throw new CancellationException("the simulation was stopped before it had an answer");
            }
            Segment segment = path.advance(
                    Math.min(customers - done, workloadControls == null ? Segment.LONGEST : workloadControls.segment()),
                    listener);
            long served = Arrays.stream(segment.served).sum();
            each.accept(segment);
            if (workloadControls != null) {
                workload += controls.workloadChange(segment);
            }
            progress.served(served);
            done += served;
        } while (done < customers);
        return done;
    }
}
