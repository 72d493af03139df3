package org.pollinglab.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidationHelper;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.IndexedColors;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFFormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.SheetLogging;
import org.pollinglab.io.text.WorkbookBytes;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;

/**
 * The spreadsheet of the paper's section 5: a model in cells, and the closed form as live formulas, for a user who
 * wants to change a figure and see the waits follow. This class lays out the sheet, and turns the names in {@link
 * WorkbookFormulas} into the addresses of cells. The closed form is derived in docs/background/closed-form.md.
 */
public final class WorkbookFile {
    static {
        SheetLogging.settle();
    }

    /** Rows count from 1, as a spreadsheet shows them. The totals stand in the two rows above the header's blank line. */
    private static final int HEADER = 8;

    private static final int TOTALS = 6;
    private static final int INPUTS = ModelTable.COLUMNS.size();

    /** The results come first among the computed columns, and the steps after them. */
    private static final int FIRST_STEP = INPUTS + 2;

    /** Empty rows with their formulas in place, for more queues. */
    private static final int SPARE_ROWS = 5;

    private static final int ROWS_WATCHED_BELOW = 200;
    private static final Pattern REFERENCE = Pattern.compile("\\{([^}*^]+)([*^]?)}");

    private final XSSFWorkbook book;
    private final XSSFSheet sheet;
    private final List<Queue> queues;
    private final boolean byMeans;
    private final List<String> columns;

    /** A grey line under the queues. Every range runs from the header to it, and so takes in a row that is inserted anywhere. */
    private final int endRow;

    private final Units units;
    private final boolean setsUp;

    private WorkbookFile(XSSFWorkbook book, PollingSystem system) {
        List<Queue> queues = system.queues();
        this.units = system.units();
        this.setsUp = queues.stream().anyMatch(queue -> queue.setup().mean() > 0);
        this.book = book;
        this.sheet = book.createSheet("Model");
        book.setCellFormulaValidation(false);
        this.queues = queues;
        this.byMeans = units.ratePeriod() == 1
                && queues.stream().anyMatch(queue -> digits(queue.arrivals().mean()) < digits(queue.arrivalRate()))
                && queues.stream()
                        .allMatch(queue -> digits(queue.arrivals().mean()) <= 11 || digits(queue.arrivalRate()) > 11);
        this.columns = Stream.concat(ModelTable.COLUMNS.stream(), WorkbookFormulas.headings())
                .map(name -> byMeans && name.equals("arrival_rate") ? "arrival_mean" : name)
                .toList();
        this.endRow = HEADER + queues.size() + SPARE_ROWS + 1;
    }

    /**
     * Writes an XLSX file without macros, which {@link ModelFiles} reads back. Every time is reduced to its mean and SCV,
     * and the queues are in order of visit.
     *
     * @throws org.pollinglab.NotApplicableException if the closed form does not cover the system
     */
    public static void write(PollingSystem system, Path file) {
        WholeFiles.write(file, bytes(system, Optional.empty()));
    }

