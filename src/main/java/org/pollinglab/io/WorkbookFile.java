package org.pollinglab.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Internal;
import org.pollinglab.support.WholeFiles;

/** The spreadsheet of the paper's section 5: a model in cells, and the closed form as live formulas. */
public final class WorkbookFile {
    static {
        SheetLogging.settle();
    }

    private static final String MODEL = "Model";
    private static final String STEPS = "Steps";

    /** Rows count from 1, as a spreadsheet shows them. Both sheets have their header and their queues in the same rows. */
    private static final int HEADER = 6;

    private static final int MODEL_FIRST_RESULT = ModelTable.COLUMNS.size();

    /** A column or a total. In a formula {x} is x in this row, {x*} its whole column, and {x^} its column down to here. */
    private record Step(String name, String formula) {}

    private static final List<Step> PER_QUEUE = List.of(
            new Step("queue no.", "ROW()-" + HEADER),
            new Step(
                    "sign",
                    "IF(LOWER(TRIM({discipline}))=\"gated\",1,IF(OR(LOWER(TRIM({discipline}))=\"exhaustive\",TRIM({discipline})=\"\"),-1,NA()))"),
            new Step("load share", "{queue_load}/{total load}"),
            new Step("SCV of gaps", "IF(ISBLANK({arrival_scv}),1,{arrival_scv}+0)"),
            new Step("SCV of service", "IF(ISBLANK({service_scv}),1,{service_scv}+0)"),
            new Step(
                    "density at zero",
                    "IF({SCV of gaps}>1,2*{SCV of gaps}/({SCV of gaps}+1),IF({SCV of gaps}>0.5,1-(1-(2*{SCV of gaps}-SQRT(2-2*{SCV of gaps}))/(1+{SCV of gaps}))^2,0))"),
            new Step("residual service", "{service_mean}*(1+{SCV of service})/2"),
            new Step("switching", "{switchover_mean}+0"),
            new Step("switching variance", "IF(ISBLANK({switchover_scv}),1,{switchover_scv})*{switching}^2"),
            new Step("share up to here", "SUM({load share^})"),
            new Step(
                    "spread",
                    "IF({total switching}=0,0,(SUMPRODUCT({share up to here*},{switching variance*})+SUM({switching variance^})-{switching variance}-({share up to here}-{load share})*SUM({switching variance*}))/{total switching})"),
            new Step("work variance", "{load share}*{service_mean}*({SCV of service}+{SCV of gaps})"),
            new Step("visit factor", "1+{sign}*{load share}"),
            new Step(
                    "omega",
                    "IF({sum of factors}=0,SUM({work variance*})/2,{visit factor}/2*(SUM({work variance*})/{sum of factors}+{total switching}))"),
            new Step(
                    "K1",
                    "{load share}*(({density at zero}-1)*{residual service}+{K0}-IF({sign}=1,0,{total switching}))+{mean residual service}-{spread}"),
            new Step("K2", "{omega}-{K0}-{K1}"));

    private static final List<Step> TOTALS = List.of(
            new Step("total load", "SUM({queue_load*})"),
            new Step("total switching", "SUM({switching*})"),
            new Step(
                    "K0",
                    "IF({total switching}=0,0,(SUM({switching variance*})/{total switching}+{total switching})/2)"),
            new Step("mean residual service", "SUMPRODUCT({load share*},{residual service*})"),
            new Step("sum of factors", "SUMPRODUCT({load share*},{visit factor*})"));

    private static final List<String> RESULTS = List.of(
            "{arrival_rate}*{service_mean}",
            "IF(OR(MIN({arrival_rate*},{service_mean*})<=0,MIN({SCV of gaps*},{SCV of service*},{switching*},{switching variance*})<0),\"bad input\","
                    + "IF({total load}>=1-1E-12,\"unstable\",({K0}+{K1}*{total load}+{K2}*{total load}^2)/(1-{total load})))");

    private static final Pattern REFERENCE = Pattern.compile("\\{([^}*^]+)([*^]?)}");

