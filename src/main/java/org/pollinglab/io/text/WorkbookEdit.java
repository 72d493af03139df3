package org.pollinglab.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellCopyPolicy;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellAddress;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * Changes cells of a workbook. A number stays a number in its format, and a formula stays if it comes to the new value by itself, as a cycle
 * that sums the greens does. The stored results of all formulas are brought up to date.
 */
final class WorkbookEdit {
    private static final double SAME = 1e-9;

    private final XSSFWorkbook book;
    private final Sheet sheet;
    private final Table table;

    private WorkbookEdit(XSSFWorkbook book, Table table) {
        this.book = book;
        this.sheet = book.getSheet(table.sheet());
        this.table = table;
    }

    /** The changed file. The {@code inputs} are columns from 0, whose formulas must keep their values unless they are changed. */
    static byte[] bytes(
            Table table, SheetCells source, List<TableEdit.Change> changes, List<Integer> inputs, boolean mayHaveMacros)
            throws IOException {
        try (InputStream in = Files.newInputStream(source.file());
                var book = new XSSFWorkbook(in)) {
            if (!mayHaveMacros
                    && !book.getPackage()
                            .getPartsByContentType(XSSFRelation.VBA_MACROS.getContentType())
                            .isEmpty()) {
                throw new BadInputException(
                        source.file()
                                + ": the workbook has macros, which an .xlsx file cannot hold; write its copy to an .xlsm file");
            }
            book.setWorkbookType(mayHaveMacros ? XSSFWorkbookType.XLSM : XSSFWorkbookType.XLSX);
            new WorkbookEdit(book, table).apply(changes, inputs);
            book.setForceFormulaRecalculation(true);
            return WorkbookBytes.of(book);
        }
    }

    private void apply(List<TableEdit.Change> changes, List<Integer> inputs) {
        Map<Cell, Object> wanted = wanted(changes);
        Map<Cell, Double> kept = formulasToKeep(changes, inputs, wanted.keySet());
        wanted.forEach((cell, value) -> {
            if (!isFormula(cell)) {
                set(cell, value);
            }
        });
        recalculate();
        // One formula may follow from another, so each is looked at after those before it have their values.
        wanted.forEach((cell, value) -> {
            if (isFormula(cell) && !(value instanceof Double number && holds(cell, number))) {
                set(cell, value);
                recalculate();
            }
        });
        wanted.forEach((cell, value) -> {
            if (value instanceof Double number) {
                kept.put(cell, number);
            }
        });
        kept.forEach((cell, value) -> {
            if (!holds(cell, value)) {
                throw new BadInputException(
                        table.source().place(cell.getRowIndex() + 1, cell.getColumnIndex())
                                + ": this formula depends on a cell that the design changes, so the copy would be another model; replace it by its value, or write the design to a .yaml file");
            }
        });
    }

    /** The present values of the formulas among the inputs of the changed rows, less those that are to change. */
    private Map<Cell, Double> formulasToKeep(List<TableEdit.Change> changes, List<Integer> inputs, Set<Cell> changing) {
        Map<Cell, Double> kept = new LinkedHashMap<>();
        Set<Integer> rows = changes.stream().map(TableEdit.Change::row).collect(Collectors.toSet());
        for (Row row : sheet) {
            for (Cell cell : row) {
                boolean isInput = rows.contains(row.getRowNum() + 1) && inputs.contains(cell.getColumnIndex());
                if (isInput && isFormula(cell) && isNumber(cell) && !changing.contains(cell)) {
                    kept.put(cell, cell.getNumericCellValue());
                }
            }
        }
        return kept;
    }

