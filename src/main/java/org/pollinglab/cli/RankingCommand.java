package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.report.testbed.RunReport;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Setup;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
import picocli.CommandLine.Mixin;

/** A command that writes or reads a run, and judges methods on it. */
abstract class RankingCommand extends PrintingCommand implements Runnable {
    @Mixin
    final ExternalMethods external = new ExternalMethods(plugins);

    /** Asks the outside methods, and ends the command if one fails. */
    OutsideMethods ask(Run run) {
        return external.ask(run.setup().plan(), run.cases(), output, failure -> {
            throw failure;
        });
    }

    /** Adds what the outside methods answer to those that a run has {@code kept}. One that fails is the command's error at its end. */
    OutsideMethods askAndKeep(OutsideMethods kept, Setup setup, Path directory) {
        List<Case> cases = setup.plannedCases();
        OutsideMethods all = kept.updatedBy(external.ask(
                setup.plan(),
                cases,
                output,
                failure -> output.call().failures.add(String.valueOf(failure.getMessage()))));
        all.write(directory, cases);
        return all;
    }

    /** Stores a run, with its report unless it is a shard. */
    void publish(Run run, RunDirectory claimed, OutsideMethods outside, int threads, Set<String> rankedBefore) {
        MethodSet builtIn = MethodSet.builtIn(run, threads);
        claimed.store(run, builtIn.predictionSets());
        if (run.setup().shard().isWhole()) {
            var report = new RunReport(run, builtIn, outside, Selection.of(List.of()), List.of());
            announce(report, write(report, claimed.path(), claimed.path(), rankedBefore), false);
        } else {
            output.status("shard " + run.setup().shard() + " is finished in " + claimed.path()
                    + "; join the shards with polling merge");
        }
        List<String> failures = output.call().failures;
        if (!failures.isEmpty()) {
            throw new BadInputException(String.join("; ", failures) + ". The run is stored, and polling "
                    + (run.setup().shard().isWhole() ? "report" : "merge") + " can add the method without simulating");
        }
    }

    /** Writes a report on the run in {@code source} with all that lets a referee check it, and returns its page. */
    Path write(RunReport report, Path source, Path target) {
        return RunDirectory.forReport(target, report.run(), () -> {
            // Beside a run, the predictions for a part of it must not replace those for the whole.
            if (report.isOfWholeRun() || !StoredRuns.holdsRun(target)) {
                report.outside().write(target, report.run().cases());
            }
            Invocation.add(
                    Stream.concat(Invocation.in(source).stream(), Stream.of(plugins.invocation()))
                            .toList(),
                    target);
            return write(report, source, target, RunReport.methodsIn(target));
        });
    }

    void announce(RunReport report, Path page, boolean byClass) {
        report.remarks().forEach(output::warn);
        output.print(() -> report.summary(byClass), () -> report.ranking(byClass));
        output.wrote(page);
    }

    private Path write(RunReport report, Path source, Path directory, Set<String> rankedBefore) {
        Path page = report.write(directory, source);
        Set<String> dropped = new TreeSet<>(rankedBefore);
        dropped.removeAll(RunReport.methodsIn(directory));
        if (!dropped.isEmpty()) {
            output.warn("the leaderboard that was in " + directory + " also had "
                    + Spelling.list(dropped.stream().map(Spelling::quote).toList())
                    + ", which the new one lacks; to keep a method, give it again");
        }
        return page;
    }
}
