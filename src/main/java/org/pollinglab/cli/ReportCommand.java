package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pollinglab.cli.options.BoardOptions;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.Inquiry;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.RunReport;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Make a run's tables and report again, without simulating.")
final class ReportCommand extends RankingCommand {
    @Parameters(paramLabel = "DIR", description = "A finished run.")
    private Path directory;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write there, instead of beside the run or, with --where, in its directory selection.")
    private @Nullable Path out;

    @Option(
            names = "--check",
            order = 600,
            description = "Check that the run is still what was computed, and write nothing.")
    private boolean onlyChecks;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Override
    public void run() {
        if (onlyChecks) {
            OutsideMethods.read(
                    List.of(directory), StoredRuns.readAny(directory).cases());
            return;
        }
        Selection selection = board.selection();
        Run whole = StoredRuns.readWhole(directory);
        Run run = whole.where(selection);
        Inquiry inquiry = ask(run);
        OutsideMethods outside = withKept(inquiry, directory, whole);
        RunReport report = report(Study.on(run, outside, Parallel.allCores()), selection, board.only);
        Path target = Objects.requireNonNullElse(out, selection.isAll() ? directory : directory.resolve("selection"));
        write(report, inquiry.command(), directory, target);
        announce(report, target, board.byClass);
    }
}
