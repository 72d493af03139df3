package org.pollinglab.testbed.paper;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.scoring.Bin;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.truth.Run;

/** The paper's Tables 2 to 8 for any run. Only the paper's own plan has published cells to stand beside. */
public final class PaperTables {
    /** A figure in percent, with its 95% half-width. It is NaN if the method lacks any of the cell's waits. The published one is NaN where there is none. */
    public record Cell(int queues, String column, double value, double halfWidth, double published, CellNoise noise) {}

    /** A table with a row per number of queues. It holds shares of the waits if it is binned, and else mean errors. */
    public record PaperTable(String id, String title, boolean isBinned, List<String> columns, List<Cell> cells) {
        /** As the paper numbers it. */
        public String label() {
            return id.replaceAll("[a-z]", "($0)");
        }
    }

    /** The mean of a function of the error, over some cases. */
    private record Column(String label, Predicate<Case> cases, DoubleUnaryOperator ofError) {
        Cell cell(int queues, Errors errors, double published) {
            Errors within = errors.where(cases);
            // An average over the waits that a method happens to cover would flatter it.
            var noise =
                    new CellNoise(within.count() < within.judgeable() ? within.where(each -> false) : within, ofError);
            return new Cell(queues, label, 100 * noise.value(), 100 * noise.halfWidth(), published, noise);
        }
    }

    /** The columns of a table, which may depend on the cases that it is about. */
    private record Layout(String subject, boolean isBinned, Function<Errors, List<Column>> columns) {}

    private record Definition(String id, String method, Family family, Layout layout) {}

    private static final String PAPERS = "interpolation";
    private static final Layout BINS = bins();
    private static final Layout BY_LOAD = means("load", factors -> List.of(factors.load()));
    private static final Layout BY_ARRIVALS = means("arrival SCV", factors -> List.of(factors.scvArrival()));
    private static final Layout BY_IMBALANCE = means(
            "imbalance of arrivals / services",
            factors -> List.of(factors.imbalanceArrival(), factors.imbalanceService()));

    private static final List<Definition> DEFINITIONS = List.of(
            new Definition("2", PAPERS, Family.EXHAUSTIVE, BINS),
            new Definition("3a", PAPERS, Family.EXHAUSTIVE, BY_LOAD),
            new Definition("3b", PAPERS, Family.EXHAUSTIVE, BY_ARRIVALS),
            new Definition("3c", PAPERS, Family.EXHAUSTIVE, BY_IMBALANCE),
            new Definition("4", PAPERS, Family.HIGH_SCV, BINS),
            new Definition("5a", "heavy-traffic", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("5b", "large-switchover", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("5c", "light-traffic", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("6a", PAPERS, Family.EXHAUSTIVE_POISSON, BINS),
            new Definition("6b", "pseudo-conservation", Family.EXHAUSTIVE_POISSON, BINS),
            new Definition("7", PAPERS, Family.GATED, BINS),
            new Definition("8a", PAPERS, Family.GATED, BY_LOAD),
            new Definition("8b", PAPERS, Family.GATED, BY_ARRIVALS),
            new Definition("8c", PAPERS, Family.GATED, BY_IMBALANCE));

    /** A sample has a value per case, and no table has room for that. */
    private static final int MOST_COLUMNS = 13;

    private PaperTables() {}

    /** The tables that the run has cases for. */
    public static List<PaperTable> of(Run run, Leaderboard board) {
        boolean isPaper = run.isPapersStudy();
        Map<String, Double> published = isPaper ? published() : Map.of();
        return DEFINITIONS.stream()
                .flatMap(table -> table(
                        table.id(),
                        table.method() + ", " + table.family(),
                        table.layout(),
                        board.errorsOf(table.method()).where(table.family().in(isPaper)),
                        published)
                        .stream())
                .toList();
    }

    /** An outside method's errors by bin and by load, as in Tables 2 and 3(a), with a last column of errors by the number of queues alone. */
    public static List<PaperTable> ofOutside(Run run, Leaderboard board, String method) {
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        if (run.isPapersStudy()) {
            Stream.of(Family.EXHAUSTIVE, Family.GATED)
                    .forEach(family -> groups.put(family.toString(), family.in(true)));
        } else {
            groups.put("all systems", each -> true);
        }
        List<PaperTable> tables = new ArrayList<>();
        groups.forEach((group, members) -> {
            Errors errors = board.errorsOf(method).where(members);
            String subject = method + ", " + group;
            DoubleUnaryOperator groupOf = errors.loadGroups();
            Layout byLoad = means("load", factors -> List.of(groupOf.applyAsDouble(factors.load())));
            var withTotal = new Layout(
                    byLoad.subject(),
                    false,
                    all -> Stream.concat(
                                    byLoad.columns().apply(all).stream(),
                                    Stream.of(new Column("all", each -> true, Math::abs)))
                            .toList());
            String id = method + ":" + group.substring(0, group.indexOf(' '));
            table(id + ":bins", subject, BINS, errors, Map.of()).ifPresent(tables::add);
            table(id + ":load", subject, withTotal, errors, Map.of()).ifPresent(tables::add);
        });
        return tables;
    }

    private static Optional<PaperTable> table(
            String id, String subject, Layout layout, Errors errors, Map<String, Double> published) {
        List<Column> columns = layout.columns().apply(errors);
        if (errors.count() == 0 || columns.size() > MOST_COLUMNS) {
            return Optional.empty();
        }
        List<Cell> cells = errors.misses()
                .map(miss -> miss.subject().factors().queues())
                .distinct()
                .sorted()
                .flatMap(queues -> {
                    Errors row = errors.where(each -> each.factors().queues() == queues);
                    return columns.stream()
                            .map(column -> column.cell(
                                    queues,
                                    row,
                                    published.getOrDefault(id + "," + queues + "," + column.label(), Double.NaN)));
                })
                .toList();
        return Optional.of(new PaperTable(
                id,
                layout.subject() + ": " + subject,
                layout.isBinned(),
                columns.stream().map(Column::label).toList(),
                cells));
    }

    private static Layout bins() {
        List<Column> columns = Bin.ALL.stream()
                .map(bin -> new Column(bin.toString(), each -> true, error -> bin.holds(Math.abs(error)) ? 1 : 0))
                .toList();
        return new Layout("Share of the waits (%) by error (%)", true, errors -> columns);
    }

    private static Layout means(String axis, Function<Factors, List<Double>> key) {
        Comparator<List<Double>> rising = Comparator.<List<Double>, Double>comparing(values -> values.get(0))
                .thenComparing(values -> values.get(values.size() - 1));
        return new Layout(
                "Mean error (%) by " + axis,
                false,
                all -> all.misses()
                        .map(miss -> key.apply(miss.subject().factors()))
                        .distinct()
                        .sorted(rising)
                        .map(values -> new Column(
                                values.stream().map(Digits::full).collect(joining("/")),
                                each -> key.apply(each.factors()).equals(values),
                                Math::abs))
                        .toList());
    }

    /** By "table,queues,column". */
    private static Map<String, Double> published() {
        return Resources.text("testbed/published.csv")
                .lines()
                .skip(1)
                .collect(toMap(
                        line -> line.substring(0, line.lastIndexOf(',')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
    }
}
