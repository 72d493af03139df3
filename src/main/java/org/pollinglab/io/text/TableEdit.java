package org.pollinglab.io.text;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellCopyPolicy;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.pollinglab.support.Digits;

/** Changes to a table's file that leave all else in it as it is: its titles, notes, other columns, spelling and formats. */
public final class TableEdit {
    /** Row numbers count from 1, and columns from 0. */
    private record Change(int row, int column, Object value) {}

    private final Table table;
    private final List<Change> changes = new ArrayList<>();
    private final List<String> added = new ArrayList<>();

    /** Which row comes to stand in which. */
    private final Map<Integer, Integer> sources = new TreeMap<>();

    public TableEdit(Table table) {
        this.table = table;
    }

    /** Sets a cell to text or a number. A column that the table lacks is added at its end. */
    public void set(Table.Row row, String column, Object value) {
        if (table.positionOf(column) < 0 && !added.contains(column)) {
            added.add(column);
            changes.add(new Change(table.headerRow(), position(column), column));
        }
        changes.add(new Change(row.number(), position(column), value));
    }

    /** Multiplies a cell's number, and keeps any unit after it. */
    public void scale(Table.Row row, String column, double factor) {
        double figure = Digits.rounded(factor * row.figure(column), 12);
        String unit = row.text(column).replaceFirst("^[-+\\d.,']*", "");
        boolean hasComma = row.text(column).contains(",") || table.source().delimiter() == ';';
        set(
                row,
                column,
                table.source() instanceof SheetCells && unit.isEmpty()
                        ? (Object) figure
                        : (hasComma ? Digits.full(figure).replace('.', ',') : Digits.full(figure)) + unit);
    }

    /** Puts these rows in this order, on the places that they have now. */
    public void reorder(List<Table.Row> rows) {
        List<Integer> places = rows.stream().map(Table.Row::number).sorted().toList();
        IntStream.range(0, rows.size())
                .filter(i -> places.get(i) != rows.get(i).number())
                .forEach(i -> sources.put(places.get(i), rows.get(i).number()));
    }

    /** The changed file. */
    public byte[] bytes() {
        try {
            return table.source() instanceof SheetCells sheet ? workbook(sheet) : text((CsvCells) table.source());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private int position(String column) {
        return added.contains(column) ? table.headings().size() + added.indexOf(column) : table.positionOf(column);
    }

    private byte[] workbook(SheetCells source) throws IOException {
        try (InputStream in = Files.newInputStream(source.file());
                var book = new XSSFWorkbook(in);
                var out = new ByteArrayOutputStream()) {
            XSSFSheet sheet = book.getSheet(source.sheet());
            unmerge(sheet);
            for (Change change : changes) {
                Cell cell = CellUtil.getCell(sheet.getRow(change.row() - 1), change.column());
                cell.setBlank();
                if (change.value() instanceof Double number) {
                    cell.setCellValue(number);
                } else {
                    cell.setCellValue(change.value().toString());
                }
            }
            // Copies keep the formulas of a row about that row.
            int spare = sheet.getLastRowNum() + 1;
            sources.values().forEach(row -> sheet.copyRows(row - 1, row - 1, spare + row, new CellCopyPolicy()));
            sources.forEach((place, row) -> {
                sheet.copyRows(spare + row, spare + row, place - 1, new CellCopyPolicy());
                sheet.removeRow(sheet.getRow(spare + row));
            });

            book.setForceFormulaRecalculation(true);
            book.write(out);
            return out.toByteArray();
        }
    }

    /** Rows that shared a cell may now move apart, or get different values. */
    private void unmerge(XSSFSheet sheet) {
        for (int index = sheet.getNumMergedRegions() - 1; index >= 0; index--) {
            CellRangeAddress region = sheet.getMergedRegion(index);
            if (region.getFirstRow() >= table.headerRow() && region.getLastRow() > region.getFirstRow()) {
                sheet.removeMergedRegion(index);
                Cell value = CellUtil.getCell(CellUtil.getRow(region.getFirstRow(), sheet), region.getFirstColumn());
                for (CellAddress place : region) {
                    Cell cell = CellUtil.getCell(CellUtil.getRow(place.getRow(), sheet), place.getColumn());
                    if (!cell.equals(value)) {
                        CellUtil.copyCell(value, cell, new CellCopyPolicy(), null);
                    }
                }
            }
        }
    }

    private byte[] text(CsvCells source) throws IOException {
        String[] lines =
                new String(Files.readAllBytes(source.file()), source.charset()).split("(?<=\n)|(?<=\r)(?!\n)", -1);
        String delimiter = String.valueOf(source.delimiter());
        Map<Integer, List<String>> rows = new HashMap<>();
        Stream.concat(changes.stream().map(Change::row), sources.keySet().stream())
                .forEach(row -> rows.computeIfAbsent(row, any -> takeRow(lines, row - 1, source.delimiter())));
        for (Change change : changes) {
            List<String> cells = requireNonNull(rows.get(change.row()));
            cells.addAll(Collections.nCopies(Math.max(0, change.column() + 1 - cells.size()), ""));
            String value = change.value().toString();
            cells.set(
                    change.column(),
                    value.contains(delimiter) || value.contains("\"")
                            ? "\"" + value.replace("\"", "\"\"") + "\""
                            : value);
        }
        rows.keySet()
                .forEach(row -> lines[row - 1] =
                        String.join(delimiter, requireNonNull(rows.get(sources.getOrDefault(row, row))))
                                + lines[row - 1]);
        return String.join("", lines).getBytes(source.charset());
    }

    /** Takes a row's cells as they are spelt out of the lines, and leaves only its line break. A CSV library would respell them. */
    private static List<String> takeRow(String[] lines, int first, char delimiter) {
        var whole = new StringBuilder();
        for (int line = first;
                line < lines.length
                        && (line == first
                                || whole.chars().filter(mark -> mark == '"').count() % 2 == 1);
                line++) {
            whole.append(lines[line]);
            lines[line] = "";
        }
        String row = whole.toString().replaceFirst("\\R\\z", "");
        lines[first] = whole.substring(row.length());
        List<String> cells = new ArrayList<>();
        int start = 0;
        boolean isQuoted = false;
        for (int at = 0; at <= row.length(); at++) {
            isQuoted ^= at < row.length() && row.charAt(at) == '"';
            if (at == row.length() || (row.charAt(at) == delimiter && !isQuoted)) {
                cells.add(row.substring(start, at));
                start = at + 1;
            }
        }
        return cells;
    }
}