    /** The new value of each cell. A merged cell stays one if all its rows get the same value. */
    private Map<Cell, Object> wanted(List<TableEdit.Change> changes) {
        int width = table.headings().size();
        int added = changes.stream()
                .mapToInt(change -> change.column() + 1 - width)
                .max()
                .orElse(0);
        int firstFree = firstFreeColumn(width, added);
        unmergeWhereRowsDiffer(changes, width);
        List<CellRangeAddress> merged = sheet.getMergedRegions();
        Map<Cell, Object> wanted = new LinkedHashMap<>();
        for (TableEdit.Change change : changes) {
            Cell own = cell(
                    change.row() - 1, change.column() < width ? change.column() : change.column() - width + firstFree);
            Cell cell = merged.stream()
                    .filter(region -> region.isInRange(own))
                    .findFirst()
                    .map(region -> cell(region.getFirstRow(), region.getFirstColumn()))
                    .orElse(own);
            boolean isScaled = !Double.isNaN(change.factor()) && isNumber(cell);
            wanted.put(
                    cell,
                    isScaled
                            ? (Object) Digits.rounded(change.factor() * cell.getNumericCellValue(), 12)
                            : change.value());
            if (change.column() >= width && change.row() == table.headerRow()) {
                cell.setCellStyle(cell(change.row() - 1, width - 1).getCellStyle());
            }
        }
        return wanted;
    }

    /** The first of so many columns side by side that hold nothing, from the header down. */
    private int firstFreeColumn(int from, int count) {
        var used = new BitSet();
        for (Row row : sheet) {
            for (Cell cell : row) {
                if (row.getRowNum() + 1 >= table.headerRow() && cell.getCellType() != CellType.BLANK) {
                    used.set(cell.getColumnIndex());
                }
            }
        }
        sheet.getMergedRegions().stream()
                .filter(region -> region.getLastRow() + 1 >= table.headerRow())
                .forEach(region -> used.set(region.getFirstColumn(), region.getLastColumn() + 1));
        int first = from;
        while (count > 0 && !used.get(first, first + count).isEmpty()) {
            first++;
        }
        return first;
    }

    private void unmergeWhereRowsDiffer(List<TableEdit.Change> changes, int width) {
        for (int index = sheet.getNumMergedRegions() - 1; index >= 0; index--) {
            CellRangeAddress region = sheet.getMergedRegion(index);
            List<Object> values = changes.stream()
                    .filter(change -> change.column() < width && region.isInRange(change.row() - 1, change.column()))
                    .map(TableEdit.Change::value)
                    .toList();
            int rows = region.getLastRow() - region.getFirstRow() + 1;
            if (!values.isEmpty() && (values.size() < rows || Set.copyOf(values).size() > 1)) {
                unmerge(index);
            }
        }
    }

    private void unmerge(int index) {
        CellRangeAddress region = sheet.getMergedRegion(index);
        sheet.removeMergedRegion(index);
        Cell value = cell(region.getFirstRow(), region.getFirstColumn());
        for (CellAddress place : region) {
            Cell cell = cell(place.getRow(), place.getColumn());
            if (!cell.equals(value)) {
                CellUtil.copyCell(
                        value,
                        cell,
                        new CellCopyPolicy.Builder().cellFormula(false).build(),
                        null);
            }
        }
    }

    private void recalculate() {
        FormulaEvaluator evaluator = book.getCreationHelper().createFormulaEvaluator();
        evaluator.setIgnoreMissingWorkbooks(true);
        for (Sheet each : book) {
            for (Row row : each) {
                for (Cell cell : row) {
                    try {
                        evaluator.evaluateFormulaCell(cell);
                    } catch (RuntimeException unknownToPoi) {
                        // The stored result stays until a spreadsheet opens the file.
                    }
                }
            }
        }
    }

    private static void set(Cell cell, Object value) {
        cell.setBlank();
        if (value instanceof Number number) {
            cell.setCellValue(number.doubleValue());
        } else {
            cell.setCellValue(value.toString());
        }
    }

    private static boolean holds(Cell cell, double value) {
        return isNumber(cell) && Math.abs(cell.getNumericCellValue() - value) <= SAME * Math.abs(value);
    }

    private static boolean isFormula(Cell cell) {
        return cell.getCellType() == CellType.FORMULA;
    }

    private static boolean isNumber(Cell cell) {
        return (isFormula(cell) ? cell.getCachedFormulaResultType() : cell.getCellType()) == CellType.NUMERIC;
    }

    private Cell cell(int row, int column) {
        return CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    }
}
