package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.report.RunReport;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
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

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Override
    public void run() {
        Selection selection = board.selection();
        Run run = StoredRuns.readWhole(directory).where(selection);
        var report =
                new RunReport(run, external.join(MethodSet.builtIn(run, Parallel.allCores()), run, output), selection);
        Path target = out != null ? out : selection.isAll() ? directory : directory.resolve("selection");
        announce(report, RunDirectory.forReport(target, run, () -> report.write(target)), board.byClass, output);
    }

    /** Stores a run with its report. A program that fails is left out of that, and is then the command's error. */
    static void publish(Run run, RunDirectory claimed, ExternalMethods external, int threads, Output output) {
        MethodSet methods = MethodSet.builtIn(run, threads);
        claimed.store(run, methods.predictionSets());
        List<String> failures = new ArrayList<>();
        for (Predictor other : external.predictors(output)) {
            try {
                methods = methods.with(other, run);
            } catch (BadInputException failed) {
                failures.add(String.valueOf(failed.getMessage()));
            }
        }
        var report = new RunReport(run, methods, Selection.of(List.of()));
        announce(report, report.write(claimed.path()), false, output);
        if (!failures.isEmpty()) {
            throw new BadInputException(String.join("; ", failures)
                    + ". The run is stored, and polling report can add the method without simulating");
        }
    }

    private static void announce(RunReport report, Path page, boolean byClass, Output output) {
        report.remarks().forEach(output::warn);
        output.print(() -> report.summary(byClass), () -> report.ranking(byClass));
        output.wrote(page);
    }
}
