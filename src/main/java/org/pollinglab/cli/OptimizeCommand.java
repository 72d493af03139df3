package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.design.DynamicOptimization;
import org.pollinglab.applications.design.Tuning;
import org.pollinglab.applications.optimal.DecisionFile;
import org.pollinglab.applications.report.DecisionChart;
import org.pollinglab.applications.report.DesignTables;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.Values;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.io.RedesignedTable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.planning.SignalTiming;
import org.pollinglab.render.Chart;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "optimize",
        description = "The order, disciplines and limits of visits that minimise a weighted mean wait.")
final class OptimizeCommand extends OneModelCommand {

    @Option(
            names = "--weights",
            split = ",",
            paramLabel = "[QUEUE=]W",
            description =
                    "The weight of each queue's mean wait; a bare number is for the queues not named. The default is the arrival rates, which gives the mean wait of all customers.")
    private List<String> weights = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Where to write the winner, as .yaml or .json; or, for a table, as a changed copy of it. The default is MODEL-optimized.yaml.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    private boolean overwrite;

    @Option(
            names = "--drop-limits",
            order = 600,
            description =
                    "Also make limited and decrementing queues exhaustive or gated. Otherwise they keep their kind.")
    private boolean dropLimits;

    @Option(
            names = "--visits",
            order = 600,
            paramLabel = "N",
            converter = Values.Count.class,
            description = "Also consider polling tables of up to N visits.")
    private long visits;

    @Option(
            names = "--keep",
            split = ",",
            paramLabel = "PART",
            description = "order, or disciplines with their limits and visit times: leave that as it is.")
    private List<Part> kept = new ArrayList<>();

    @Option(
            names = "--tune",
            paramLabel = "NAME=LOW..HIGH",
            description =
                    "Search one of the model's parameters instead, and set the result against the best static design. A range of whole numbers stays whole. May be repeated.")
    private List<ParameterRange> ranges = new ArrayList<>();

