package org.pollinglab.io.text;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Cells.Cell;
import org.pollinglab.io.text.Cells.Line;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Interrupted;
import org.pollinglab.support.Memory;
import org.pollinglab.support.Spelling;

/**
 * A table in a CSV file or a workbook, with its cells reached by the names of their columns. Every reader of a model,
 * a log or a stored run gets its rows here, so all of them accept the same spellings and name a faulty cell in the
 * same way.
 *
 * <p>Opening a table finds its {@link HeaderRow}, and matches the headings with the {@link Columns} that the reader
 * expects. A reader that matches them itself uses {@link #openUnmatched} and then {@link #withColumns}. Rows are
 * streamed from the file, and can be read more than once. The spellings are listed under "CSV and XLSX" in
 * docs/reference/models.md.
 */
public final class Table {
    /** The header must be among this many rows at the top. */
    static final int DEEPEST_HEADER = 100;

    private static final int MOST_WORKBOOK_MEGABYTES = 100;
    private static final int ROWS_OF_EVIDENCE = 100_000;

    /** The columns that name a row's queue. A name such as 1.5 says nothing about the table's decimal mark. */
    private static final Set<String> QUEUE_NAMES = Set.of("name", "queue");

    private static final Columns UNNAMED = Columns.withUnits(List.of(), Map.of());

    private static final Pattern ERROR = Pattern.compile("ERROR:#.*|#[\\p{Lu}/0¡¿]+[!?]|#N/?[AVD]|Err:\\d+");

    private final Cells source;
    private final Decimal stated;
    private final int headerRow;
    private final List<String> headings = new ArrayList<>();
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final List<String> otherColumns = new ArrayList<>();
    private final Columns expected;
    private List<String> otherSheets = List.of();
    private List<Tab> otherTabs = List.of();
    private Set<String> labels = QUEUE_NAMES;
    private @Nullable Decimal shown;
    private int unitsRow;
    private boolean headerIsData;
    private boolean offersFaultyRows;

    private Table(Cells source, int headerRow, Columns columns, Decimal stated) {
        this.source = source;
        this.stated = stated;
        this.expected = columns;
        this.headerRow = headerRow;
        readHeadings();
        matchHeadings(columns);
    }

    private void readHeadings() {
        source.read(headerRow, line -> {
            if (line.number() > headerRow) {
                takeUnits(line);
                return line.isBlank();
            }
            if (!line.fault().isEmpty()) {
                throw error(line.fault());
            }
            line.cells().forEach(cell -> headings.add(Cell.narrow(cell.text())));
            return expected.takesUnits();
        });
    }

    /** Gives each expected column the heading with the strongest claim to it. Every other heading is a column of its own. */
    private void matchHeadings(Columns columns) {
        Map<String, Integer> claims = new HashMap<>();
        headings.forEach(heading ->
                columns.meantBy(heading).ifPresent(meant -> claims.merge(meant, columns.claim(heading), Math::max)));
        for (int i = 0; i < headings.size(); i++) {
            String heading = headings.get(i);
            Optional<String> known =
                    columns.meantBy(heading).filter(meant -> columns.claim(heading) == claims.getOrDefault(meant, 0));
            // A heading that was passed over must not answer for the column that it spells.
            String name = known.orElse(columns.names().contains(heading) ? heading + " " : heading);
            if (known.isEmpty() && !name.isEmpty()) {
                otherColumns.add(name);
            }
            if (positions.putIfAbsent(name, i) != null && known.isPresent()) {
                throw error("two columns give the " + name + ", " + Spelling.quote(heading(name)) + " and "
                        + Spelling.quote(heading) + "; rename the one that is not meant");
            }
        }
    }

    /** A row under the header that has a unit and no figures completes the headings. A dash there stands for no unit. */
    private void takeUnits(Line line) {
        List<String> units = line.cells().stream()
                .limit(headings.size())
                .map(cell -> Cell.narrow(cell.text()).replaceAll("^[(\\[]|[)\\]]$", ""))
                .toList();
        boolean hasUnit = units.stream().anyMatch(unit -> Unit.spelt(unit).isPresent());
        boolean isDashes = String.join("", units).matches("[-–—]+");
        if (!(hasUnit || isDashes) || units.stream().anyMatch(unit -> unit.matches("(?!1 ?/).*\\d.*"))) {
            return;
        }
        unitsRow = line.number();
        for (int i = 0; i < units.size(); i++) {
            String heading = headings.get(i);
            Optional<Unit> unit = Unit.spelt(units.get(i));
            if (!Unit.isIn(heading) && !heading.isEmpty() && units.get(i).matches(".*[\\p{L}%].*")) {
                headings.set(i, heading + " (" + units.get(i) + ")");
            } else if (unit.isPresent()
                    && Unit.isIn(heading)
                    && !BadInputException.at(place(), () -> Unit.of(heading)).equals(unit)) {
                throw error(Spelling.quote(heading) + " has another unit below it, " + Spelling.quote(units.get(i)));
            }
        }
    }

