package org.pollinglab.testbed.external;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.limits.Deviations;
import org.pollinglab.testbed.limits.Limit;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.PaperFigures;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.CaseIndex;

/**
 * What other people's methods have answered. A run keeps this, so that its report never needs their code again.
 *
 * @param limits of the methods that could be asked about the systems that test them
 * @param figures their mean waits at the points of the paper's figures
 *
 */
public record OutsideMethods(List<PredictionSet> predictions, List<Deviations> limits, List<PredictionSet> figures) {
    public static final OutsideMethods NONE = new OutsideMethods(List.of(), List.of(), List.of());

    private static final String PREDICTIONS = "outside-predictions.csv";
    private static final String FIGURES = "outside-figures.csv";
    private static final String LIMITS = "outside-limits.csv";
    private static final List<String> PREDICTION_COLUMNS = List.of("method", "measure", "case", "queue", "prediction");
    private static final List<String> LIMIT_COLUMNS = List.of("method", "limit", "deviation");
    private static final int MOST_MEGABYTES = 4000;

    /** A program that fails on the test systems loses its limits, and nothing else. */
    public static OutsideMethods ask(Predictor predictor, List<Case> cases, Plan plan, Consumer<String> warn) {
        List<PredictionSet> predictions = predictor.predict(cases, plan.measures());
        try {
            return new OutsideMethods(
                    predictions,
                    Deviations.of(predictor),
                    plan.isPaper() ? predictor.predict(PaperFigures.cases(), List.of(Measure.MEAN)) : List.of());
        } catch (BadInputException failed) {
            warn.accept("on the systems that test the known limits, " + failed.getMessage());
            return new OutsideMethods(predictions, List.of(), List.of());
        }
    }

    /** What a run, or the shards of one, have kept about these cases. */
    public static OutsideMethods read(List<Path> directories, List<Case> cases) {
        Map<String, Map<Limit, Double>> limits = new LinkedHashMap<>();
        for (Path directory : directories) {
            forEachRow(
                    directory.resolve(LIMITS),
                    LIMIT_COLUMNS,
                    row -> limits.computeIfAbsent(row.text("method"), any -> new EnumMap<>(Limit.class))
                            .put(
                                    Limit.named(row.text("limit"))
                                            .orElseThrow(() -> row.error("limit", "is no known limit")),
                                    row.text("deviation").equals("Infinity")
                                            ? Double.POSITIVE_INFINITY
                                            : row.number("deviation")));
        }
        return new OutsideMethods(
                read(directories, PREDICTIONS, cases),
                limits.entrySet().stream()
                        .map(method -> new Deviations(method.getKey(), method.getValue()))
                        .toList(),
                // Every shard holds all points of the figures.
                read(directories.subList(0, Math.min(1, directories.size())), FIGURES, PaperFigures.cases()));
    }

    private static List<PredictionSet> read(List<Path> directories, String file, List<Case> cases) {
        Map<List<Object>, PredictionSet> predictions = new LinkedHashMap<>();
        var index = new CaseIndex(cases);
        directories.forEach(directory -> forEachRow(directory.resolve(file), PREDICTION_COLUMNS, row -> {
            Measure measure =
                    Measure.find(row.text("measure")).orElseThrow(() -> row.error("measure", "is no measure"));
            PredictionSet set = predictions.computeIfAbsent(
                    List.of(row.text("method"), measure), any -> new PredictionSet(row.text("method"), measure));
            index.of(row)
                    .filter(place -> row.has("prediction"))
                    .ifPresent(place -> set.predict(index.get(place), place.queue(), row.number("prediction")));
        }));
        predictions.values().forEach(set -> set.countMissing(cases));
        return List.copyOf(predictions.values());
    }

    /** Replaces what a directory has kept. */
    public void write(Path directory, List<Case> cases) {
        write(directory.resolve(PREDICTIONS), predictions, cases);
        write(directory.resolve(FIGURES), figures, PaperFigures.cases());
        if (predictions.isEmpty()) {
            WholeFiles.delete(directory.resolve(LIMITS));
            return;
        }
        WholeFiles.write(
                directory.resolve(LIMITS),
                Stream.concat(
                                Stream.of(LIMIT_COLUMNS),
                                limits.stream()
                                        .flatMap(method -> method.byLimit().entrySet().stream()
                                                .map(limit ->
                                                        List.of(method.method(), limit.getKey(), limit.getValue()))))
                        .map(Writing::csvLine));
    }

    private static void write(Path file, List<PredictionSet> predictions, List<Case> cases) {
        if (predictions.isEmpty()) {
            WholeFiles.delete(file);
            return;
        }
        WholeFiles.write(
                file,
                Stream.concat(
                                Stream.of(PREDICTION_COLUMNS),
                                predictions.stream()
                                        .flatMap(set -> cases.stream()
                                                .flatMap(each -> IntStream.range(
                                                                0, each.system().size())
                                                        .mapToObj(queue -> List.of(
                                                                set.name(),
                                                                set.measure(),
                                                                each.number(),
                                                                queue + 1,
                                                                set.prediction(each, queue))))))
                        .map(Writing::csvLine));
    }

    public List<String> names() {
        return predictions.stream().map(PredictionSet::name).distinct().toList();
    }

    /** These methods and some others, which must not have a name of theirs or one that is {@code taken}. */
    public OutsideMethods and(OutsideMethods others, Collection<String> taken) {
        List<PredictionSet> all = new ArrayList<>(predictions);
        for (PredictionSet added : others.predictions) {
            if (Stream.concat(
                            taken.stream(),
                            all.stream()
                                    .filter(set -> set.measure().equals(added.measure()))
                                    .map(PredictionSet::name))
                    .anyMatch(added.name()::equalsIgnoreCase)) {
                throw new BadInputException(
                        "two methods are named " + Spelling.quote(added.name()) + "; rename the column or the plug-in");
            }
            all.add(added);
        }
        return new OutsideMethods(
                all,
                Stream.concat(limits.stream(), others.limits.stream()).toList(),
                Stream.concat(figures.stream(), others.figures.stream()).toList());
    }

    /** These methods with newer ones, each of which takes the place of any namesake. */
    public OutsideMethods updatedBy(OutsideMethods newer) {
        Predicate<String> stays = name -> newer.names().stream().noneMatch(name::equalsIgnoreCase);
        return new OutsideMethods(
                        predictions.stream()
                                .filter(set -> stays.test(set.name()))
                                .toList(),
                        limits.stream()
                                .filter(method -> stays.test(method.method()))
                                .toList(),
                        figures.stream().filter(set -> stays.test(set.name())).toList())
                .and(newer, List.of());
    }

    private static void forEachRow(Path file, List<String> columns, Consumer<Table.Row> action) {
        if (Files.exists(file)) {
            Table table = Table.open(file, MOST_MEGABYTES, Columns.of(columns, Map.of()), Decimal.POINT, note -> {});
            columns.forEach(table::require);
            table.forEach(action);
        }
    }
}
