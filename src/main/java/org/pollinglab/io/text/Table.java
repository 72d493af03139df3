package org.pollinglab.io.text;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Cells.Cell;
import org.pollinglab.io.text.Cells.Line;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Memory;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;

/** A table in a CSV file or a workbook, found by its header. Rows are streamed, and can be read more than once. */
public final class Table {
    /** The header must be among this many rows at the top. */
    static final int DEEPEST_HEADER = 100;

    private static final int MOST_WORKBOOK_MEGABYTES = 100;
    private static final int ROWS_OF_EVIDENCE = 100_000;

    private final Cells source;
    private final Decimal stated;
    private final int headerRow;
    private final List<String> headings = new ArrayList<>();
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<String> otherColumns = new ArrayList<>();
    private @Nullable Decimal shown;
    private boolean headerIsData;

    private Table(Cells source, int headerRow, Columns columns, Decimal stated) {
        this.source = source;
        this.stated = stated;
        this.headerRow = headerRow;
        source.read(headerRow, header -> {
            header.cells().forEach(cell -> headings.add(cell.text()));
            return false;
        });
        List<String> named = headings.stream()
                .filter(columns::isOwnName)
                .flatMap(heading -> columns.meantBy(heading).stream())
                .toList();
        for (int i = 0; i < headings.size(); i++) {
            String heading = headings.get(i);
            // An alias gives way to the column's own name.
            Optional<String> known =
                    columns.meantBy(heading).filter(meant -> columns.isOwnName(heading) || !named.contains(meant));
            String name = known.orElse(headings.get(i));
            if (known.isEmpty() && !name.isEmpty()) {
                otherColumns.add(name);
            }
            if (positions.putIfAbsent(name, i) != null && known.isPresent()) {
                throw error("two columns give the " + name);
            }
        }
    }

    /** Opens the table whose header has the most of these columns. Any other sheet that has as many is noted. */
    public static Table open(Path file, int mostMegabytes, Columns columns, Decimal decimal, Consumer<String> notes) {
        return open(file, mostMegabytes, columns, decimal, notes, false);
    }

    private static Table open(
            Path file, int mostMegabytes, Columns columns, Decimal decimal, Consumer<String> notes, boolean anyhow) {
        boolean workbook = WholeFiles.extension(file).matches("xls[xm]?|ods");
        TextFiles.requireReadable(file, workbook ? Math.min(mostMegabytes, MOST_WORKBOOK_MEGABYTES) : mostMegabytes);
        if (!workbook) {
            TextFiles.noteGuessedEncoding(file, notes);
        }
        record Candidate(Cells source, int row, long matches) {}
        Candidate widest = null;
        List<Candidate> candidates = new ArrayList<>();
        for (Cells source : workbook ? SheetCells.readings(file) : CsvCells.readings(file)) {
            for (Line line : source.top()) {
                long matches = line.cells().stream()
                        .flatMap(cell -> columns.meantBy(cell.text()).stream())
                        .distinct()
                        .count();
                if (matches > 0) {
                    candidates.add(new Candidate(source, line.number(), matches));
                }
                // Within one reading the first row of several cells counts, since a later one may have stray
                // delimiters.
                long filled = line.cells().stream()
                        .filter(cell -> !cell.text().isEmpty())
                        .count();
                if (widest == null
                        ? filled > 0
                        : filled > widest.matches()
                                && (widest.matches() < 2 || !widest.source().equals(source))) {
                    widest = new Candidate(source, line.number(), filled);
                }
            }
        }
        if (anyhow && widest != null && candidates.stream().allMatch(candidate -> candidate.matches() < 2)) {
            return new Table(widest.source(), widest.row(), Columns.of(List.of(), Map.of()), decimal);
        }
        Candidate best = candidates.stream()
                .reduce((first, second) -> second.matches() > first.matches() ? second : first)
                .orElseThrow(() -> new BadInputException(
                        file + ": found no header row; expected columns such as " + Spelling.list(columns.names())));
        candidates.stream()
                .filter(other -> workbook && !other.source().equals(best.source()) && other.matches() == best.matches())
                .forEach(other -> notes.accept(
                        other.source().place(other.row()) + ": this table is ignored; only the first is read"));
        return new Table(best.source(), best.row(), anyhow ? Columns.of(List.of(), Map.of()) : columns, decimal);
    }

    /** The table whose header has the most of these columns, or if none has any, the one that starts at the widest first row. */
    public static Table openAnyhow(
            Path file, int mostMegabytes, Columns columns, Decimal decimal, Consumer<String> notes) {
        return open(file, mostMegabytes, columns, decimal, notes, true);
    }

    /** The same table with these columns at these places, from 0. Without a header, its first row is data too. */
    public Table withColumns(Map<String, Integer> places, boolean hasHeader) {
        var table = new Table(source, headerRow, Columns.of(List.of(), Map.of()), stated);
        table.positions.clear();
        table.positions.putAll(places);
        table.otherColumns.clear();
        table.headerIsData = !hasHeader;
        return table;
    }

    /** The headings as they are spelt. */
    public List<String> headings() {
        return List.copyOf(headings);
    }

    /** One row under the header. */
    public final class Row {
        private final Line line;

        private Row(Line line) {
            this.line = line;
        }

        /** The cell's text, which is empty if the cell or the whole column is. */
        public String text(String column) {
            return cell(column).text();
        }

        public boolean has(String column) {
            return !text(column).isEmpty();
        }

        /** Whether a line of text stops before its last known column. */
        public boolean isCutShort() {
            return source.delimiter() != 0
                    && line.cells().size() < headings.size()
                    && !headings.get(line.cells().size()).isEmpty();
        }