    /** Opens the table whose header has the most of these columns. Any other sheet is noted. */
    public static Table open(Path file, int mostMegabytes, Columns columns, Decimal decimal, Consumer<String> notes) {
        List<Cells> readings = readings(file, mostMegabytes);
        return under(requireHeader(file, readings, columns), columns, decimal)
                .withOtherSheetsNoted(file, readings, notes);
    }

    /**
     * Opens a table whose headings the caller will match itself, and which may have none. It begins at the row that names the
     * most of the {@code likely} columns, or at the widest row if none names two.
     */
    public static Table openUnmatched(
            Path file, int mostMegabytes, Columns likely, Decimal decimal, Consumer<String> notes) {
        List<Cells> readings = readings(file, mostMegabytes);
        HeaderRow header = HeaderRow.naming(likely, readings)
                .filter(row -> row.score() >= 2)
                .or(() -> HeaderRow.widest(readings))
                .orElseThrow(() -> noHeader(file, likely));
        return under(header, UNNAMED, decimal).withOtherSheetsNoted(file, readings, notes);
    }

    /** Opens the table with the most of these columns on the tabs that the caller picks from all of the file's. Nothing is noted. */
    public static Table openAmong(
            Path file, int mostMegabytes, Columns columns, Decimal decimal, UnaryOperator<List<Tab>> pick) {
        List<Cells> all = readings(file, mostMegabytes);
        List<Tab> tabs = all.stream()
                .filter(source -> source.delimiter() == 0)
                .map(Tab::of)
                .toList();
        List<String> picked = pick.apply(tabs).stream().map(Tab::name).toList();
        List<Cells> readings = all.stream()
                .filter(source -> tabs.isEmpty() || picked.contains(source.name()))
                .toList();
        Table table = under(requireHeader(file, readings, columns), columns, decimal);
        table.otherTabs = tabs.stream()
                .filter(tab -> !tab.name().equals(table.sheet()) && !tab.top().isEmpty())
                .toList();
        table.otherSheets = table.otherTabs.stream().map(Tab::name).toList();
        return table;
    }

    private static HeaderRow requireHeader(Path file, List<Cells> readings, Columns columns) {
        return HeaderRow.naming(columns, readings).orElseThrow(() -> noHeader(file, columns));
    }

    private static BadInputException noHeader(Path file, Columns columns) {
        return new BadInputException(file + ": found no header row; " + columns.need());
    }

    private static Table under(HeaderRow header, Columns columns, Decimal decimal) {
        return new Table(header.source(), header.number(), columns, decimal);
    }

    private Table withOtherSheetsNoted(Path file, List<Cells> readings, Consumer<String> notes) {
        otherSheets = readings.stream()
                .filter(other -> !other.name().equals(sheet()))
                .filter(other -> !other.top().stream().allMatch(Line::isBlank))
                .map(Cells::name)
                .toList();
        noteReading(file, List.of(), notes);
        return this;
    }

    static List<Cells> readings(Path file, int mostMegabytes) {
        boolean workbook = TextFiles.isWorkbook(file);
        TextFiles.requireReadable(file, workbook ? Math.min(mostMegabytes, MOST_WORKBOOK_MEGABYTES) : mostMegabytes);
        return workbook ? SheetCells.readings(file) : CsvCells.readings(file);
    }

    /** Notes an encoding that was guessed, and the sheets that are neither this table's nor {@code alsoRead}. */
    public void noteReading(Path file, List<String> alsoRead, Consumer<String> notes) {
        if (source instanceof CsvCells text) {
            Encoding.noteIfGuessed(file, text.charset(), notes);
        }
        List<String> unread = otherSheets.stream()
                .filter(name -> !alsoRead.contains(name))
                .map(Spelling::quote)
                .toList();
        if (!unread.isEmpty()) {
            notes.accept(file + ": read the sheet " + Spelling.quote(sheet())
                    + alsoRead.stream()
                            .map(name -> " and " + Spelling.quote(name))
                            .collect(Collectors.joining()) + ", and not " + Spelling.list(unread));
        }
    }