    @Option(
            names = "--dynamic",
            description =
                    "Find the optimal policy instead, with a lower bound on the wait of any policy. Its table is written beside the model, as MODEL-policy.csv.")
    private boolean isDynamic;

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description =
                    "With --dynamic, where to draw the decisions, as .svg, .pdf or .png. The default is beside the table.")
    private @Nullable Path chart;

    enum Part {
        ORDER,
        DISCIPLINES
    }

    @Override
    public void run() {
        Path winner = out != null ? out : Path.of(WholeFiles.stem(file) + "-optimized.yaml");
        PollingSystem system = read(file);
        if (ModelFiles.isTable(winner)) {
            RedesignedTable.requireFit(file, winner);
        }
        var objective = new Objective(measure.value, BadInputException.at("--weights", () -> weights(system)));

        if (isDynamic && (!ranges.isEmpty() || ModelFiles.isTable(winner))) {
            throw new BadInputException("--dynamic takes no --tune, and writes a .yaml or .json file");
        }
        if (!isDynamic && chart != null) {
            throw new BadInputException("--chart needs --dynamic");
        }
        PollingSystem best = search(system, objective, winner);
        OwnFiles.writeNew(
                winner,
                ModelFiles.isTable(winner)
                        ? RedesignedTable.bytes(file, models.choices(false), best, winner, output::warn)
                        : ModelFiles.text(best, winner).getBytes(UTF_8),
                overwrite);
        output.wrote(winner);
    }

    /** Runs the search that was asked for, prints its findings, and returns the best design. */
    private PollingSystem search(PollingSystem system, Objective objective, Path winner) {
        if (isDynamic) {
            return solve(system, objective, winner);
        }
        return ranges.isEmpty() ? redesign(system, objective) : tune(system, objective);
    }

    private PollingSystem solve(PollingSystem system, Objective objective, Path winner) {
        Path table = winner.resolveSibling(WholeFiles.stem(winner) + "-policy.csv");
        Path picture =
                Chart.requirePlace(chart != null ? chart : winner.resolveSibling(WholeFiles.stem(table) + ".svg"));
        OwnFiles.requireNew(winner, overwrite);
        OwnFiles.requireNew(table, overwrite);
        DynamicOptimization result;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings =
                    simulation.of(system).weights(objective.weights()).watchedBy(progress);
            result = BadInputException.at(
                    file + ": no optimal policy",
                    () -> DynamicOptimization.of(
                            settings,
                            space(),
                            objective,
                            String.valueOf(table.getFileName()),
                            simulation.precision == null && simulation.customers == null,
                            (step, states, gap) -> progress.says("finding " + step + " with "
                                    + Digits.count((long) states) + " states; the gap is " + Digits.percent(gap))));
        }
        result.notes().forEach(output::note);
        result.warnings().forEach(output::warn);
        var tables = DesignTables.of(result);
        List<Chart> slices = DecisionChart.of(system, result.optimum().policy());
        print("The optimal policy", file, system, tables, tables::listing, () -> slices);
        OwnFiles.writeNew(
                table,
                DecisionFile.text(result.optimum().policy(), system.names().queues())
                        .getBytes(UTF_8),
                overwrite);
        output.wrote(table);
        drawSlices(slices, picture);
        return result.optimal().system();
    }

    /** The first slice goes to the picture itself, and each other to a numbered file beside it. */
    private void drawSlices(List<Chart> slices, Path picture) {
        for (int slice = 0; slice < slices.size(); slice++) {
            String numbered = WholeFiles.stem(picture) + "-" + (slice + 1) + "." + WholeFiles.extension(picture);
            draw(slices.get(slice), slice == 0 ? picture : picture.resolveSibling(numbered), chart != null);
        }
    }

    private PollingSystem tune(PollingSystem system, Objective objective) {
        Tuning tuning;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings =
                    simulation.of(system).weights(objective.weights()).watchedBy(progress);
            tuning = BadInputException.at(
                    file + ": cannot be tuned", () -> Tuning.of(settings, ranges, space(), objective));
        }
        tuning.notes().forEach(output::note);
        tuning.warnings().forEach(output::warn);
        var tables = DesignTables.of(tuning, objective);
        return printed(system, tables, tuning.tuned().system(), objective);
    }

    private PollingSystem redesign(PollingSystem system, Objective objective) {
        output.beginsLongWork("scoring designs", system);
        Optimization result;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings =
                    simulation.of(system).weights(objective.weights()).watchedBy(progress);
            result = BadInputException.at(
                    file + ": cannot be optimised", () -> Optimization.of(settings, space(), objective));
        }
        noteWhatStays(system);
        if (SignalTiming.of(system, space()).isEmpty() && !result.atEdge().isEmpty()) {
            output.warn("the best limit of " + Spelling.list(result.atEdge())
                    + " is at the edge of its range, which is half to twice the present one; optimize the result again to go further"
                    + (system.queues().stream().anyMatch(SearchSpace::isLimit) ? ", or give --drop-limits" : ""));
        }
        Stream.of(result.present(), result.best())
                .flatMap(design -> design.warnings().stream())
                .forEach(output::warn);
        return printed(system, DesignTables.of(result, objective), result.best().system(), objective);
    }

    /** One note on the parts of the model that the search leaves alone, though the user did not ask it to. */
    private void noteWhatStays(PollingSystem system) {
        List<String> parts = new ArrayList<>();
        if (!system.routing().followsTable()) {
            parts.add("the route is a rule, and stays as it is");
        }
        List<String> unknown = system.queues().stream()
                .filter(queue -> !space().frees(queue) && !SearchSpace.isLimit(queue))
                .map(Queue::name)
                .toList();
        if (!unknown.isEmpty()) {
            parts.add("the search does not change the discipline of " + Spelling.list(unknown)
                    + (system.routing().parameters().isEmpty() ? "" : ", but --tune searches the model's parameters"));
        }
        boolean hasLimits = !dropLimits && system.queues().stream().anyMatch(SearchSpace::isLimit);
        boolean hasTimes = SignalTiming.of(system, space()).isEmpty()
                && (Feature.MIN_VISIT.isIn(system) || Feature.MAX_VISIT.isIn(system));
        if (!kept.contains(Part.DISCIPLINES) && (hasTimes || hasLimits)) {
            parts.add(
                    "a limit on a visit stays, at half to twice its present size; --keep disciplines leaves it as it is"
                            + (hasLimits ? ", and --drop-limits lifts a limit in customers" : ""));
        }
        if (!parts.isEmpty()) {
            output.note(String.join("; ", parts));
        }
    }

    private PollingSystem printed(PollingSystem present, DesignTables tables, PollingSystem best, Objective objective) {
        print(
                "The best design",
                file,
                present,
                tables,
                tables::listing,
                () -> timeline(
                        best.equals(present) ? "The present design, which stays" : "The best design",
                        simulation.of(best).weights(objective.weights())));
        return best;
    }

    private SearchSpace space() {
        return new SearchSpace(
                (int) Math.min(visits, 10_000), kept.contains(Part.ORDER), kept.contains(Part.DISCIPLINES), dropLimits);
    }

    private double[] weights(PollingSystem system) {
        Map<String, Double> given = Values.byQueue(weights, system);
        if (given.isEmpty()) {
            return system.arrivalRates();
        }
        return system.queues().stream()
                .mapToDouble(queue -> {
                    Double weight = given.get(queue.name());
                    if (weight == null) {
                        throw new BadInputException(
                                queue + " has no weight; add a bare number for the queues not named");
                    }
                    return weight;
                })
                .toArray();
    }
}
