package org.pollinglab.io.text;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Cells.Cell;
import org.pollinglab.io.text.Cells.Line;
import org.pollinglab.support.Spelling;

/**
 * One column of numbers in a text file or a workbook. It is given by its heading, by its number from 1, or not at all if it is the only one.
 * Without a heading to look for, the file is split in the way that puts the most numbers in that column. Any lines of text above those are titles or headings.
 */
public final class ValuesFile {
    private static final String VALUE = "value";

    /** A value, its copy in the distribution, and one more while they are read or sorted. */
    private static final int BYTES_PER_VALUE = 24;

    /** Where several delimiters fit equally well, the first of these counts. A comma or a space may also be part of a number. */
    private static final String DELIMITERS = "\t;|\uFF0C, ";

    /** A spoilt or missing value, such as "0.5s", "n/a", "#DIV/0!" or "about 0.5". It must not pass for a heading. */
    private static final Pattern SPOILT =
            Pattern.compile("(?i)[+-]?[.,]?\\d\\S*|nan?|#?n/a|inf|#\\S+[!?]|\\S+ \\d*[.,]\\d+");

    /** One number with a comma in it, or else several numbers. */
    private static final Pattern ONE_OR_SEVERAL = Pattern.compile("\\d+(,(0|[1-9]\\d*)(\\.\\d+)?)+");

    private ValuesFile() {}

    /**
     * One way to split the top of the file.
     *
     * @param above the titles and headings
     * @param rows the lines from the first value on
     */
    private record Layout(Cells source, int place, List<Line> above, List<Line> rows) {
        long numbers() {
            return rows.stream().filter(row -> isNumber(row, place)).count();
        }

        List<String> headings() {
            return above.isEmpty() ? List.of() : texts(above.get(above.size() - 1));
        }

        /** Whether each row is one cell that commas could also split into numbers. */
        boolean splitsAtCommas() {
            return source.delimiter() != 0
                    && rows.stream()
                            .allMatch(row -> row.cells().size() == 1
                                    && ONE_OR_SEVERAL.matcher(text(row, 0)).matches());
        }
    }

    /** The numbers of the column, in their order. */
    public static double[] read(Path file, int mostMegabytes, Optional<String> column, Decimal decimal) {
        if (column.isPresent() && !column.get().matches("\\d{1,9}")) {
            return underHeading(file, mostMegabytes, column.get(), decimal);
        }
        Optional<Integer> place = column.map(number -> Integer.parseInt(number) - 1);
        if (place.isPresent() && place.get() < 0) {
            throw new BadInputException("columns are counted from 1, so there is no column 0");
        }
        List<Cells> readings = readings(file, mostMegabytes);
        List<Layout> layouts = readings.stream()
                .flatMap(source -> layout(source, place).stream())
                .toList();
        if (layouts.isEmpty()) {
            if (column.isPresent() && readings.stream().anyMatch(source -> beginsWith(source, column.get()))) {
                return underHeading(file, mostMegabytes, column.get(), decimal);
            }
            throw new BadInputException(file + ": found no numbers"
                    + column.map(number -> " in column " + number).orElse(""));
        }
        Layout best =
                layouts.stream().max(Comparator.comparingLong(Layout::numbers)).orElseThrow();
        if (column.isPresent() && best.headings().contains(column.get())) {
            return underHeading(file, mostMegabytes, column.get(), decimal);
        }
        requireOneSheet(file, layouts);
        if (column.isEmpty()) {
            requireOneColumn(best);
        }
        requireClear(best, decimal);
        return values(Table.bare(best.source(), best.rows().get(0).number(), VALUE, best.place(), decimal), VALUE);
    }

    private static double[] underHeading(Path file, int mostMegabytes, String heading, Decimal decimal) {
        return values(
                Table.open(file, mostMegabytes, Columns.of(List.of(heading), Map.of()), decimal, note -> {}), heading);
    }

    private static double[] values(Table table, String column) {
        table.requireMemory(BYTES_PER_VALUE, row -> true);
        DoubleStream.Builder values = DoubleStream.builder();
        table.forEach(row -> values.add(row.number(column)));
        return values.build().toArray();
    }

    private static List<Cells> readings(Path file, int mostMegabytes) {
        List<Cells> readings = new ArrayList<>(Table.readings(file, mostMegabytes));
        readings.removeIf(Cells::isHidden);
        readings.sort(Comparator.comparingInt(source -> DELIMITERS.indexOf(source.delimiter())));
        if (!TextFiles.isWorkbook(file)) {
            readings.add(new SpacedCells(readings.get(0)));
        }
        return readings;
    }