    /** Of each sheet, the table under the first row whose cells pass the test. */
    public static List<Table> ofEachSheet(
            Path file, int mostMegabytes, Predicate<List<String>> isHeader, Decimal decimal) {
        Map<String, Table> tables = new LinkedHashMap<>();
        for (Cells source : readings(file, mostMegabytes)) {
            for (Line line : source.top()) {
                List<String> cells = line.cells().stream()
                        .map(cell -> cell.text().replaceAll("^\"|\"$", ""))
                        .toList();
                if (!tables.containsKey(source.name()) && isHeader.test(cells)) {
                    tables.put(source.name(), new Table(source, line.number(), UNNAMED, decimal));
                }
            }
        }
        return List.copyOf(tables.values());
    }

    /** The same table with its headings read as these columns, and as if it lacked those at these places, from 0. */
    public Table as(Columns columns, Set<Integer> lacking) {
        var table = new Table(source, headerRow, columns, stated);
        table.otherSheets = otherSheets;
        table.otherTabs = otherTabs;
        table.positions.values().removeAll(lacking);
        lacking.forEach(place -> table.otherColumns.remove(headings.get(place)));
        return table;
    }

    /** The name of its sheet, which is empty in a text file. */
    public String sheet() {
        return source.name();
    }

    /** The other tabs that hold anything, for a table that was opened {@linkplain #openAmong among} them. */
    public List<Tab> otherTabs() {
        return otherTabs;
    }

    public boolean isOnHiddenTab() {
        return source.isHidden();
    }

