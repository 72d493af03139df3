package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.Objective;
import org.pollinglab.planning.Optimization;
import org.pollinglab.planning.SearchSpace;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.Listing;
import org.pollinglab.report.Markup;
import org.pollinglab.report.Tabular;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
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
            description = "Where to write the winner, as .yaml or .json. The default is MODEL-optimized.yaml.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    private boolean overwrite;

    @Option(
            names = "--drop-limits",
            description =
                    "Also make limited and decrementing queues exhaustive or gated. Otherwise they keep their kind.")
    private boolean dropLimits;

    @Option(
            names = "--visits",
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

    enum Part {
        ORDER,
        DISCIPLINES
    }

    @Override
    public void run() {
        Path winner = out != null ? out : Path.of(WholeFiles.stem(file) + "-optimized.yaml");
        PollingSystem system = read(file);
        double[] importance = BadInputException.at("--weights", () -> weights(system));
        output.beginsLongWork("scoring designs", system);
        Optimization result;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings = simulation.of(system).watchedBy(progress);
            result = BadInputException.at(
                    file + ": cannot be optimised",
                    () -> Optimization.of(
                            settings,
                            new SearchSpace(
                                    (int) Math.min(visits, 10_000),
                                    kept.contains(Part.ORDER),
                                    kept.contains(Part.DISCIPLINES),
                                    dropLimits),
                            new Objective(measure.value, importance)));
        }
        boolean hasTimes = Feature.MIN_VISIT.isIn(system) || Feature.MAX_VISIT.isIn(system);
        if (!kept.contains(Part.DISCIPLINES) && (hasTimes || (!dropLimits && Optimization.hasLimits(system)))) {
            output.note(
                    "a limit on a visit stays, at half to twice its present size; --keep disciplines leaves it as it is"
                            + (Optimization.hasLimits(system) ? ", and --drop-limits lifts a limit in customers" : ""));
        }
        if (Feature.BUFFER.isIn(system) && !measure.value.equals(Measure.LOSS)) {
            output.warn(
                    "the waits are of those who get in, so a design may gain by losing more customers; compare with --measure loss");
        }
        Stream.of(result.present(), result.best())
                .flatMap(design -> design.warnings().stream())
                .forEach(output::warn);
        output.print(() -> summary(result), () -> listing(result));
        WholeFiles.writeNew(
                winner, ModelFiles.text(result.best().system(), winner).getBytes(UTF_8), overwrite);
        output.wrote(winner);
    }

    private double[] weights(PollingSystem system) {
        Map<String, Double> given = Values.byQueue(weights, system);
        return system.queues().stream()
                .mapToDouble(queue -> given.isEmpty()
                        ? queue.arrivalRate()
                        : Optional.ofNullable(given.get(queue.name()))
                                .orElseThrow(() -> new BadInputException(
                                        queue + " has no weight; add a bare number for the queues not named")))
                .toArray();
    }

    private String summary(Optimization result) {
        Waits present = result.present();
        Waits best = result.best();
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < present.system().size(); i++) {
            rows.add(Tabular.row(
                    present.system().queue(i).name(),
                    rule(present.system().queue(i)),
                    Tabular.interval(present.estimate(measure.value, i)),
                    rule(best.system().queue(i)),
                    Tabular.interval(best.estimate(measure.value, i))));
        }
        rows.add(Tabular.row(
                "weighted",
                "",
                Tabular.interval(result.objective(present)),
                "",
                Tabular.interval(result.objective(best))));
        String verdict = best.equals(present)
                ? "No design beats the present one, so the gain is 0."
                : (result.isGainCertain() ? "The gain is " : "The gain may be ") + Tabular.interval(result.gain())
                        + ", or "
                        + Digits.percent(result.gain().value()
                                / result.objective(present).value())
                        + (result.isGainCertain()
                                ? "."
                                : ". That is within the noise; a finer --precision may settle it.");
        return (result.triedEveryDesign() ? "Scored all " : "A local search scored ")
                + Digits.count(result.designsScored()) + " designs.\n"
                + "Present order: " + order(present) + "\nBest order:    " + order(best) + "\n\n"
                + Markup.text(new Tabular(
                        "",
                        List.of("queue", "present", measure.value.inWords(), "best", measure.value.inWords()),
                        rows,
                        ""))
                + "\n" + verdict + "\n";
    }

    /** The gain is in the measure, whose own columns hold its weighted mean. */
    private Listing listing(Optimization result) {
        Listing listing = measure.listing(
                "design",
                "order",
                "gated",
                "weighted_mean_wait",
                "half_width",
                "gain",
                "gain_half_width",
                "within_noise");
        listing.add(row("present", result.present(), result, Double.NaN, Double.NaN, Double.NaN));
        listing.add(row(
                "best",
                result.best(),
                result,
                result.gain().value(),
                result.gain().halfWidth(),
                !result.isGainCertain()));
        return listing;
    }

    private Object[] row(String name, Waits design, Optimization result, Object... gain) {
        Estimate mean = result.weightedMeanWait(design);
        List<Object> cells =
                new ArrayList<>(List.of(name, order(design), gated(design), mean.value(), mean.halfWidth()));
        cells.addAll(List.of(gain));
        measure.beside()
                .forEach(other -> cells.addAll(List.of(
                        result.objective(design).value(),
                        result.objective(design).halfWidth())));
        return cells.toArray();
    }

    private static String rule(Queue queue) {
        return queue.discipline()
                + (queue.minVisit() > 0 ? ", min " + Digits.brief(queue.minVisit()) : "")
                + (Double.isFinite(queue.maxVisit()) ? ", max " + Digits.brief(queue.maxVisit()) : "");
    }

    private static String order(Waits design) {
        return design.system().legs().stream()
                .map(leg -> design.system().queue(leg.queue()).name())
                .collect(joining(", "));
    }

    private static String gated(Waits design) {
        return design.system().queues().stream()
                .filter(queue -> queue.discipline().equals(Discipline.GATED))
                .map(Queue::name)
                .collect(joining(", "));
    }
}
