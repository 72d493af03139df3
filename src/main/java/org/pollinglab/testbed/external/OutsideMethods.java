package org.pollinglab.testbed.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.limits.Deviations;
import org.pollinglab.testbed.limits.Limit;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.PaperFigures;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.CaseIndex;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.StoredRuns;

/**
 * What other people's methods have answered. A run keeps this, so that its report never needs their code again.
 *
 * @param limits of the methods that could be asked about the systems that test them
 * @param figures their mean waits at the points of the paper's figures
 *
 */
public record OutsideMethods(List<PredictionSet> predictions, List<Deviations> limits, List<PredictionSet> figures) {
    public static final OutsideMethods NONE = new OutsideMethods(List.of(), List.of(), List.of());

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
        directories.forEach(Provenance::requireUnchangedAnswers);
        Map<String, Deviations> limits = new LinkedHashMap<>();
        directories.forEach(directory -> limitsIn(directory).forEach(method -> limits.put(method.method(), method)));
        List<PredictionSet> predictions = read(directories, Provenance.PREDICTIONS, cases);
        if (predictions.isEmpty()) {
            return NONE;
        }
        // Every shard holds all points of the figures.
        var kept = new OutsideMethods(
                predictions,
                List.copyOf(limits.values()),
                read(directories.subList(0, 1), Provenance.FIGURES, PaperFigures.cases()));
        if (!kept.names().containsAll(limits.keySet())) {
            throw Provenance.changedAnswers(directories.get(0).resolve(Provenance.PREDICTIONS));
        }
        return kept;
    }

    /** The same from a run or a report, which may have kept its answers for only a part of these cases. */
    public static OutsideMethods readAsFarAsKept(Path directory, List<Case> cases) {
        if (StoredRuns.holdsRun(directory)) {
            return read(List.of(directory), cases);
        }
        Set<Integer> kept = new HashSet<>();
        forEachRow(
                directory.resolve(Provenance.PREDICTIONS),
                PREDICTION_COLUMNS,
                row -> kept.add((int) row.number("case")));
        return read(
                List.of(directory),
                cases.stream().filter(each -> kept.contains(each.number())).toList());
    }

    /** The names of the methods whose answers a directory keeps. */
    public static List<String> namesIn(Path directory) {
        Set<String> names = new LinkedHashSet<>();
        forEachRow(directory.resolve(Provenance.PREDICTIONS), PREDICTION_COLUMNS, row -> names.add(row.text("method")));
        return List.copyOf(names);
    }

    /** Whether the shards of a run asked different versions of a method: its files differ, or its answers about the known limits do. */
    public static boolean differsBetween(List<Path> shards, String method) {
        List<Path> asking =
                shards.stream().filter(shard -> namesIn(shard).contains(method)).toList();
        List<Deviations> limits = asking.stream()
                .flatMap(shard -> limitsIn(shard).stream())
                .filter(each -> each.method().equals(method))
                .toList();
        return asking.stream()
                                .map(shard -> Provenance.in(shard).codeOf(method))
                                .distinct()
                                .count()
                        > 1
                || limits.stream().anyMatch(each -> !each.agreesWith(limits.get(0)));
    }

    private static List<Deviations> limitsIn(Path directory) {
        Map<String, Map<Limit, Double>> limits = new LinkedHashMap<>();
        forEachRow(directory.resolve(Provenance.LIMITS), LIMIT_COLUMNS, row -> {
            Limit limit = Limit.named(row.text("limit")).orElseThrow(() -> row.error("limit", "is no known limit"));
            double deviation =
                    row.text("deviation").equals("Infinity") ? Double.POSITIVE_INFINITY : row.number("deviation");
            limits.computeIfAbsent(row.text("method"), any -> new EnumMap<>(Limit.class))
                    .put(limit, deviation);
        });
        return limits.entrySet().stream()
                .map(method -> new Deviations(method.getKey(), method.getValue()))
                .toList();
    }

    private static List<PredictionSet> read(List<Path> directories, String name, List<Case> cases) {
        Map<List<Object>, PredictionSet> predictions = new LinkedHashMap<>();
        var index = new CaseIndex(cases);
        for (Path directory : directories) {
            Path file = directory.resolve(name);
            Map<PredictionSet, Integer> rows = new HashMap<>();
            forEachRow(file, PREDICTION_COLUMNS, row -> {
                Measure measure =
                        Measure.find(row.text("measure")).orElseThrow(() -> row.error("measure", "is no measure"));
                PredictionSet set = predictions.computeIfAbsent(
                        List.of(row.text("method"), measure), any -> new PredictionSet(row.text("method"), measure));
                CaseIndex.Place place = index.of(row)
                        .orElseThrow(() -> row.error("case", "the plan in run.json has no such case and queue"));
                rows.merge(set, 1, Integer::sum);
                if (row.has("prediction")) {
                    set.predict(index.get(place), place.queue(), row.number("prediction"));
                }
            });
            // Each method has a row for every wait, so this exposes a file without a checksum that was cut short.
            int waits = cases.stream().mapToInt(each -> each.system().size()).sum();
            boolean isComplete = rows.values().stream().allMatch(count -> count == waits);
            if (directories.size() == 1
                    ? !isComplete
                    : Set.copyOf(rows.values()).size() > 1) {
                throw Provenance.changedAnswers(file);
            }
        }
        return List.copyOf(predictions.values());
    }

    /** Replaces what a directory has kept. */
    public void write(OwnFiles files, List<Case> cases) {
        files.remove(Provenance.ANSWERS::contains);
        if (predictions.isEmpty()) {
            return;
        }
        files.write(Provenance.PREDICTIONS, lines(predictions, cases));
        if (!figures.isEmpty()) {
            files.write(Provenance.FIGURES, lines(figures, PaperFigures.cases()));
        }
        Stream<List<?>> rows = limits.stream()
                .flatMap(method -> method.byLimit().entrySet().stream()
                        .map(limit -> List.of(method.method(), limit.getKey(), limit.getValue())));
        files.write(
                Provenance.LIMITS, Stream.concat(Stream.of(LIMIT_COLUMNS), rows).map(Writing::csvLine));
    }

    /** The SHA-256 of a method's rows in outside-predictions.csv. */
    public String checksumOf(String method, List<Case> cases) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        lines(only(method::equals).predictions, cases).skip(1).forEach(line -> digest.update(line.getBytes(UTF_8)));
        return HexFormat.of().formatHex(digest.digest());
    }

    private static Stream<String> lines(List<PredictionSet> predictions, List<Case> cases) {
        // One flat stream, since an iterator would hold all that a nested one gives for a method.
        Stream<String> rows = LongStream.range(0, (long) predictions.size() * cases.size())
                .mapToObj(place ->
                        rows(predictions.get((int) (place / cases.size())), cases.get((int) (place % cases.size()))));
        return Stream.concat(Stream.of(Writing.csvLine(PREDICTION_COLUMNS)), rows);
    }

    private static String rows(PredictionSet set, Case subject) {
        return IntStream.range(0, subject.system().size())
                .mapToObj(queue -> Writing.csvLine(List.of(
                        set.name(), set.measure(), subject.number(), queue + 1, set.prediction(subject, queue))))
                .collect(joining());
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
        return only(name -> newer.names().stream().noneMatch(name::equalsIgnoreCase))
                .and(newer, List.of());
    }

    public OutsideMethods only(Predicate<String> stays) {
        return new OutsideMethods(
                predictions.stream().filter(set -> stays.test(set.name())).toList(),
                limits.stream().filter(method -> stays.test(method.method())).toList(),
                figures.stream().filter(set -> stays.test(set.name())).toList());
    }

    private static void forEachRow(Path file, List<String> columns, Consumer<Table.Row> action) {
        if (Files.exists(file)) {
            Table table = Table.open(file, MOST_MEGABYTES, Columns.of(columns, Map.of()), Decimal.AUTO, note -> {});
            columns.forEach(table::require);
            table.forEach(action);
        }
    }
}