    private final XSSFWorkbook book;
    private final int lastRow;

    private WorkbookFile(XSSFWorkbook book, int queues) {
        this.book = book;
        this.lastRow = HEADER + queues;
    }

    /**
     * Writes an XLSX file without macros, which {@link ModelFiles} reads back. Every time is reduced to its mean and SCV,
     * and the queues are in order of visit.
     *
     * @throws org.pollinglab.NotApplicableException if the closed form does not cover the system
     */
    public static void write(PollingSystem system, Path file) {
        WholeFiles.write(file, bytes(system));
    }

    /** The content of the file. */
    @Internal
    public static byte[] bytes(PollingSystem system) {
        List<Queue> queues = reduced(system).queues();
        try (var book = new XSSFWorkbook();
                var bytes = new ByteArrayOutputStream()) {
            var writer = new WorkbookFile(book, queues.size());
            book.createSheet(MODEL);
            book.createSheet(STEPS);
            writer.addModel(queues);
            writer.addSteps();
            // Viewers that do not calculate show the stored values.
            XSSFFormulaEvaluator.evaluateAllFormulaCells(book);
            book.getProperties().getCoreProperties().setCreator("polling-lab");
            book.write(bytes);
            return bytes.toByteArray();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The system as a workbook holds it. */
    @Internal
    public static PollingSystem reduced(PollingSystem system) {
        // This refuses what the closed form does not cover.
        Approximations.largeSwitchover().meanWaits(system);
        UnaryOperator<Distribution> fit = time -> Distribution.fit(time.mean(), time.scv());
        return PollingSystem.of(system.legs().stream()
                .limit(system.size())
                .map(leg -> {
                    Queue queue = system.queue(leg.queue());
                    return queue.arrivals(fit.apply(queue.arrivals()))
                            .service(fit.apply(queue.service()))
                            .switchover(fit.apply(leg.switchover()));
                })
                .toList());
    }

    private void addModel(List<Queue> queues) {
        XSSFSheet sheet = book.getSheet(MODEL);
        addTitle(
                sheet,
                "Mean waits in a polling system",
                "Change the yellow cells, and the waits follow. They are the approximation of Boon, Winands, Adan and van Wijk (2011).");
        cell(sheet, 3, 0)
                .setCellValue(
                        "Use one unit of time throughout. An SCV is variance / mean². A switch-over is spent on leaving its queue.");
        cell(sheet, 4, 0).setCellValue("total load");
        CellStyle figure = book.createCellStyle();
        figure.setDataFormat(book.createDataFormat().getFormat("0.0000"));
        figure.setAlignment(HorizontalAlignment.RIGHT);
        formula(sheet, 4, 1, "{total load}").setCellStyle(figure);
        addHeader(
                sheet,
                HEADER,
                Stream.concat(ModelTable.COLUMNS.stream(), ModelTable.RESULTS.stream())
                        .toList());
        CellStyle input = book.createCellStyle();
        input.setFillForegroundColor(IndexedColors.LEMON_CHIFFON.getIndex());
        input.setFillPattern(FillPatternType.SOLID_FOREGROUND);
        CellStyle text = book.createCellStyle();
        text.cloneStyleFrom(input);
        text.setDataFormat(book.createDataFormat().getFormat("@"));
        text.setIndention((short) 1);
        text.setAlignment(HorizontalAlignment.LEFT);
        for (int row = HEADER + 1; row <= lastRow; row++) {
            List<Object> values = ModelTable.row(queues.get(row - HEADER - 1));
            for (int column = 0; column < values.size(); column++) {
                XSSFCell cell = cell(sheet, row, column);
                if (values.get(column) instanceof Double number) {
                    cell.setCellValue(number);
                    cell.setCellStyle(input);
                } else {
                    // A workbook reads _x0041_ as an escaped letter.
                    cell.setCellValue(values.get(column).toString().replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
                    cell.setCellStyle(text);
                }
            }
            for (int result = 0; result < RESULTS.size(); result++) {
                formula(sheet, row, MODEL_FIRST_RESULT + result, RESULTS.get(result))
                        .setCellStyle(figure);
            }
        }
        DataValidationHelper helper = sheet.getDataValidationHelper();
        int discipline = ModelTable.COLUMNS.indexOf("discipline");
        DataValidation choice = helper.createValidation(
                helper.createExplicitListConstraint(new String[] {"exhaustive", "gated"}),
                new CellRangeAddressList(HEADER, lastRow - 1, discipline, discipline));
        choice.setShowErrorBox(true);
        sheet.addValidationData(choice);
    }

    private void addSteps() {
        XSSFSheet sheet = book.getSheet(STEPS);
        addTitle(
                sheet,
                "Equation (2.1), step by step",
                "W = (K0 + K1 × load + K2 × load²) / (1 − load). The sign is +1 for a gated queue and −1 for an exhaustive one.");
        addHeader(sheet, 3, TOTALS.stream().map(Step::name).toList());
        addHeader(sheet, HEADER, PER_QUEUE.stream().map(Step::name).toList());
        for (int column = 0; column < TOTALS.size(); column++) {
            formula(sheet, 4, column, TOTALS.get(column).formula());
        }
        for (int row = HEADER + 1; row <= lastRow; row++) {
            for (int column = 0; column < PER_QUEUE.size(); column++) {
                formula(sheet, row, column, PER_QUEUE.get(column).formula());
            }
        }
    }

    private void addTitle(XSSFSheet sheet, String title, String explanation) {
        cell(sheet, 1, 0).setCellValue(title);
        cell(sheet, 1, 0).setCellStyle(bold(14));
        cell(sheet, 2, 0).setCellValue(explanation);
        sheet.createFreezePane(0, HEADER);
        sheet.getPrintSetup().setLandscape(true);
        sheet.setFitToPage(true);
        sheet.getPrintSetup().setFitHeight((short) 0);
    }

    private void addHeader(XSSFSheet sheet, int row, List<String> names) {
        CellStyle style = bold(11);
        style.setBorderBottom(BorderStyle.THIN);
        style.setAlignment(HorizontalAlignment.CENTER);
        for (int column = 0; column < names.size(); column++) {
            cell(sheet, row, column).setCellValue(names.get(column));
            cell(sheet, row, column).setCellStyle(style);
            sheet.setColumnWidth(
                    column,
                    Math.max(
                            sheet.getColumnWidth(column),
                            256 * Math.max(16, names.get(column).length() + 4)));
        }
    }

    private CellStyle bold(int points) {
        XSSFFont font = book.createFont();
        font.setBold(true);
        font.setFontHeightInPoints((short) points);
        CellStyle style = book.createCellStyle();
        style.setFont(font);
        return style;
    }

    private XSSFCell formula(XSSFSheet sheet, int row, int column, String template) {
        XSSFCell cell = cell(sheet, row, column);
        cell.setCellFormula(REFERENCE
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(
                        address(found.group(1), found.group(2), row).replace(sheet.getSheetName() + "!", ""))));
        return cell;
    }

    private String address(String name, String extent, int row) {
        int total = TOTALS.stream().map(Step::name).toList().indexOf(name);
        if (total >= 0) {
            return STEPS + "!$" + CellReference.convertNumToColString(total) + "$4";
        }
        int step = PER_QUEUE.stream().map(Step::name).toList().indexOf(name);
        int input = Stream.concat(ModelTable.COLUMNS.stream(), ModelTable.RESULTS.stream())
                .toList()
                .indexOf(name);
        String column = CellReference.convertNumToColString(Math.max(step, input));
        String top = column + "$" + (HEADER + 1) + ":";
        return (step >= 0 ? STEPS : MODEL) + "!"
                + switch (extent) {
                    case "*" -> top + column + "$" + lastRow;
                    case "^" -> top + column + row;
                    default -> column + row;
                };
    }

    private static XSSFCell cell(XSSFSheet sheet, int row, int column) {
        return (XSSFCell) CellUtil.getCell(CellUtil.getRow(row - 1, sheet), column);
    }
}