    /** The content of the file, with a tab of the true waits if they are known. */
    public static byte[] bytes(PollingSystem system, Optional<TrueWaitsTab> truth) {
        PollingSystem reduced = reduced(system);
        try (var book = new XSSFWorkbook()) {
            var writer = new WorkbookFile(book, reduced);
            writer.addTop();
            writer.addQueues();
            truth.ifPresent(writer::addTruth);
            // Viewers that do not calculate show the stored values.
            XSSFFormulaEvaluator.evaluateAllFormulaCells(book);
            book.getProperties().getCoreProperties().setCreator("polling-lab");
            // Without a date, one model is always the same bytes.
            book.getProperties().getCoreProperties().setCreated(Optional.empty());
            return WorkbookBytes.of(book);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The system as a workbook holds it. */
    public static PollingSystem reduced(PollingSystem system) {
        // This refuses what the closed form does not cover.
        Approximations.largeSwitchover().meanWaits(system);
        UnaryOperator<Distribution> fit = time -> Distribution.fit(time.mean(), time.scv());
        boolean setsUp =
                system.queues().stream().anyMatch(queue -> queue.setup().mean() > 0);
        int size = system.size();
        return PollingSystem.of(
                IntStream.range(0, size)
                        .mapToObj(place -> {
                            Queue queue = system.queue(system.legs().get(place).queue());
                            Distribution move = fit.apply(system.legs()
                                    .get(setsUp ? (place + size - 1) % size : place)
                                    .switchover());
                            return queue.arrivals(fit.apply(queue.arrivals()))
                                    .service(fit.apply(queue.service()))
                                    .order(ServiceOrder.FCFS)
                                    .setup(setsUp ? move : Distribution.ZERO)
                                    .switchover(setsUp ? Distribution.ZERO : move);
                        })
                        .toList(),
                Routing.CYCLIC,
                system.units());
    }

    /** How many digits it takes to write a number, which tells whether a person gave it or its reciprocal. */
    private static int digits(double value) {
        return BigDecimal.valueOf(Digits.rounded(value, 12))
                .stripTrailingZeros()
                .precision();
    }

    private void addTop() {
        cell(1, 0).setCellValue("Mean waits in a polling system");
        cell(1, 0).setCellStyle(bold(14));
        cell(2, 0)
                .setCellValue(
                        "Change the yellow cells, and the waits follow. They are the approximation of Boon, Winands, Adan and van Wijk (2011).");
        cell(3, 0)
                .setCellValue((units.time().isEmpty() ? "Use one unit of time." : "Times are in " + units.time() + "s.")
                        + " An SCV is variance / mean². "
                        + (setsUp ? "A set-up is spent on entering" : "A switch-over is spent on leaving")
                        + " its queue. For more queues, fill or copy a yellow row.");
        cell(3, FIRST_STEP)
                .setCellValue(
                        "Equation (2.1): W = (K0 + K1 × load + K2 × load²) / (1 − load). The sign is +1 if gated and −1 if exhaustive.");
        addTotals(WorkbookFormulas.SHOWN, 0);
        addTotals(WorkbookFormulas.TOTALS, FIRST_STEP);
        addHeader(HEADER, 0, columns.stream().map(this::heading).toList());
        sheet.createFreezePane(1, HEADER);
        sheet.getPrintSetup().setLandscape(true);
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
        book.setPrintArea(0, 0, FIRST_STEP - 1, 0, endRow - 1);
    }

    /** The formulas know the time of a move as the switch-over, whichever it is. */
    private String heading(String column) {
        String name = setsUp ? column.replace("switchover", "setup") : column;
        if (column.equals("arrival_rate")) {
            return units.ofRate(name);
        }
        return column.endsWith("_mean") || column.equals("mean_wait") ? units.ofTime(name) : name;
    }

    private void addTotals(List<WorkbookFormulas.Step> totals, int firstColumn) {
        addHeader(
                TOTALS - 1,
                firstColumn,
                totals.stream().map(WorkbookFormulas.Step::name).toList());
        CellStyle figure = figureStyle();
        for (int total = 0; total < totals.size(); total++) {
            formula(TOTALS, firstColumn + total, totals.get(total).formula()).setCellStyle(figure);
        }
    }

    private void addQueues() {
        CellStyle figure = figureStyle();
        CellStyle input = filled(IndexedColors.LEMON_CHIFFON);
        CellStyle text = filled(IndexedColors.LEMON_CHIFFON);
        text.setDataFormat(book.createDataFormat().getFormat("@"));
        text.setIndention((short) 1);
        text.setAlignment(HorizontalAlignment.LEFT);
        int discipline = columns.indexOf("discipline");
        for (int row = HEADER + 1; row < endRow; row++) {
            for (int column = 0; column < columns.size(); column++) {
                if (column < INPUTS) {
                    cell(row, column).setCellStyle(column == 0 || column == discipline ? text : input);
                } else {
                    String step =
                            WorkbookFormulas.PER_QUEUE.get(column - INPUTS).formula();
                    formula(row, column, "IF(COUNTA({inputs})=0,\"\"," + step + ")")
                            .setCellStyle(figure);
                }
            }
            if (row <= HEADER + queues.size()) {
                fill(row, queues.get(row - HEADER - 1));
            }
        }
        CellStyle line = filled(IndexedColors.GREY_50_PERCENT);
        IntStream.range(0, columns.size())
                .forEach(column -> cell(endRow, column).setCellStyle(line));
        sheet.getRow(endRow - 1).setHeightInPoints(4);
        DataValidationHelper helper = sheet.getDataValidationHelper();
        DataValidation choice = helper.createValidation(
                helper.createExplicitListConstraint(new String[] {"exhaustive", "gated"}),
                new CellRangeAddressList(HEADER, endRow - 2, discipline, discipline));
        choice.setShowErrorBox(true);
        sheet.addValidationData(choice);
    }

    private void fill(int row, Queue queue) {
        List<Object> values = new ArrayList<>(ModelTable.row(setsUp ? queue.switchover(queue.setup()) : queue));
        if (units.ratePeriod() != 1) {
            values.set(1, Digits.rounded(queue.arrivalRate() * units.ratePeriod(), 14));
        }
        for (int column = 0; column < values.size(); column++) {
            if (values.get(column) instanceof Double number) {
                cell(row, column)
                        .setCellValue(
                                columns.get(column).equals("arrival_mean")
                                        ? queue.arrivals().mean()
                                        : number);
            } else {
                cell(row, column).setCellValue(escaped(values.get(column).toString()));
            }
        }
    }

    /** A workbook reads _x0041_ as an escaped letter. */
    static String escaped(String text) {
        return text.replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_");
    }

    private void addTruth(TrueWaitsTab truth) {
        cell(4, 0).setCellValue(escaped(truth.summary(units)));
        cell(4, 0).setCellStyle(bold(11));
        truth.addTo(book, units, headingStyle(), figureStyle());
    }

    private CellStyle headingStyle() {
        CellStyle style = bold(11);
        style.setBorderBottom(BorderStyle.THIN);
        style.setAlignment(HorizontalAlignment.CENTER);
        return style;
    }

    private void addHeader(int row, int firstColumn, List<String> names) {
        CellStyle style = headingStyle();
        for (int name = 0; name < names.size(); name++) {
            cell(row, firstColumn + name).setCellValue(names.get(name));
            cell(row, firstColumn + name).setCellStyle(style);
            sheet.setColumnWidth(firstColumn + name, 256 * characters(firstColumn + name));
        }
    }

    /** The width of a column. Those of the check and the waits may have to show a complaint. */
    private int characters(int column) {
        if (column == 0 || column >= FIRST_STEP - 1) {
            return 24;
        }
        return units.time().isEmpty() ? 17 : 21;
    }

    private CellStyle figureStyle() {
        CellStyle figure = book.createCellStyle();
        figure.setDataFormat(book.createDataFormat().getFormat("0.0000"));
        figure.setAlignment(HorizontalAlignment.RIGHT);
        return figure;
    }

    private CellStyle filled(IndexedColors colour) {
        CellStyle style = book.createCellStyle();
        style.setFillForegroundColor(colour.getIndex());
        style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        return style;
    }

    private CellStyle bold(int points) {
        XSSFFont font = book.createFont();
        font.setBold(true);
        font.setFontHeightInPoints((short) points);
        CellStyle style = book.createCellStyle();
        style.setFont(font);
        return style;
    }

    private XSSFCell formula(int row, int column, String template) {
        XSSFCell cell = cell(row, column);
        cell.setCellFormula(REFERENCE
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(address(found.group(1), found.group(2), row))));
        return cell;
    }

    /** The cells that a name in {@link WorkbookFormulas} stands for, as seen from this row. */
    private String address(String name, String extent, int row) {
        String lastInput = letter(INPUTS - 1);
        int shown = WorkbookFormulas.SHOWN.stream()
                .map(WorkbookFormulas.Step::name)
                .toList()
                .indexOf(name);
        int total = WorkbookFormulas.TOTALS.stream()
                .map(WorkbookFormulas.Step::name)
                .toList()
                .indexOf(name);
        if (shown >= 0 || total >= 0) {
            return letter(shown >= 0 ? shown : FIRST_STEP + total) + "$" + TOTALS;
        }
        return switch (name) {
            case WorkbookFormulas.RATE ->
                (byMeans ? "1/" : "")
                        + letter(1)
                        + row
                        + (units.ratePeriod() == 1 ? "" : "/" + Digits.full(units.ratePeriod()));
            case WorkbookFormulas.SETS_UP -> setsUp ? "1" : "0";
            case WorkbookFormulas.BELOW -> "$A$" + endRow + ":" + lastInput + "$" + (endRow + ROWS_WATCHED_BELOW);
            // The whole table's range has the header's own cells in it.
            case WorkbookFormulas.INPUTS ->
                extent.isEmpty() ? "$A" + row + ":" + lastInput + row : "$A$" + HEADER + ":" + lastInput + "$" + endRow;
            default -> {
                String column = letter(columns.indexOf(name));
                String fromHeader = column + "$" + HEADER + ":" + column;
                yield switch (extent) {
                    case "*" -> fromHeader + "$" + endRow;
                    case "^" -> fromHeader + row;
                    default -> column + row;
                };
            }
        };
    }

    private static String letter(int column) {
        return "$" + CellReference.convertNumToColString(column);
    }

    private XSSFCell cell(int row, int column) {
        return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row - 1, sheet), column);
    }
}