    /** It is empty if the column has no numbers, or if a heading shows that commas set columns apart. Without a place, the first column of numbers counts. */
    private static Optional<Layout> layout(Cells source, Optional<Integer> given) {
        List<Line> lines = top(source);
        for (int last = lines.size() - 1; last >= 0; last--) {
            Line typical = lines.get(last);
            List<Integer> numeric = IntStream.range(0, typical.cells().size())
                    .filter(place -> isNumber(typical, place))
                    .boxed()
                    .toList();
            if (numeric.isEmpty() || !numeric.contains(given.orElse(numeric.get(0)))) {
                continue;
            }
            int first = 0;
            while (!isData(lines.get(first), numeric)) {
                first++;
            }
            var layout = new Layout(
                    source, given.orElse(numeric.get(0)), lines.subList(0, first), lines.subList(first, lines.size()));
            boolean hasSeveralHeadings = layout.headings().stream().anyMatch(heading -> heading.contains(","));
            return layout.splitsAtCommas() && hasSeveralHeadings ? Optional.empty() : Optional.of(layout);
        }
        return Optional.empty();
    }

    /** A title or a heading has words where the data have numbers. */
    private static boolean isData(Line line, List<Integer> numeric) {
        return numeric.stream().anyMatch(place -> isFigure(line, place))
                && numeric.stream()
                        .allMatch(place ->
                                isFigure(line, place) || text(line, place).isEmpty());
    }

    private static void requireOneSheet(Path file, List<Layout> layouts) {
        List<String> sheets = layouts.stream()
                .map(layout -> Spelling.quote(layout.source().name()))
                .distinct()
                .toList();
        if (sheets.size() > 1) {
            throw new BadInputException(file + ": the sheets " + Spelling.list(sheets)
                    + " all hold numbers; give the heading of the column as column");
        }
    }

    private static void requireOneColumn(Layout layout) {
        for (Line row : layout.rows()) {
            if (isNumber(row, layout.place()) && texts(row).size() > 1) {
                throw new BadInputException(layout.source().place(row.number()) + ": the file has "
                        + texts(row).size()
                        + " columns; give column, with the heading or the number of the one that is meant");
            }
        }
    }

    private static void requireClear(Layout layout, Decimal decimal) {
        Line first = layout.rows().get(0);
        String where = layout.source().place(first.number());
        if (layout.splitsAtCommas() && layout.above().isEmpty() && decimal != Decimal.COMMA) {
            throw new BadInputException(
                    where + ": " + Spelling.quote(text(first, 0))
                            + " may be one number or several, and so may every other line; give {decimal=comma}, or put a heading above each column");
        }
        List<String> cells = texts(first).stream().filter(Numbers::isNumber).toList();
        if (layout.above().isEmpty() && cells.size() > 1 && (countsFrom(0, cells) || countsFrom(1, cells))) {
            throw new BadInputException(where
                    + ": this row may hold values, or just number the columns; give each column a heading in words");
        }
    }

    private static boolean countsFrom(int start, List<String> cells) {
        return IntStream.range(0, cells.size())
                .allMatch(place -> cells.get(place).equals(String.valueOf(start + place)));
    }

    private static boolean beginsWith(Cells source, String heading) {
        return top(source).stream().limit(1).anyMatch(line -> texts(line).contains(heading));
    }

    /** The first lines that hold anything and are no comments. */
    private static List<Line> top(Cells source) {
        List<Line> lines = new ArrayList<>();
        source.read(1, line -> {
            if (!texts(line).isEmpty() && !text(line, 0).matches("[#%]( .*)?")) {
                lines.add(line);
            }
            return line.number() < Table.DEEPEST_HEADER;
        });
        return lines;
    }

    private static List<String> texts(Line line) {
        return line.cells().stream()
                .map(Cell::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private static String text(Line line, int place) {
        return place < line.cells().size() ? line.cells().get(place).text() : "";
    }

    private static boolean isNumber(Line line, int place) {
        return Numbers.isNumber(text(line, place));
    }

    private static boolean isFigure(Line line, int place) {
        return isNumber(line, place) || SPOILT.matcher(text(line, place)).matches();
    }
}
