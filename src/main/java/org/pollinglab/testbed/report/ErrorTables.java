package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.paper.Agreement;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.PaperTables;

/** {@link ErrorTable}s for people and for programs. The report and the command {@code table} both show them through this class. */
public final class ErrorTables {
    /** How to read a table with published figures. */
    public static final String LEGEND =
            "Published figures are in brackets, and +/- is our 95% half-width. The tolerance is " + Agreement.IN_MEANS
                    + " points for a mean error, and " + Agreement.IN_BINS
                    + " for a bin. A cell is marked if all of its interval is further than that from the published figure, and has a question mark if its interval leaves that undecided. An error is the absolute difference from the true mean wait, as a share of it.";

    private static final Map<String, String> DEPARTURES = Map.of(
            "4",
            "This departs from the paper's text, which gives 2 and 5 as the SCVs of service and switch-over times. Its printed cells follow from 2 and 10, as used here.",
            "5c",
            "This departs from the paper's equation (4.1), whose numerator is K0 + (K1 − K0)ρ. Its printed cells follow from K0 + K1ρ, as used here.");

    /** Who a table is for. */
    public enum Medium {
        /** A terminal or a page, where each cell shows its half-width. */
        SCREEN,
        /** A document that numbers its tables itself, and gives the widest half-width in a note. */
        PRINT
    }

    private ErrorTables() {}

    /** A table of one method. In brackets stand the published figures if it has any, and otherwise those of the paper's formula, if given. */
    public static Tabular single(ErrorTable table, Optional<ErrorTable> ofPapers, Medium medium) {
        List<List<Cell>> rows = new ArrayList<>();
        for (int queues : rowsOf(table)) {
            List<Cell> row = new ArrayList<>(List.of(Cell.of(queues)));
            table.columns()
                    .forEach(column ->
                            row.add(cell(table, table.cell(queues, column).orElseThrow(), ofPapers, medium)));
            rows.add(row);
        }
        String brackets = ofPapers.isPresent() ? " The paper's closed form is in brackets." : "";
        return new Tabular(
                title(table, table.title(), medium),
                headings(table, "N"),
                rows,
                (notes(List.of(table), medium) + brackets + aboutPublished(table, medium)).strip());
    }

    /** Tables of one layout for several methods, with a row per number of queues and method. */
    public static Tabular sideBySide(List<ErrorTable> tables, Medium medium) {
        ErrorTable first = tables.get(0);
        List<List<Cell>> rows = new ArrayList<>();
        for (int queues : rowsOf(first)) {
            for (ErrorTable table : tables) {
                List<Cell> row = new ArrayList<>(Tabular.row(queues, Catalogue.labelOf(table.method())));
                first.columns()
                        .forEach(column -> row.add(
                                cell(table, table.cell(queues, column).orElseThrow(), Optional.empty(), medium)));
                rows.add(row);
            }
        }
        String published =
                tables.stream().map(table -> aboutPublished(table, medium)).collect(joining());
        return new Tabular(
                        title(first, first.subject() + ": " + first.cases(), medium),
                        headings(first, "N", "method"),
                        rows,
                        (notes(tables, medium) + published).strip())
                .grouped(1);
    }

    /** A row per cell. {@code name} gives the text of the first column for each table. */
    public static Listing<?> listing(List<ErrorTable> tables, Function<ErrorTable, String> name) {
        record Row(ErrorTable table, ErrorTable.Cell cell) {}
        return Listing.of(tables.stream()
                        .flatMap(table -> table.cells().stream().map(cell -> new Row(table, cell)))
                        .toList())
                .column("table", "", row -> name.apply(row.table()))
                .column("queues", "", row -> row.cell().queues())
                .column("column", "", row -> row.cell().column())
                .number("value", "", row -> row.cell().value())
                .number("published", "", row -> row.cell().published())
                .number("half_width", "", row -> row.cell().halfWidth())
                .column("method", "", row -> row.table().method())
                .column("waits", "", row -> row.cell().waits());
    }

    /** Whether the paper has printed any of its cells. */
    public static boolean isPublished(ErrorTable table) {
        return table.cells().stream().anyMatch(cell -> !Double.isNaN(cell.published()));
    }

    /** A figure of ours beside a published one. */
    static Cell beside(double value, double published, boolean differs) {
        return new Cell(Digits.fixed(value, 2), Digits.fixed(published, 2), differs);
    }

    private static Cell cell(ErrorTable table, ErrorTable.Cell cell, Optional<ErrorTable> ofPapers, Medium medium) {
        String text = figure(cell.value());
        if (medium == Medium.SCREEN && cell.halfWidth() > 0) {
            text += " +/- " + roundedUp(cell.halfWidth());
        }
        if (Double.isNaN(cell.published())) {
            return new Cell(
                    text,
                    ofPapers.flatMap(papers -> papers.cell(cell.queues(), cell.column()))
                            .map(theirs -> figure(theirs.value()))
                            .orElse(""),
                    false);
        }
        Agreement.Verdict verdict = new Agreement.Place(table, cell).verdict();
        return new Cell(
                text,
                figure(cell.published()) + (verdict == Agreement.Verdict.UNDECIDED ? "?" : ""),
                verdict == Agreement.Verdict.DIFFERS);
    }

    private static String title(ErrorTable table, String title, Medium medium) {
        if (PaperTables.DEFINITIONS.stream()
                .noneMatch(definition -> definition.id().equals(table.id()))) {
            return title;
        }
        if (medium == Medium.PRINT) {
            return title + ", as in Table " + table.label() + " of Boon et al. (2011)";
        }
        return (isPublished(table) ? "Table " : "As Table ") + table.label() + ". " + title;
    }

    private static String notes(List<ErrorTable> tables, Medium medium) {
        List<ErrorTable.Cell> cells =
                tables.stream().flatMap(table -> table.cells().stream()).toList();
        boolean hasDash = cells.stream().anyMatch(cell -> Double.isNaN(cell.value()));
        String dashes = hasDash
                ? " A dash is a cell that has no waits, or that has some which the method does not predict."
                : "";
        if (medium == Medium.SCREEN) {
            return dashes;
        }
        double widest = cells.stream()
                .mapToDouble(ErrorTable.Cell::halfWidth)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return "N is the number of queues." + dashes
                + (widest == 0 ? "" : " No 95% half-width exceeds " + roundedUp(widest) + ".");
    }

    private static String aboutPublished(ErrorTable table, Medium medium) {
        if (!isPublished(table)) {
            return "";
        }
        String marks = medium == Medium.PRINT
                ? " Published figures are in brackets. They are bold where ours differ, and have a question mark where that is undecided."
                : "";
        return marks + (DEPARTURES.containsKey(table.id()) ? " " + DEPARTURES.get(table.id()) : "");
    }

    private static List<Integer> rowsOf(ErrorTable table) {
        return table.cells().stream().map(ErrorTable.Cell::queues).distinct().toList();
    }

    private static List<String> headings(ErrorTable table, String... first) {
        return Stream.concat(Stream.of(first), table.columns().stream()).toList();
    }

    private static String figure(double value) {
        return Double.isNaN(value) ? "-" : Digits.fixed(value, 2);
    }

    private static String roundedUp(double halfWidth) {
        return Digits.fixed(Math.ceil(100 * halfWidth) / 100, 2);
    }
}
