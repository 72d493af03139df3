package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.ranking.PolicyTables;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.Inquiry;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.RunReport;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.ReportDirectory;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.FailedCheckException;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.Verification;
import picocli.CommandLine.Mixin;

/** A command that writes or reads a run, and judges methods on it. */
abstract class RankingCommand extends PrintingCommand implements Runnable {
    @Mixin
    final ExternalMethods external = new ExternalMethods(plugins);

    /** Asks the user's methods about a finished run, and ends the command if one fails. */
    Inquiry ask(Run run) {
        return external.ask(plugins.invocation(), run.setup().plan(), run.cases(), output, failure -> {
            throw failure;
        });
    }

    /** The answers of an inquiry, beside those that the run in {@code directory} keeps. */
    OutsideMethods withKept(Inquiry inquiry, Path directory, Run whole) {
        return inquiry.beside(OutsideMethods.read(List.of(directory), whole.cases()), Provenance.in(directory));
    }

    /**
     * Asks the user's methods, and stores their answers beside the {@code kept} ones that are still valid. A method that fails is the command's
     * error at its end.
     */
    OutsideMethods begin(
            RunDirectory claimed, Setup setup, Invocation command, OutsideMethods kept, Provenance earlier) {
        List<Case> cases = setup.plannedCases();
        Inquiry inquiry = external.ask(
                command,
                setup.plan(),
                cases,
                output,
                failure -> output.call().failures.add(String.valueOf(failure.getMessage())));
        OutsideMethods all = inquiry.beside(kept, earlier);
        claimed.begin(earlier.then(List.of(inquiry.command())), files -> all.write(files, cases));
        return all;
    }

    /** Stores a run, with its report unless it is a shard. */
    void publish(Study study, RunDirectory claimed) {
        Run run = study.run();
        List<PredictionSet> builtIn = study.methods().builtIn();
        if (run.setup().shard().isWhole()) {
            RunReport report = report(study, Selection.of(List.of()), List.of());
            Provenance provenance = Provenance.in(claimed.workplace());
            Set<String> rankedBefore = RunReport.methodsIn(claimed.path());
            claimed.finish(run, builtIn, files -> report.write(files, provenance, true));
            warnOfDropped(claimed.path(), rankedBefore);
            announce(report, claimed.path(), false);
        } else {
            claimed.finish(run, builtIn, files -> {});
            output.status("shard " + run.setup().shard() + " is finished in " + claimed.path()
                    + "; join the shards with polling merge");
        }
        Verification.of(run).failure().ifPresent(failure -> {
            throw new FailedCheckException(failure);
        });
        List<String> failures = output.call().failures;
        if (!failures.isEmpty()) {
            throw new BadInputException(String.join("; ", failures) + ". The run is stored, and polling "
                    + (run.setup().shard().isWhole() ? "report" : "merge") + " can add the method without simulating");
        }
    }

    /** The report on the selected cases of a study, with the methods that are {@code shown}. */
    static RunReport report(Study study, Selection selection, List<String> shown) {
        return new RunReport(study, selection, shown, PolicyTables.of(study.run(), selection));
    }

    /** Writes a report on the run in {@code source}, with all that lets a referee check it. */
    void write(RunReport report, Invocation command, Path source, Path target) {
        boolean isBesideRun = StoredRuns.holdsRun(target);
        // Beside a run, the predictions for a part of it must not replace those for the whole.
        boolean keepsAnswers = report.isOfWholeRun() || !isBesideRun;
        OutsideMethods outside = report.outside();
        Set<String> rankedBefore = RunReport.methodsIn(target);
        ReportDirectory.write(
                target,
                source,
                report.run().setup(),
                keepsAnswers ? command : command.withoutMethods(),
                () -> OutsideMethods.namesIn(target).stream()
                        .filter(name -> !outside.names().contains(name))
                        .toList(),
                files -> {
                    if (keepsAnswers) {
                        outside.write(files, report.run().cases());
                    }
                },
                (files, provenance) -> report.write(files, provenance, isBesideRun));
        warnOfDropped(target, rankedBefore);
    }

    void announce(RunReport report, Path directory, boolean byClass) {
        report.warnings().forEach(output::warn);
        output.print(() -> report.summary(byClass), () -> report.ranking(byClass));
        output.wrote(directory.resolve(RunReport.PAGE));
    }

    private void warnOfDropped(Path directory, Set<String> rankedBefore) {
        Set<String> dropped = new TreeSet<>(rankedBefore);
        dropped.removeAll(RunReport.methodsIn(directory));
        if (!dropped.isEmpty()) {
            output.warn("the leaderboard that was in " + directory + " also had "
                    + Spelling.list(dropped.stream().map(Spelling::quote).toList())
                    + ", which the new one lacks; to keep a method, give it again");
        }
    }
}
