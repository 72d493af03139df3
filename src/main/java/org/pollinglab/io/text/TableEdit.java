package org.pollinglab.io.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.pollinglab.support.Digits;

/**
 * Changes to the cells of a table's file. No row or column moves, so every formula, comment and format goes on meaning what it meant.
 */
public final class TableEdit {
    /**
     * A cell's new content. Row numbers count from 1.
     *
     * @param column from 0, or for a column that is added, its place after the table's last heading
     * @param factor by which a workbook's real number is multiplied instead, or NaN
     */
    record Change(int row, int column, Object value, double factor) {}

    private final Table table;
    private final List<Change> changes = new ArrayList<>();
    private final List<String> added = new ArrayList<>();

    public TableEdit(Table table) {
        this.table = table;
    }

    /** Sets a cell to text or a whole number. A column that the table lacks is added at its end. */
    public void set(Table.Row row, String column, Object value) {
        if (table.positionOf(column) < 0 && !added.contains(column)) {
            added.add(column);
            changes.add(new Change(table.headerRow(), position(column), column, Double.NaN));
        }
        changes.add(new Change(row.number(), position(column), value, Double.NaN));
    }

    /** Multiplies a cell's number, which is {@code figure}, and keeps its unit. */
    public void scale(Table.Row row, String column, double figure, double factor) {
        String text = row.text(column);
        String unit = text.contains(":") ? " s" : text.replaceFirst("^[-+\\d.,']*", "");
        String scaled = Digits.full(Digits.rounded(factor * figure, 12));
        boolean hasComma = text.contains(",") || table.source().delimiter() == ';';
        changes.add(new Change(
                row.number(), position(column), (hasComma ? scaled.replace('.', ',') : scaled) + unit, factor));
    }

    /**
     * The changed file.
     *
     * @param inputs the columns whose formulas must keep their values, unless they were set
     * @param mayHaveMacros whether a workbook is to be saved as .xlsm
     */
    public byte[] bytes(List<String> inputs, boolean mayHaveMacros) {
        try {
            if (table.source() instanceof SheetCells sheet) {
                return WorkbookEdit.bytes(
                        table,
                        sheet,
                        changes,
                        inputs.stream().map(table::positionOf).toList(),
                        mayHaveMacros);
            }
            return CsvEdit.bytes((CsvCells) table.source(), table.headerRow(), changes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private int position(String column) {
        return added.contains(column) ? table.headings().size() + added.indexOf(column) : table.positionOf(column);
    }
}