    /** The text of the cells above the header. */
    public List<String> titles() {
        return source.top().stream()
                .filter(line -> line.number() < headerRow)
                .flatMap(line -> line.cells().stream())
                .map(Cell::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /**
     * The same table with these columns at these places, from 0. Without a header, its first row is data too. A row with a
     * {@link Row#fault} is offered like any other.
     *
     * @param labels the columns that hold names or dates, whose points and commas are no decimal marks
     */
    public Table withColumns(Map<String, Integer> places, Set<String> labels, boolean hasHeader) {
        var table = new Table(source, headerRow, UNNAMED, stated);
        table.labels = labels;
        table.positions.clear();
        table.positions.putAll(places);
        table.otherColumns.clear();
        table.headerIsData = !hasHeader;
        table.offersFaultyRows = true;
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

        /** Whether the cell begins as a number does, whatever follows. */
        public boolean hasFigure(String column) {
            return text(column).matches("[+-]?[.,]?\\d.*");
        }

        public boolean isUncalculated(String column) {
            return cell(column).equals(Cell.UNCALCULATED);
        }

        /** Whether the cell is a percentage, by its text or by its number format. */
        public boolean showsPercent(String column) {
            return cell(column).showsPercent() || text(column).matches("[+-]?[\\d.,]+ ?%");
        }

        /** Whether a workbook hides the row, or a filter does. */
        public boolean isHidden() {
            return line.isHidden();
        }

        /** The text of its first cell that has any. */
        public String firstText() {
            return line.cells().stream()
                    .map(Cell::text)
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("");
        }

        /** Refuses a cell that holds a spreadsheet's error, which could otherwise pass for a name. */
        public void requireNoError(String column) {
            if (isUncalculated(column)) {
                throw error(
                        column,
                        "the cell holds " + text(column)
                                + "; open the workbook in a spreadsheet, recalculate it and save it");
            }
            if (ERROR.matcher(text(column)).matches()) {
                throw error(
                        column,
                        "the cell holds the error "
                                + Spelling.quote(text(column).replace("ERROR:", "")));
            }
        }

        /** Whether a line of text stops before its last known column. */
        public boolean isCutShort() {
            return source.delimiter() != 0
                    && line.cells().size() < headings.size()
                    && !headings.get(line.cells().size()).isEmpty();
        }

        /** Why the cells cannot be matched with the headings, if they cannot. */
        public Optional<BadInputException> fault() {
            String fault = line.fault();
            if (hasSurplusCells()) {
                fault = "the row has more cells than the header";
                if (source.delimiter() == ',') {
                    fault += "; a number with a decimal comma needs quotes, or semicolons between the cells";
                }
            }
            return fault.isEmpty() ? Optional.empty() : Optional.of(new BadInputException(place() + ": " + fault));
        }

        /** Whether a line of text goes on past its header. A delimiter that ends the header adds no column. */
        private boolean hasSurplusCells() {
            if (source.delimiter() == 0) {
                return false;
            }
            int named = headings.size();
            if (named > 1 && headings.get(named - 1).isEmpty()) {
                named--;
            }
            for (int i = named; i < line.cells().size(); i++) {
                if (!line.cells().get(i).text().isEmpty()) {
                    return true;
                }
            }
            return false;
        }

        public double number(String column) {
            return cell(column).typed() ? figure(column) : number(column, text(column));
        }

        /** The number before any unit, for a reader that converts {@link Unit#inCell}. */
        public double figure(String column) {
            return number(column, Unit.figure(text(column)));
        }

        private double number(String column, String figure) {
            Decimal mark = cell(column).typed() ? Decimal.POINT : stated;
            return parse(column, text -> Numbers.parse(figure, mark, Table.this::shownDecimal));
        }

        public <T> T parse(String column, Function<String, T> parser) {
            try {
                return parser.apply(text(column));
            } catch (AmbiguityException question) {
                throw new AmbiguityException(located(column, String.valueOf(question.getMessage())));
            } catch (BadInputException refusal) {
                throw error(column, String.valueOf(refusal.getMessage()));
            }
        }

        public <T> T check(String subject, Supplier<T> action) {
            return BadInputException.at(place() + ", " + subject, action);
        }

        public BadInputException error(String column, String message) {
            return new BadInputException(located(column, message));
        }

        private String located(String column, String message) {
            String place = positions.containsKey(column) ? source.place(line.number(), positions.get(column)) : place();
            String queue = has("name") && !column.equals("name") ? ", queue " + Spelling.quote(text("name")) : "";
            return place + queue + ", " + column + ": " + message;
        }

        public String place() {
            return source.place(line.number());
        }

        int number() {
            return line.number();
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
                    + Spelling.list(headings.stream().map(Spelling::quote).toList()) + "; " + expected.need());
        }
    }

    /** Notes the other columns as ignored, but refuses one that looks like a missing column misspelt. */
    public void ignoreOthers(Columns columns, Consumer<String> notes) {
        List<String> absent =
                columns.names().stream().filter(name -> !has(name)).toList();
        for (String heading :
                otherColumns.stream().filter(other -> !columns.isIgnored(other)).toList()) {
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
            Interrupted.check();
            if ((line.number() == headerRow && !headerIsData) || line.number() == unitsRow || line.isBlank()) {
                return true;
            }
            var row = new Row(line);
            if (!offersFaultyRows && row.fault().isPresent()) {
                throw row.fault().get();
            }
            return wantsMore.test(row);
        });
    }

    public BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    /** The table from this row on, with one column at this place. It has no header. */
    static Table bare(Cells source, int firstRow, String column, int place, Decimal decimal) {
        var table = new Table(source, firstRow, Columns.of(List.of(), Map.of()), decimal);
        table.positions.clear();
        table.positions.put(column, place);
        table.otherColumns.clear();
        table.headerIsData = true;
        return table;
    }

    Cells source() {
        return source;
    }

    int headerRow() {
        return headerRow;
    }

    /** From 0, or −1 if it has no such column. */
    public int positionOf(String column) {
        return positions.getOrDefault(column, -1);
    }

    /** Where the header is. */
    public String place() {
        return source.place(headerRow);
    }

    /** Where a heading is, by its place from 0. */
    public String place(int column) {
        return source.place(headerRow, column);
    }

    /** The decimal mark that the table's own numbers show. It takes a pass over the rows, so it is found only when needed. */
    private Decimal shownDecimal() {
        if (shown == null) {
            List<String> numeric = positions.keySet().stream()
                    .filter(column -> !otherColumns.contains(column) && !labels.contains(column))
                    .toList();
            var evidence = new DecimalEvidence();
            scan(row -> {
                numeric.forEach(column -> evidence.count(row.cell(column)));
                return evidence.isEmpty() || row.number() < ROWS_OF_EVIDENCE;
            });
            shown = evidence.verdict(source.delimiter());
        }
        return shown;
    }
}
