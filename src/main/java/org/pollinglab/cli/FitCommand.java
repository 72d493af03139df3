package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.cli.console.Output;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.DecimalOption;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.log.FittedLog;
import org.pollinglab.log.LogOptions;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.model.FitTables;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fit", description = "Turn a log of customers into a model file.")
final class FitCommand implements Runnable {
    /** The most customers that the check of the model simulates, which takes a few seconds. */
    private static final long CHECKED = 100_000_000;

    /** Per customer of the log. The model's interval is then a hundredth of the log's, and more would change no verdict. */
    private static final long CHECKED_PER_LOGGED = 10_000;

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
                    "millis, seconds (the default), minutes, hours or days: the unit of numbers beside timestamps.")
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
        var fit = new FittedLog(log, options, order);
        fit.details().forEach(output::detail);
        fit.notes().forEach(output::note);
        fit.warnings().forEach(output::warn);
        Supplier<PollingSystem> system =
                () -> BadInputException.at(log + ": the fitted model", replay ? fit::replay : fit::system);
        long logged = fit.statistics().stream()
                .filter(sample -> sample.time().equals("service"))
                .mapToLong(FittedLog.Sample::count)
                .sum();
        var tables = new FitTables(log.toString(), fit, fit.observedWait(0).flatMap(any -> waits(system, logged)));
        output.print(tables, tables::listing);
        tables.disagreement().ifPresent(output::warn);
        OwnFiles.writeNew(model, ModelFiles.text(system.get(), model).getBytes(UTF_8), overwrite);
        output.wrote(model);
    }

    /** An unstable model has none. It is refused later, once the user has seen the times that make it so. */
    private Optional<Waits> waits(Supplier<PollingSystem> model, long logged) {
        PollingSystem system;
        try {
            system = model.get();
        } catch (BadInputException unstable) {
            return Optional.empty();
        }
        try (var progress = new SimulationProgress(output)) {
            return Optional.of(Method.exactOrSimulated(Simulation.of(system)
                            .precision(0.02)
                            .maxCustomers(Math.min(CHECKED, CHECKED_PER_LOGGED * Math.max(100, logged)))
                            .withinBudget()
                            .watchedBy(progress))
                    .waits(system));
        } catch (BadInputException refused) {
            output.warn("the model's waits could not be found: " + refused.getMessage());
            return Optional.empty();
        }
    }
}
