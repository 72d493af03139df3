package org.pollinglab.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pollinglab.report.RunReport;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.scoring.Field;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Make a run's tables and report again, without simulating.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "A finished run.")
    private Path directory;

    @Option(names = "--out", paramLabel = "DIR", description = "Write there instead of beside the run.")
    private @Nullable Path out;

    @Mixin
    private final Plugins plugins = new Plugins();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        Run run = StoredRuns.readWhole(directory);
        var report = new RunReport(run, Field.builtIn(run, Parallel.allCores()).with(plugins.entrants(run)));
        Path target = out == null ? directory : out;
        announce(report, RunDirectory.forReport(target, run, () -> report.write(target)), output);
    }

    /** For a command that holds the directory's lock. */
    static void publish(RunReport report, Path directory, Output output) {
        announce(report, report.write(directory), output);
    }

    private static void announce(RunReport report, Path page, Output output) {
        report.remarks().forEach(output::warn);
        output.print(report::summary, report::leaderboard);
        output.wrote(page);
    }
}
