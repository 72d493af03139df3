package org.pollinglab.cli;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.cli.console.Interrupt;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.cli.options.HistoryOptions;
import org.pollinglab.cli.options.Methods;
import org.pollinglab.cli.options.ModelOptions;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.model.Analysis;
import org.pollinglab.report.model.WaitCharts;
import org.pollinglab.report.render.Chart;
import org.pollinglab.simulation.Occupancy;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;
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

    @Mixin
    private final HistoryOptions history = new HistoryOptions();

    @Mixin
    private final ExternalMethods external = new ExternalMethods(plugins);

    @Override
    public Integer call() {
        if (files.size() > 1 && (chart != null || history.isWanted())) {
            throw new BadInputException("--chart, --log and --timeline take one model at a time");
        }
        for (double percent : percentiles) {
            if (!(percent > 0 && percent < 100)) {
                throw new BadInputException(
                        "--percentiles must be above 0 and below 100, but one is " + Digits.full(percent));
            }
        }
        Optional.ofNullable(chart).ifPresent(Chart::requireFormat);

        try (var interrupt = new Interrupt();
                var progress = new SimulationProgress(output, interrupt::hasHappened)) {
            print(files.stream()
                    .flatMap(file -> answered(file, progress).stream())
                    .toList());
        }
        return output.call().failures.isEmpty() ? 0 : Main.BAD_INPUT;
    }

    private void print(List<Analysis> analyses) {
        if (analyses.isEmpty()) {
            return;
        }
        output.print(
                () -> analyses.stream().map(Analysis::text).collect(joining("\n")), () -> Analysis.listing(analyses));
        for (Analysis analysis : analyses) {
            Path picture = chart != null ? chart : Path.of(WholeFiles.stem(Path.of(analysis.model())) + "-slots.svg");
            analysis.slots().ifPresent(slots -> {
                slots.chart().write(picture);
                output.wrote(picture);
            });
        }
        Optional.ofNullable(chart)
                .filter(any -> !bySlot)
                .ifPresent(file -> analyses.get(0).simulated().ifPresent(result -> {
                    WaitCharts.distribution(analyses.get(0).system(), result).write(file);
                    output.wrote(file);
                }));
    }

    /** One file that is refused does not cost the others their results. */
    private Optional<Analysis> answered(Path file, SimulationProgress progress) {
        try {
            PollingSystem system = read(file);
            if (bySlot && system.profile().isEmpty()) {
                throw new BadInputException(
                        file
                                + ": --by-slot needs an arrival with a profile, and the model has none; a profile is written in a YAML model");
            }
            history.write(simulation, system, output);
            return Optional.of(analyse(file, system, progress))
                    .filter(analysis -> !analysis.answers().isEmpty());
        } catch (BadInputException refused) {
            if (files.size() == 1) {
                throw refused;
            }
            output.fail(String.valueOf(refused.getMessage()));
            return Optional.empty();
        }
    }

    private Analysis analyse(Path file, PollingSystem system, SimulationProgress progress) {
        Simulation plain = simulation.of(system).watchedBy(progress);
        Simulation settings = percentiles.isEmpty() && chart != null && !bySlot ? plain.withDistribution() : plain;
        List<Method> picked = new ArrayList<>(Methods.pick(
                methods, settings, () -> Method.truth(settings), external.formulas(system, spread(), output)));
        List<Waits> answers = new ArrayList<>();
        Map<String, List<Method>> refusals = new LinkedHashMap<>();
        progress.beforeLongWait(() -> {
            if (!answers.isEmpty()) {
                output.preview(
                        new Analysis(file.toString(), answers, List.of(), false, Optional.empty(), false).text());
            }
        });
        Consumer<Method> ask = method -> {
            try {
                answers.add(method.measuring(spread()).waits(system));
            } catch (NotApplicableException | UnstableException | CancellationException refused) {
                refusals.computeIfAbsent(
                                refused.getMessage()
                                        + (refused instanceof UnstableException ? ModelOptions.IF_UNSTABLE : ""),
                                reason -> new ArrayList<>())
                        .add(method);
            }
        };
        picked.stream().filter(method -> !method.isSimulated()).forEach(ask);
        if (picked.stream().noneMatch(Method::isSimulated) && needsSimulation(answers)) {
            picked.add(Method.of(settings));
        }
        picked.stream().filter(Method::isSimulated).forEach(ask);
        answers.sort(comparingInt(
                answer -> picked.stream().map(Method::name).toList().indexOf(answer.method())));
        boolean fails = answers.isEmpty() || !(methods.isEmpty() || methods.contains("all"));
        // Where there is no answer at all, the simulation's reason is the one that matters.
        if (answers.isEmpty()
                && methods.isEmpty()
                && refusals.values().stream().flatMap(List::stream).anyMatch(Method::isSimulated)) {
            refusals.values().removeIf(refusing -> refusing.stream().noneMatch(Method::isSimulated));
        }
        refusals.forEach((reason, refusing) -> {
            String message = file + ": no answer from "
                    + refusing.stream().map(Method::name).collect(joining(" or ")) + ": " + reason;
            if (fails) {
                output.fail(message);
            } else if (refusing.stream().anyMatch(Method::isSimulated)) {
                output.warn(message);
            } else {
                output.detail(message);
            }
        });
        for (Waits answer : answers) {
            if (methods.contains(answer.method()) || spread().stream().anyMatch(answer::has)) {
                spread().stream()
                        .filter(measure -> !answer.has(measure))
                        .findFirst()
                        .ifPresent(measure -> (methods.isEmpty()
                                        ? output.notes().detail()
                                        : output.notes().note())
                                .accept(file + ": no " + measure.inWords() + " from " + answer.method() + ": "
                                        + answer.refusal(measure)));
            }
        }
        // Beside the truth, a formula's error is there to see.
        boolean hasTruth = answers.stream().anyMatch(Waits::isTruth);
        answers.forEach(answer -> answer.warnings()
                .forEach(warning -> (hasTruth && !answer.isTruth()
                                ? output.notes().detail()
                                : output.notes().warning())
                        .accept(file + ": " + warning)));
        Optional<Occupancy> occupancy = answers.stream()
                .flatMap(answer -> answer.simulation().stream())
                .filter(result -> !progress.wantsStop())
                .findFirst()
                .map(result -> plain.occupancy(Math.min(
                        bySlot && simulation.customers == null
                                ? WATCHED
                                : system.hasChance() ? result.customers() : Math.max(result.customers(), WATCHED / 50),
                        WATCHED)));
        Optional<SimulationResult> waits =
                answers.stream().flatMap(answer -> answer.simulation().stream()).findFirst();
        if (occupancy.isPresent() && !occupancy.get().agreesWith(waits.orElseThrow())) {
            output.warn(
                    file
                            + ": a second run, for the server and the queues' lengths, does not give the same waits, so trust neither; the system may swing more slowly than a run shows");
        } else if (occupancy.isPresent()
                && !occupancy.get().isLongEnough()
                && waits.orElseThrow().warnings().isEmpty()) {
            output.warn(
                    file
                            + ": the figures on the server and the queues' lengths come from a run that is short for this system, so their intervals cannot be trusted");
        }
        return new Analysis(file.toString(), answers, spread(), explain, occupancy, bySlot);
    }

    private List<Measure> spread() {
        return percentiles.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(Measure.STANDARD_DEVIATION),
                                percentiles.stream().distinct().map(Measure::percentile))
                        .toList();
    }

    /** Percentiles are simulated unless the exact method, or one that was asked for by name, has them all. */
    private boolean needsSimulation(List<Waits> answers) {
        if (bySlot) {
            return true;
        }
        return chart != null
                || (methods.isEmpty() && simulation.asksForSimulation())
                || (!percentiles.isEmpty()
                        && answers.stream()
                                .noneMatch(answer -> (answer.isExact() || !methods.isEmpty())
                                        && spread().stream().allMatch(answer::has)));
    }
}
