package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.applications.report.FitTables;
import org.pollinglab.cli.console.Output;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.DecimalOption;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.LogFit;
import org.pollinglab.planning.Waits;
import org.pollinglab.support.OwnFiles;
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
                    "CSV, gzipped CSV or XLSX with a row per customer (its queue, its arrival, and its service time or start and end) or per event.")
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
            order = 600,
            split = ",",
            paramLabel = "QUEUE",
            description = "The order in which the server visits the queues.")
    private List<String> order = new ArrayList<>();

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description =
                    "millis, seconds, minutes, hours or days: the unit of plain numbers beside timestamps, and of the model.")
    private @Nullable ChronoUnit unit;

    @Option(
            names = "--dates",
            order = 600,
            paramLabel = "ORDER",
            description = "day-first or month-first, where the log leaves it open.")
    private Dates dates = Dates.AUTO;

    @Option(
            names = "--column",
            paramLabel = "ROLE=HEADING",
            description =
                    "Which column holds the queue, date, arrival_time, start_time, end_time, service_time, wait_time, setup_time,"
                            + " switchover_time, discipline, outcome, exit_time, replication, event, event_time or customer."
                            + " Without a header, give its number; none leaves the role unfilled. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--event",
            paramLabel = "KIND=NAME",
            description = "The log's own name for the event arrival, start or end. May be repeated.")
    private List<String> events = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "HEADING=VALUE",
            description = "Only these rows, such as one machine's. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--hours",
            paramLabel = "FROM-TO",
            description =
                    "Only this part of each day, as in 9:00-17:00; or all. By default, closed periods are found and left out.")
    private String hours = "";

    @Option(
            names = "--numbers",
            order = 600,
            paramLabel = "READING",
            description =
                    "plain, hhmm or serial: whether a moment such as 1530 is a number, a clock time or a spreadsheet's date.")
    private LogOptions.Figures figures = LogOptions.Figures.AUTO;

    @Option(
            names = "--time-format",
            order = 600,
            paramLabel = "PATTERN",
            description = "How the moments or dates are written, as in 'dd.MM.yyyy HH:mm:ss' or ddMMyyyy.")
    private String timeFormat = "";

    @Option(
            names = "--replay",
            order = 600,
            description = "Write a model that replays the log's arrivals and services as traces.")
    private boolean replay;

    @Mixin
    private final DecimalOption numbers = new DecimalOption();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        Path model =
                out != null ? out : Path.of(WholeFiles.stem(log).replaceFirst("(?i)\\.[ct]sv$", "") + "-model.yaml");
        var options = new LogOptions(
                new Conventions(numbers.decimal, dates),
                unit == null ? null : unit.getDuration(),
                columns,
                where,
                hours,
                figures,
                timeFormat,
                events);
        LogFit fitted = LogFit.of(log, options, order);
        LogFit fit = replay ? fitted.replayed() : fitted;
        fit.log().details().forEach(output::detail);
        fit.log().notes().forEach(output::note);
        fit.log().warnings().forEach(output::warn);
        // The times are printed before a model is refused, since they show why.
        var tables = new FitTables(log.toString(), fit.log(), waits(fit));
        output.print(tables, tables::listing);
        Optional<String> disagreement = tables.disagreement();
        if (disagreement.isPresent() && !replay && !fit.log().isReplicated()) {
            throw new BadInputException(
                    log + ": " + disagreement.get()
                            + "; state the server's rules with {order} or a column discipline, or give {replay} to write the log's own arrivals and services, and then correct the server in that model");
        }
        disagreement.ifPresent(output::warn);
        PollingSystem system = BadInputException.at(log + ": the fitted model", fit::system);
        OwnFiles.writeNew(model, ModelFiles.text(system, model).getBytes(UTF_8), overwrite);
        output.wrote(model);
    }

    private Optional<Waits> waits(LogFit fit) {
        try (var progress = new SimulationProgress(output)) {
            return fit.waitsToCheck(simulation -> simulation.watchedBy(progress));
        } catch (BadInputException refused) {
            output.warn("the model's waits could not be found: " + refused.getMessage());
            return Optional.empty();
        }
    }
}