        public double number(String column) {
            Cell cell = cell(column);
            return parse(
                    column,
                    text -> Numbers.parse(text, cell.typed() ? Decimal.POINT : stated, Table.this::shownDecimal));
        }

        public <T> T parse(String column, Function<String, T> parser) {
            try {
                return parser.apply(text(column));
            } catch (BadInputException refusal) {
                throw error(column, String.valueOf(refusal.getMessage()));
            }
        }

        public <T> T check(String subject, Supplier<T> action) {
            return BadInputException.at(place() + ", " + subject, action);
        }

        public BadInputException error(String column, String message) {
            String place = positions.containsKey(column) ? source.place(line.number(), positions.get(column)) : place();
            String queue = has("name") && !column.equals("name") ? ", queue " + Spelling.quote(text("name")) : "";
            return new BadInputException(place + queue + ", " + column + ": " + message);
        }

        public String place() {
            return source.place(line.number());
        }

        private Cell cell(String column) {
            Integer position = positions.get(column);
            return position == null || position >= line.cells().size()
                    ? Cell.BLANK
                    : line.cells().get(position);
        }
    }

    public boolean has(String column) {
        return positions.containsKey(column);
    }

    /** The expected columns that the table has, in its order. */
    public List<String> knownColumns() {
        return positions.keySet().stream()
                .filter(column -> !column.isEmpty() && !otherColumns.contains(column))
                .toList();
    }

    /** The headings that mean none of the expected columns. Rows answer to them as they are spelt. */
    public List<String> otherColumns() {
        return List.copyOf(otherColumns);
    }

    /** The heading of a column that the table has, as it is spelt there. */
    public String heading(String column) {
        return headings.get(requireNonNull(positions.get(column)));
    }

    /** Refuses a table whose {@code kept} rows would not fit in memory. */
    public void requireMemory(int bytesPerRow, Predicate<Row> kept) {
        if (!Memory.hasRoomFor(source.mostRows() * bytesPerRow)) {
            var rows = new AtomicLong();
            forEach(row -> rows.addAndGet(kept.test(row) ? 1 : 0));
            Memory.require(
                    rows.get() * bytesPerRow, place() + ": the " + Digits.count(rows.get()) + " rows of this table");
        }
    }

    /** Refuses a table with none of these columns. */
    public void require(String... anyOf) {
        if (List.of(anyOf).stream().noneMatch(this::has)) {
            throw error("the header has no column " + String.join(" or ", anyOf) + "; it has "
                    + Spelling.list(headings.stream().map(Spelling::quote).toList()));
        }
    }

    /** Notes the other columns as ignored, but refuses one that looks like a missing column misspelt. */
    public void ignoreOthers(Columns columns, Consumer<String> notes) {
        List<String> absent =
                columns.names().stream().filter(name -> !has(name)).toList();
        for (String heading : otherColumns) {
            String plain = Unit.strip(heading);
            Spelling.nearest(plain.replace(' ', '_'), absent, plain.length() > 6 ? 2 : 0)
                    .ifPresent(meant -> {
                        throw error("unknown column " + Spelling.quote(heading) + "; did you mean "
                                + Spelling.quote(meant) + "?");
                    });
        }
        if (!otherColumns.isEmpty()) {
            notes.accept(source.place(headerRow) + ": ignored the extra columns "
                    + Spelling.list(otherColumns.stream().map(Spelling::quote).toList()));
        }
    }

    /** Visits every row that is not blank. */
    public void forEach(Consumer<Row> action) {
        scan(row -> {
            action.accept(row);
            return true;
        });
    }

    /** Visits the rows that are not blank, until {@code wantsMore} says no. */
    public void scan(Predicate<Row> wantsMore) {
        source.read(headerRow, line -> {
            if ((line.number() == headerRow && !headerIsData)
                    || line.cells().stream().allMatch(cell -> cell.text().isEmpty())) {
                return true;
            }
            for (int i = 0; i < line.cells().size(); i++) {
                boolean beyondHeader = i >= headings.size()
                        || (i > 0 && i == headings.size() - 1 && headings.get(i).isEmpty());
                if (beyondHeader
                        && source.delimiter() != 0
                        && !line.cells().get(i).text().isEmpty()) {
                    throw new BadInputException(source.place(line.number()) + ": the row has more cells than the header"
                            + (source.delimiter() == ','
                                    ? "; a number with a decimal comma needs quotes, or semicolons between the cells"
                                    : ""));
                }
            }
            return wantsMore.test(new Row(line));
        });
    }

    public BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    /** Where the header is. */
    public String place() {
        return source.place(headerRow);
    }

    /** The one decimal mark that the table's clear numbers use. Semicolons suggest commas, so they leave it open. */
    private Decimal shownDecimal() {
        if (shown == null) {
            Set<Decimal> marks = EnumSet.noneOf(Decimal.class);
            scan(row -> {
                positions.keySet().stream()
                        .filter(column ->
                                !otherColumns.contains(column) && !column.matches("name|queue|date|outcome|where.*"))
                        .map(row::cell)
                        .filter(cell -> !cell.typed())
                        .forEach(cell -> marks.add(Numbers.markOf(cell.text())));
                marks.remove(Decimal.AUTO);
                return marks.isEmpty() || row.line.number() < ROWS_OF_EVIDENCE;
            });
            Decimal unproven = source.delimiter() == ';' ? Decimal.AUTO : Decimal.POINT;
            shown = marks.isEmpty()
                    ? unproven
                    : marks.size() == 1 ? marks.iterator().next() : Decimal.AUTO;
        }
        return shown;
    }
}
