package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.List;
import org.pollinglab.Logs;
import org.pollinglab.Scratch;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.planning.LogFit;

/** Fits stationary logs that are merely bursty, and reads the notes on them, for tests and studies. */
public final class BurstyLogs {
    /** Each has a mean interarrival time of 1. The last is on for 50 arrivals on average, and then off for four times as long. */
    public static final List<Distribution> GAPS = List.of(
            Distribution.exponential(1),
            Distribution.fit(1, 4),
            Distribution.fit(1, 20),
            Distribution.fit(1, 100),
            Distribution.gamma(1, 0.1),
            Distribution.lognormal(1, 10),
            Distribution.pareto(1, 1.5),
            Distribution.map(new double[][] {{-5.1, 0.1}, {0.025, -0.025}}, new double[][] {{5, 0}, {0, 0}}));

    private BurstyLogs() {}

    public static LogFit fit(Path directory, Distribution gaps, int days, int perDay, long seed) {
        return LogFit.of(
                Scratch.write(directory, seed + ".csv", Logs.stationary(gaps.withMean(Logs.DAY / perDay), days, seed)));
    }

    public static boolean isClosed(LogFit fit) {
        return fit.log().notes().stream().anyMatch(note -> note.contains("closed periods"));
    }

    public static boolean isPeaked(LogFit fit) {
        return fit.log().notes().stream().anyMatch(note -> note.contains("peak hours"));
    }
}
