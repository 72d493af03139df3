package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.LogFit;
import org.pollinglab.report.Listing;
import org.pollinglab.report.Markup;
import org.pollinglab.report.Tabular;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Turn a log of customers into a model file.")
final class FitCommand implements Runnable {
    @Parameters(
            paramLabel = "LOG",
            description =
                    "CSV or XLSX with the columns queue, arrival_time and service_time, and perhaps switchover_time and discipline.")
    private Path log;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write the model, as .yaml or .json. The default is LOG-model.yaml.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    private boolean overwrite;

    @Option(
            names = "--order",
            split = ",",
            paramLabel = "QUEUE",
            description = "The order in which the server visits the queues.")
    private List<String> order = new ArrayList<>();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description =
                    "millis, seconds (the default), minutes, hours or days: the unit of numbers beside timestamps.")
    private @Nullable ChronoUnit unit;

    @Option(
            names = "--dates",
            paramLabel = "ORDER",
            description = "day-first or month-first, where the log leaves it open.")
    private Dates dates = Dates.AUTO;

    @Mixin
    private final ModelOptions numbers = new ModelOptions();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        Path model = out != null ? out : Path.of(WholeFiles.stem(log) + "-model.yaml");
        LogFit fit = LogFit.of(
                log, new Conventions(numbers.decimal, dates), unit == null ? null : unit.getDuration(), order);
        fit.warnings().forEach(output::warn);
        var listing = new Listing("queue", "time", "count", "mean", "mean_half_width", "scv", "scv_half_width");
        List<List<Cell>> rows = new ArrayList<>();
        for (LogFit.Statistic each : fit.statistics()) {
            boolean gaps = each.time().equals("arrival");
            listing.add(
                    each.queue(),
                    each.time(),
                    each.count(),
                    each.mean().value(),
                    each.mean().halfWidth(),
                    each.scv().value(),
                    each.scv().halfWidth());
            rows.add(Tabular.row(
                    gaps ? each.queue() : "",
                    gaps ? "between arrivals" : each.time(),
                    Digits.count(each.count()),
                    Tabular.interval(each.mean()),
                    Tabular.interval(each.scv())));
        }
        output.print(
                () -> Markup.text(new Tabular(
                        log + ": times with their 95% intervals",
                        List.of("queue", "time", "count", "mean", "SCV"),
                        rows,
                        "")),
                () -> listing);
        PollingSystem system = BadInputException.at(log + ": the fitted model", fit::system);
        WholeFiles.writeNew(model, ModelFiles.text(system, model).getBytes(UTF_8), overwrite);
        output.wrote(model);
    }
}
