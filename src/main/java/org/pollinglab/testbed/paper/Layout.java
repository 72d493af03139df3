package org.pollinglab.testbed.paper;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.scoring.Errors;

/**
 * The columns of a table of errors, and how a cell is made. Every cell is the mean, over the waits of its row and column, of a function of the
 * relative error: its size for a mean error, and 1 or 0 for the share in a bin.
 *
 * @param columns they may depend on the cases that the table is about
 */
public record Layout(String subject, boolean isBinned, Function<List<Case>, List<Column>> columns) {
    /** The mean of a function of the error, over some cases. */
    public record Column(String label, Predicate<Case> cases, DoubleUnaryOperator ofError) {}

    /** The edges of the paper's bins, in percent. */
    public static final List<Double> PAPERS_EDGES = List.of(5.0, 10.0, 15.0, 20.0);

    /** The shares of the waits by the size of their error, between these edges in percent. A bin includes its lower end. */
    public static Layout bins(List<Double> edges) {
        List<Column> columns = new ArrayList<>();
        for (int bin = 0; bin <= edges.size(); bin++) {
            double from = bin == 0 ? 0 : edges.get(bin - 1);
            double to = bin == edges.size() ? Double.POSITIVE_INFINITY : edges.get(bin);
            String label = bin == edges.size() ? ">" + Digits.full(from) : Digits.full(from) + "-" + Digits.full(to);
            columns.add(new Column(
                    label, each -> true, error -> 100 * Math.abs(error) >= from && 100 * Math.abs(error) < to ? 1 : 0));
        }
        return new Layout("Share of the waits (%) by error (%)", true, cases -> columns);
    }

    /** The same with the errors' signs: each bin stands once for predictions that are too low, and once for those that are not. */
    public static Layout signedBins(List<Double> edges) {
        List<Column> sizes = bins(edges).columns().apply(List.of());
        Deque<Column> columns = new ArrayDeque<>();
        for (Column bin : sizes) {
            columns.addFirst(new Column(
                    "low " + bin.label(),
                    bin.cases(),
                    error -> error <= -Errors.EXACT ? bin.ofError().applyAsDouble(error) : 0));
            columns.addLast(new Column(
                    "high " + bin.label(),
                    bin.cases(),
                    error -> error > -Errors.EXACT ? bin.ofError().applyAsDouble(error) : 0));
        }
        return new Layout("Share of the waits (%) by signed error (%)", true, cases -> List.copyOf(columns));
    }

    /** The mean error for each value that some of the paper's factors take together. */
    public static Layout means(String axis, Function<Factors, List<Double>> key) {
        Comparator<List<Double>> rising = Comparator.<List<Double>, Double>comparing(values -> values.get(0))
                .thenComparing(values -> values.get(values.size() - 1));
        return meansOfGroups(axis, cases -> {
            Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
            cases.stream()
                    .map(each -> key.apply(each.factors()))
                    .distinct()
                    .sorted(rising)
                    .forEach(values -> groups.put(
                            values.stream().map(Digits::full).collect(joining("/")),
                            each -> key.apply(each.factors()).equals(values)));
            return groups;
        });
    }

    /** The mean error in each of some named groups of the cases. */
    public static Layout meansOfGroups(String axis, Function<List<Case>, Map<String, Predicate<Case>>> groups) {
        return new Layout(
                "Mean error (%) by " + axis,
                false,
                cases -> groups.apply(cases).entrySet().stream()
                        .map(group -> new Column(group.getKey(), group.getValue(), Math::abs))
                        .toList());
    }

    /** These mean errors with their signs, so that a prediction that is too low counts as negative. */
    public Layout signed() {
        return new Layout(
                subject.replace("Mean error", "Mean signed error"),
                false,
                cases -> columns.apply(cases).stream()
                        .map(column -> new Column(column.label(), column.cases(), error -> error))
                        .toList());
    }

    /** The table of one method's errors on some cases. There is none if the method predicts none of their waits. */
    public Optional<ErrorTable> table(String id, String cases, Errors errors) {
        if (errors.count() == 0) {
            return Optional.empty();
        }
        List<Column> all = columns.apply(errors.cases());
        List<ErrorTable.Cell> cells = new ArrayList<>();
        for (int queues : errors.cases().stream()
                .map(each -> each.factors().queues())
                .distinct()
                .sorted()
                .toList()) {
            Errors row = errors.where(each -> each.factors().queues() == queues);
            all.forEach(column -> cells.add(cell(queues, column, row.where(column.cases()))));
        }
        Measure measure = errors.method().measure();
        String about = measure.equals(Measure.MEAN) ? subject : subject + ", in the " + measure.inWords();
        return Optional.of(new ErrorTable(
                id,
                errors.method().name(),
                about,
                cases,
                isBinned,
                all.stream().map(Column::label).toList(),
                cells));
    }

    private static ErrorTable.Cell cell(int queues, Column column, Errors errors) {
        // An average over the waits that a method happens to cover would flatter it.
        long waits = errors.judgeable();
        var noise = new CellEstimate(errors.count() < waits ? errors.where(each -> false) : errors, column.ofError());
        return new ErrorTable.Cell(
                queues, column.label(), 100 * noise.value(), 100 * noise.halfWidth(), Double.NaN, waits, noise);
    }
}
