package org.pollinglab.report.testbed;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.report.render.Listing;
import org.pollinglab.report.render.Tabular;
import org.pollinglab.report.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.paper.PaperTables.PaperTable;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;

/** The paper's tables and claims, with our figures beside the published ones. */
final class Reproduction {
    /** Differences, in points, beyond which a cell is marked. */
    private static final double NOTABLE_IN_MEANS = 0.05;

    private static final double NOTABLE_IN_BINS = 0.7;

    /** Mean errors in percent for 2 to 5 queues, from the text of the paper's section 4. */
    private static final Map<Family, List<Double>> PUBLISHED_MEANS = new EnumMap<>(Map.of(
            Family.EXHAUSTIVE, List.of(2.18, 0.93, 0.70, 0.57),
            Family.GATED, List.of(2.70, 2.25, 1.90, 1.63),
            Family.GATED_POISSON, List.of(0.34, 0.17, 0.10, 0.08),
            Family.HIGH_SCV, List.of(3.58, 1.78, 1.07, 0.77)));

    private final boolean isPaper;
    private final Leaderboard board;
    private final List<PaperTable> tables;
    private final List<PaperTable> ofOutside;

    Reproduction(Run run, Leaderboard board, List<String> outside) {
        this.isPaper = run.isPapersStudy();
        this.board = board;
        this.tables = run.setup().plan().policies().names().isEmpty() ? PaperTables.of(run, board) : List.of();
        this.ofOutside = board.standings().stream()
                .map(standing -> standing.method().name())
                .filter(outside::contains)
                .flatMap(method -> PaperTables.ofOutside(run, board, method).stream())
                .toList();
    }

    List<Tabular> tables() {
        return tables.stream()
                .map(table ->
                        tabular(table, (isPaper ? "Table " : "As Table ") + label(table) + ". " + table.title(), ""))
                .toList();
    }

    /** The same by name, for a document that numbers its tables itself. */
    Map<String, Tabular> printed() {
        Map<String, Tabular> printed = new LinkedHashMap<>();
        tables.forEach(table -> printed.put(
                "paper-" + table.id(),
                tabular(
                        table,
                        table.title() + ", as in Table " + label(table) + " of Boon et al. (2011)",
                        isPaper
                                ? "N is the number of queues. Published figures are in brackets, and bold where ours differ."
                                : "N is the number of queues.")));
        return printed;
    }

    /** Those of the outside methods, by name. */
    Map<String, Tabular> ofOutside() {
        Map<String, Tabular> named = new LinkedHashMap<>();
        ofOutside.forEach(table -> named.put(table.id(), tabular(table, table.title(), "N is the number of queues.")));
        return named;
    }

    Listing<?> listing() {
        record Row(String table, PaperTables.Cell cell) {}
        return Listing.of(Stream.concat(ofOutside.stream(), tables.stream())
                        .flatMap(table -> table.cells().stream().map(cell -> new Row(table.id(), cell)))
                        .toList())
                .column("table", "", Row::table)
                .column("queues", "", row -> row.cell().queues())
                .column("column", "", row -> row.cell().column())
                .number("value", "", row -> row.cell().value())
                .number("published", "", row -> row.cell().published());
    }

    /** How many published cells agree with ours, in a sentence. */
    public String agreement() {
        long published = tables.stream()
                .flatMap(table -> table.cells().stream())
                .filter(cell -> !Double.isNaN(cell.published()))
                .count();
        Map<String, Long> differing = new LinkedHashMap<>();
        tables.forEach(table -> table.cells().stream()
                .filter(cell -> differs(table, cell))
                .forEach(cell -> differing.merge(label(table), 1L, Long::sum)));
        long count = differing.values().stream().mapToLong(Long::longValue).sum();
        return (published - count) + " of the " + published + " published cells agree, to " + NOTABLE_IN_MEANS
                + " points for a mean error and " + NOTABLE_IN_BINS + " for a bin."
                + (count == 0
                        ? ""
                        : " The other " + count + " are in Tables " + Spelling.list(differing.keySet()) + ".");
    }

