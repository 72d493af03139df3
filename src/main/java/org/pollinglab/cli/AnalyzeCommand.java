package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.report.Analysis;
import org.pollinglab.applications.report.AnswerPage;
import org.pollinglab.applications.report.DistributionRows;
import org.pollinglab.applications.report.SlotWaits;
import org.pollinglab.applications.report.WaitCharts;
import org.pollinglab.cli.console.Interrupt;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.cli.options.HistoryOptions;
import org.pollinglab.cli.options.Methods;
import org.pollinglab.cli.options.StockOption;
import org.pollinglab.cli.options.Values;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Chart;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "analyze", description = "Waiting times of your own systems.")
final class AnalyzeCommand extends SimulatingCommand implements Callable<Integer> {
    /** The most customers that the figures on the server take, which is a fraction of a second. */
    private static final long WATCHED = 10_000_000;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A model in YAML, JSON, CSV or XLSX.")
    private List<Path> files;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "NAME",
            completionCandidates = Methods.Names.class,
            description =
                    "Any of ${COMPLETION-CANDIDATES}; or all. The default is interpolation, refined, and exact or else simulation.")
    private List<String> methods = new ArrayList<>();

    @Option(names = "--explain", order = 600, description = "Show the fitted distributions and K0, K1 and K2.")
    private boolean explain;

    @Option(
            names = "--percentiles",
            split = ",",
            paramLabel = "P",
            description = "Find these percentiles of the wait, such as 95,99, and its standard deviation.")
    private List<Double> percentiles = new ArrayList<>();

    @Option(
            names = "--by-slot",
            description =
                    "For arrivals with a profile, also give the waits by the slot of arrival. They are drawn in the --chart, whose default is MODEL-slots.svg.")
    private boolean bySlot;

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description = "Draw the distribution of the wait, as .svg, .pdf or .png.")
    private @Nullable Path chart;

    @Option(
            names = "--deadline",
            paramLabel = "T",
            description =
                    "Find the share whose wait and service take longer than this. If the model has a unit, it may carry one, as in 8h.")
    private @Nullable String deadline;

    @Option(
            names = "--distributions",
            paramLabel = "FILE",
            description =
                    "Write the distributions of the numbers at each queue as CSV: over time, as visits find them, and as arrivals do.")
    private @Nullable Path distributions;

    @Mixin
    private final StockOption stock = new StockOption();

    @Mixin
    private final HistoryOptions history = new HistoryOptions();

    @Mixin
    private final ExternalMethods external = new ExternalMethods(plugins);

    @Override
    public Integer call() {
        requireValidOptions();
        try (var interrupt = new Interrupt();
                var progress = new SimulationProgress(output, interrupt::hasHappened)) {
            print(files.stream()
                    .flatMap(file -> answered(file, progress).stream())
                    .toList());
        }
        return output.call().failures.isEmpty() ? 0 : Main.BAD_INPUT;
    }

    private void requireValidOptions() {
        if (files.size() > 1 && (chart != null || history.isWanted())) {
            throw new BadInputException("--chart, --log and --timeline take one model at a time");
        }
        for (double percent : percentiles) {
            if (!(percent > 0 && percent < 100)) {
                throw new BadInputException(
                        "--percentiles must be above 0 and below 100, but one is " + Digits.full(percent));
            }
        }
        if (chart != null) {
            Chart.requirePlace(chart);
        }
        if (distributions != null) {
            if (!WholeFiles.extension(distributions).equals("csv")) {
                throw new BadInputException(distributions + ": the distributions are written to a .csv file");
            }
            OwnFiles.requireNew(distributions, history.overwrites());
        }
    }

    private void print(List<Analysis> analyses) {
        if (analyses.isEmpty()) {
            return;
        }
        output.print(
                () -> analyses.stream().map(Analysis::text).collect(joining("\n")),
                () -> Analysis.listing(analyses),
                () -> page(analyses));
        if (distributions != null
                && analyses.stream().anyMatch(analysis -> analysis.occupancy().isPresent())) {
            OwnFiles.writeNew(distributions, DistributionRows.of(analyses).csv().getBytes(UTF_8), history.overwrites());
            output.wrote(distributions);
        }
        for (Analysis analysis : analyses) {
            Path picture = chart != null ? chart : Path.of(WholeFiles.stem(Path.of(analysis.model())) + "-slots.svg");
            analysis.slots().ifPresent(slots -> draw(slots.chart(), picture, chart != null));
        }
        Analysis first = analyses.get(0);
        if (chart != null && !bySlot && first.simulated().isPresent()) {
            draw(WaitCharts.distribution(first.system(), first.simulated().get()), chart, true);
        }
    }

    private AnswerPage page(List<Analysis> analyses) {
        Map<String, PollingSystem> byName = new LinkedHashMap<>();
        List<Chart> charts = new ArrayList<>();
        for (Analysis analysis : analyses) {
            if (byName.put(analysis.model(), analysis.system()) != null) {
                throw new BadInputException(analysis.model() + " is given twice, and a page shows each model once");
            }
            analysis.slots().map(SlotWaits::chart).ifPresent(charts::add);
            if (drawsDistribution()) {
                analysis.simulated()
                        .ifPresent(result -> charts.add(WaitCharts.distribution(analysis.system(), result)));
            }
            if (analyses.size() == 1) {
                charts.addAll(timeline(simulation.of(analysis.system())));
            }
        }
        return new AnswerPage(
                "An analysis of "
                        + Spelling.list(byName.keySet().stream()
                                .map(name -> Path.of(name).getFileName())
                                .toList()),
                byName,
                analyses,
                charts);
    }

    /** One file that is refused does not cost the others their results. */
    private Optional<Analysis> answered(Path file, SimulationProgress progress) {
        try {
            PollingSystem system = models.read(file, stock.isWanted() || deadline != null, output);
            if (bySlot && system.profile().isEmpty()) {
                throw new BadInputException(
                        file
                                + ": --by-slot needs an arrival with a profile, and the model has none; a profile is written in a YAML model");
            }
            history.write(simulation, file, system, output);
            Analysis analysis = analyse(file, system, progress);
            return analysis.answers().isEmpty() ? Optional.empty() : Optional.of(analysis);
        } catch (BadInputException refused) {
            if (files.size() == 1) {
                throw refused;
            }
            output.fail(String.valueOf(refused.getMessage()));
            return Optional.empty();
        }
    }

    private Analysis analyse(Path file, PollingSystem system, SimulationProgress progress) {
        Occupancy.Questions questions = questions(file, system);
        Simulation plain = simulation.of(system).watchedBy(progress);
        Simulation settings = percentiles.isEmpty() && drawsDistribution() ? plain.withDistribution() : plain;
        List<Method> picked = pick(settings, questions);
        String label = output.labels(files).get(files.indexOf(file));

        var asked = new MethodAnswers(file, settings, request(questions));
        progress.beforeLongWait(() -> preview(label, asked.answers()));
        asked.ask(picked);
        asked.report(output);

        Optional<Occupancy> occupancy = Optional.empty();
        Optional<SimulationResult> simulated = asked.answers().stream()
                .flatMap(answer -> answer.simulation().stream())
                .findFirst();
        if (simulated.isPresent() && !progress.wantsStop()) {
            occupancy = occupancy(file, plain, simulated.get(), questions);
        }
        return new Analysis(label, asked.answers(), spread(), explain, occupancy, bySlot);
    }

    /** No formula gives a stock or a share that is late, so those are only simulated unless methods are named. */
    private List<Method> pick(Simulation settings, Occupancy.Questions questions) {
        boolean onlySimulates = methods.isEmpty() && (questions.hasFillRate() || questions.hasDeadline());
        return Methods.pick(
                onlySimulates ? List.of("simulation") : methods,
                settings,
                () -> Method.truth(settings),
                external.formulas(settings.system(), spread(), output));
    }

    private MethodAnswers.Request request(Occupancy.Questions questions) {
        boolean wantsSimulation = !questions.isEmpty()
                || bySlot
                || chart != null
                || (methods.isEmpty() && simulation.asksForSimulation());
        return new MethodAnswers.Request(methods, spread(), wantsSimulation, !questions.isEmpty());
    }

    /** Shows the formulas' answers while a long simulation runs. */
    private void preview(String label, List<Waits> answers) {
        if (!answers.isEmpty()) {
            output.preview(new Analysis(label, answers, List.of(), false, Optional.empty(), false).text());
        }
    }

    private Optional<Occupancy> occupancy(
            Path file, Simulation settings, SimulationResult waits, Occupancy.Questions questions) {
        PollingSystem system = settings.system();
        Supplier<Occupancy> run = () -> questions.isEmpty()
                ? Occupancy.of(settings, customersToWatch(system, waits))
                : Occupancy.of(settings, questions);
        Optional<Occupancy> seen = watched(file.toString(), waits, run, system);
        if (questions.distributions() && seen.isPresent() && !seen.get().hasAllVisits()) {
            output.note(
                    "there is no waiting_at_visit, since an idle server goes round too fast for its visits to be counted");
        }
        return seen;
    }

    /** With {@code --by-slot}, the chart shows the slots instead. */
    private boolean drawsDistribution() {
        return chart != null && !bySlot;
    }

    private long customersToWatch(PollingSystem system, SimulationResult waits) {
        if (bySlot && simulation.customers == null) {
            return WATCHED;
        }
        return Math.min(WATCHED, system.isRandom() ? waits.customers() : Math.max(waits.customers(), WATCHED / 50));
    }

    private Occupancy.Questions questions(Path file, PollingSystem system) {
        String limit = deadline;
        double time = limit == null
                ? Double.NaN
                : BadInputException.at(file + ": --deadline", () -> Values.time(limit, system.units()));
        if (time < 0) {
            throw new BadInputException("--deadline must be at least 0, but is " + limit);
        }
        return new Occupancy.Questions(distributions != null, stock.fillRateOf(system, file), time);
    }

    private List<Measure> spread() {
        return percentiles.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(Measure.STANDARD_DEVIATION),
                                percentiles.stream().distinct().map(Measure::percentile))
                        .toList();
    }
}
