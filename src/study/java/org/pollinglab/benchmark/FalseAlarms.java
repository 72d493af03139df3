package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.pollinglab.Logs;
import org.pollinglab.Scratch;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.planning.LogFit;
import org.pollinglab.support.Parallel;

/** Measures how often {@code fit} finds closed periods or a daily peak in a stationary log that is merely bursty, and how often it finds real nights. */
public final class FalseAlarms {
    private static final int SEEDS = 100;
    private static final Path SCRATCH = Path.of("target/false-alarms");

    private FalseAlarms() {}

    public static void main(String[] arguments) {
        for (Distribution gaps : BurstyLogs.GAPS) {
            var line = new StringBuilder(
                    String.format(Locale.ROOT, "%-20s SCV %8.1f, of %d logs:", gaps.family(), gaps.scv(), SEEDS));
            for (int days : new int[] {2, 7, 30}) {
                for (int perDay : new int[] {30, 300}) {
                    List<LogFit> fits = Parallel.map(
                            LongStream.range(0, SEEDS).boxed().toList(),
                            Parallel.allCores(),
                            seed -> BurstyLogs.fit(SCRATCH, gaps, days, perDay, 1000L * days + 100L * perDay + seed));
                    line.append(String.format(
                            Locale.ROOT,
                            "  %d days of %d: %d closed, %d peaked;",
                            days,
                            perDay,
                            fits.stream().filter(BurstyLogs::isClosed).count(),
                            fits.stream().filter(BurstyLogs::isPeaked).count()));
                }
            }
            System.out.println(line);
        }
        for (int days : new int[] {2, 3, 5, 30}) {
            for (double perDay : new double[] {30, 300}) {
                long found = LongStream.range(0, SEEDS)
                        .mapToObj(seed ->
                                Logs.daily(hour -> hour % 24 >= 9 && hour % 24 < 17 ? perDay / 480 : 0, days, seed))
                        .filter(log -> BurstyLogs.isClosed(LogFit.of(Scratch.write(SCRATCH, "office.csv", log))))
                        .count();
                System.out.printf(
                        Locale.ROOT,
                        "open from 9 to 17, %d days of %.0f: nights found in %d logs%n",
                        days,
                        perDay,
                        found);
            }
        }
    }
}
