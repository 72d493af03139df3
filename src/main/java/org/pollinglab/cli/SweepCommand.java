package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.report.SweepChart;
import org.pollinglab.applications.report.SweepTables;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.cli.options.Methods;
import org.pollinglab.cli.options.StockOption;
import org.pollinglab.cli.options.Values;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Variable;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Parameter;
import org.pollinglab.planning.Sweep;
import org.pollinglab.render.Chart;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sweep", description = "Vary the load or one parameter, for a table and a chart.")
final class SweepCommand extends OneModelCommand {
    private static final int MOST_STEPS = 10_000;

    @Option(
            names = "--vary",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description =
                    "One of the model's own parameters, or of ${COMPLETION-CANDIDATES}. The default is load. An SCV is a time's variance over its squared mean. For one queue only, write as in gears.service_mean.")
    private Parameter parameter = Parameter.named("load");

    @Option(
            names = "--values",
            split = ",",
            paramLabel = "X",
            description =
                    "The values to try. If the model has units, a time or a rate may carry one, as in 30min or 6/h.")
    private List<String> values = new ArrayList<>();

    @Option(names = "--from", paramLabel = "X", description = "The first of evenly spaced values.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "X", description = "The last of them.")
    private @Nullable String to;

    @Option(names = "--steps", paramLabel = "N", description = "How many of them. The default is 9.")
    private @Nullable Integer steps;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = Methods.Names.class,
            description =
                    "Any of ${COMPLETION-CANDIDATES}; or all. The default is interpolation, refined, and exact or else simulation.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description = "Where to draw, as .svg, .pdf or .png. The default is MODEL-sweep.svg.")
    private @Nullable Path chart;

    @Mixin
    private final StockOption stock = new StockOption();

    @Mixin
    private final ExternalMethods external = new ExternalMethods(plugins);

    @Override
    public void run() {
        Path picture = Chart.requirePlace(chart != null ? chart : Path.of(WholeFiles.stem(file) + "-sweep.svg"));
        PollingSystem system = models.read(file, stock.isWanted(), output);
        parameter = BadInputException.at("--vary", () -> parameter.in(system));
        var questions = new Occupancy.Questions(false, stock.fillRateOf(system, file), Double.NaN);
        Sweep sweep;
        Map<Double, Occupancy> stocks;
        try (var progress = new SimulationProgress(output)) {
            sweep = Sweep.of(
                    system,
                    parameter,
                    values(system),
                    methodsFor(simulation.of(system).watchedBy(progress)),
                    measure.value);
            stocks = questions.hasFillRate() ? stocks(system, sweep, questions, progress) : Map.of();
        }
        sweep.notes().forEach(output::warn);
        var tables = new SweepTables(output.label(file), sweep, measure.value, stocks, parameter.presentValue(system));
        Chart curves = SweepChart.of(sweep, measure.value, parameter.presentValue(system));
        print("A sweep", file, system, tables, tables::listing, () -> List.of(curves));
        draw(curves, picture, chart != null);
    }

    /** The stocks at each value that has waits. */
    private Map<Double, Occupancy> stocks(
            PollingSystem system, Sweep sweep, Occupancy.Questions questions, SimulationProgress progress) {
        Map<Double, Occupancy> stocks = new LinkedHashMap<>();
        for (double value :
                sweep.points().stream().map(Sweep.Point::value).distinct().toList()) {
            Simulation settings = simulation.of(parameter.set(system, value)).watchedBy(progress);
            // A sweep may add a buffer or a patience, which rules out a stock.
            stock.fillRateOf(settings.system(), file);
            SimulationResult waits = sweep.points().stream()
                    .filter(point -> point.value() == value)
                    .flatMap(point -> point.waits().simulation().stream())
                    .findFirst()
                    .orElseGet(settings::run);
            watched(
                            "at " + parameter.name() + " " + Digits.brief(value),
                            waits,
                            () -> Occupancy.of(settings, questions),
                            system)
                    .ifPresent(seen -> stocks.put(value, seen));
        }
        return stocks;
    }

    private List<Method> methodsFor(Simulation settings) {

        return Methods.pick(
                methods,
                settings,
                () -> simulation.truth(settings),
                external.formulas(settings.system(), measure.beside(), output));
    }

    private List<Double> values(PollingSystem system) {
        if (from == null && to == null && steps == null) {
            return values.isEmpty()
                    ? parameter.usualValues(system)
                    : values.stream()
                            .map(text -> value("--values", text, system))
                            .distinct()
                            .toList();
        }
        if (!values.isEmpty()) {
            throw new BadInputException("give --values, or --from and --to, but not both");
        }
        int count = steps == null ? 9 : steps;
        if (count < 2 || count > MOST_STEPS) {
            throw new BadInputException("--steps must be from 2 to " + MOST_STEPS + ", but is " + count);
        }
        List<Double> usual = parameter.usualValues(system);
        double first = from == null ? usual.get(0) : value("--from", from, system);
        double last = to == null ? usual.get(usual.size() - 1) : value("--to", to, system);
        return IntStream.range(0, count)
                .mapToObj(step -> Digits.rounded((first * (count - 1 - step) + last * step) / (count - 1), 12))
                .distinct()
                .toList();
    }

    private double value(String flag, String text, PollingSystem system) {
        return BadInputException.at(flag, () -> switch (parameter.kind()) {
            case TIME -> Values.time(text, system.units());
            case RATE -> Values.rate(text, system.units());
            default -> Values.number(text);
        });
    }

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Variable.NAMES.iterator();
        }
    }
}