    public Tabular claims() {
        Errors errors = board.errorsOf("interpolation");
        List<List<Cell>> rows = new ArrayList<>();
        PUBLISHED_MEANS.forEach((family, published) -> rows.add(Stream.concat(
                        Stream.of(Cell.of(family)),
                        IntStream.range(0, published.size()).mapToObj(i -> {
                            double mean = 100
                                    * errors.where(family.in(true))
                                            .where(each -> each.factors().queues() == i + 2)
                                            .mean();
                            return beside(mean, published.get(i), Math.abs(mean - published.get(i)) > NOTABLE_IN_MEANS);
                        }))
                .toList()));
        Errors ten = errors.where(Family.TEN_QUEUES.in(true));
        return new Tabular(
                "Mean error (%) of the paper's formula, with the published figure in brackets",
                List.of("cases", "N = 2", "N = 3", "N = 4", "N = 5"),
                rows,
                errors.where(Family.EXHAUSTIVE.in(true)).exactSystems()
                        + " of the 2304 exhaustive systems come out exact (published: 193). With ten queues the mean error is "
                        + Digits.percent(ten.mean()) + " and the worst " + Digits.percent(ten.worst())
                        + " (published: below 0.5% and 5%).");
    }

    /** The cases that have no exact answer, on which an approximation earns its keep. */
    public Tabular renewalCases() {
        List<Family> families = List.of(Family.EXHAUSTIVE_RENEWAL, Family.GATED_RENEWAL);
        return new Tabular(
                "Absolute error on Table 1's cases without Poisson arrivals",
                List.of("method", "exhaustive, mean", "exhaustive, worst", "gated, mean", "gated, worst"),
                board.standings().stream()
                        .filter(Leaderboard.Standing::isComplete)
                        .map(standing -> Stream.concat(
                                        Stream.of(standing.method().name()),
                                        families.stream()
                                                .map(family -> standing.scored().where(family.in(true)))
                                                .flatMap(errors -> Stream.of(errors.mean(), errors.worst()))
                                                .map(Tabular::percent))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "");
    }

    List<String> differences() {
        return List.of(
                "Load 0.99. " + atHeavyLoad("3a") + " " + atHeavyLoad("8a")
                        + " Noise in a simulation adds to a measured error, and plain averages are very noisy at this load, "
                        + "so that is the likeliest cause of larger published figures. It also moves the last column of Table 5, and parts (b) and (c) of Tables 3 and 8, which average over all loads.",
                "Table 4. The text gives 2 and 5 as the SCVs of service and switch-over times. The printed cells follow from 2 and 10, which this run uses.",
                "Table 5(c). Equation (4.1) prints K0 + (K1 − K0)ρ as the numerator. The printed cells follow from K0 + K1ρ, which this run uses.",
                "Bins. The paper's tables stop at 15% or 20%, and so some of their rows sum to less than 100. The tables here have a bin for the rest.",
                "Figures 1 and 2. The errors at the stated parameters differ from those that the text quotes, as the notes under the figures show. We do not know why. Figure 2 needs no simulation, so noise on our side is not the cause there.");
    }

    private String atHeavyLoad(String id) {
        PaperTable table =
                tables.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
        List<PaperTables.Cell> cells = table.cells().stream()
                .filter(cell -> cell.column().equals("0.99"))
                .toList();
        return "In Table " + label(table) + " we find "
                + Spelling.list(cells.stream()
                        .map(cell -> Digits.fixed(cell.value(), 2))
                        .toList()) + " where the paper has "
                + Spelling.list(cells.stream()
                        .map(cell -> Digits.fixed(cell.published(), 2))
                        .toList()) + ".";
    }

    private static Tabular tabular(PaperTable table, String title, String note) {
        List<List<Cell>> rows = new ArrayList<>();
        table.cells().stream()
                .collect(groupingBy(PaperTables.Cell::queues, TreeMap::new, Collectors.toList()))
                .forEach((queues, cells) -> rows.add(Stream.concat(
                                Stream.of(Cell.of(queues)),
                                cells.stream()
                                        .map(cell -> beside(cell.value(), cell.published(), differs(table, cell))))
                        .toList()));
        return new Tabular(
                title, Stream.concat(Stream.of("N"), table.columns().stream()).toList(), rows, note);
    }

    private static Cell beside(double value, double published, boolean differs) {
        return new Cell(
                Double.isNaN(value) ? "-" : Digits.fixed(value, 2),
                Double.isNaN(published) ? "" : Digits.fixed(published, 2),
                differs);
    }

    private static boolean differs(PaperTable table, PaperTables.Cell cell) {
        return Math.abs(cell.value() - cell.published()) > (table.isBinned() ? NOTABLE_IN_BINS : NOTABLE_IN_MEANS);
    }

    private static String label(PaperTable table) {
        return table.id().replaceAll("[a-z]", "($0)");
    }
}
