package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.cli.options.BoardOptions;
import org.pollinglab.cli.options.DecimalOption;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.Inquiry;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.external.PredictionsFile;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.RunReport;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Rank your own approximation against a stored run.")
final class ScoreCommand extends RankingCommand {
    @Parameters(index = "0", paramLabel = "DIR", description = "A finished run, such as results/paper.")
    private Path directory;

    @Parameters(
            index = "1..*",
            paramLabel = "PREDICTIONS",
            description = "CSV with the columns case and queue of DIR/systems.csv, and a column per method.")
    private List<Path> predictions = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Also write a full report there, with the worst cases as models.")
    private @Nullable Path out;

    @Mixin
    private final BoardOptions board = new BoardOptions();

    @Mixin
    private final DecimalOption numbers = new DecimalOption();

    @Override
    public void run() {
        Selection selection = board.selection();
        Run whole = StoredRuns.readWhole(directory);
        Run run = whole.where(selection);
        Inquiry inquiry = ask(run);
        for (Path file : predictions) {
            List<PredictionSet> columns = PredictionsFile.read(
                    file,
                    WholeFiles.stem(file),
                    whole.cases(),
                    run.measures(),
                    numbers.decimal,
                    output::warn,
                    output::warn);
            inquiry = inquiry.and(
                    new OutsideMethods(columns, List.of(), List.of()),
                    List.of(),
                    run.cases(),
                    ExternalMethods.builtInNames(run.setup().plan()));
        }
        OutsideMethods outside = withKept(inquiry, directory, whole);
        RunReport report = report(Study.on(run, outside, Parallel.allCores()), selection, board.only);
        report.warnings().forEach(output::warn);
        output.print(() -> report.scores(board.byClass), () -> report.leaderboard(board.byClass));
        if (out != null) {
            write(report, inquiry.command(), directory, out);
            output.wrote(out.resolve(RunReport.PAGE));
        }
    }
}
