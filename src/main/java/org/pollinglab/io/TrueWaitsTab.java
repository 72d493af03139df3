package org.pollinglab.io;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.pollinglab.model.Units;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** The tab of a workbook that sets the true mean waits of its model beside the formula's. They are plain numbers, and do not follow the cells. */
public record TrueWaitsTab(List<Wait> waits) {
    static final String NAME = "True waits";

    /** The half-width of the 95% interval is 0 for an exact wait. */
    public record Wait(String queue, double truth, double halfWidth, double formula) {
        double error() {
            return truth == formula ? 0 : formula / truth - 1;
        }
    }

    /** A sentence for the first tab, on the queue for which the formula is furthest off. */
    String summary(Units units) {
        Wait worst = Collections.max(waits, Comparator.comparingDouble(wait -> Math.abs(wait.error())));
        return "As the model was written, the formula is furthest off for " + Spelling.quote(worst.queue())
                + ": it gives " + units.withTime(Digits.significant(worst.formula(), 3))
                + ", and the true mean wait is " + units.withTime(Digits.significant(worst.truth(), 3))
                + ". See the tab " + NAME + ".";
    }

    void addTo(Workbook book, Units units, CellStyle heading, CellStyle figure) {
        Sheet sheet = book.createSheet(NAME);
        sheet.createRow(0)
                .createCell(0)
                .setCellValue(
                        "The mean waits of the model as it was written. They do not change with the yellow cells.");
        sheet.createRow(1)
                .createCell(0)
                .setCellValue(
                        "A true wait is exact if its half-width is 0, and otherwise simulated, with a 95% interval.");
        List<String> headings = List.of(
                "queue",
                units.ofTime("true mean wait"),
                units.ofTime("half-width"),
                units.ofTime("formula"),
                "error of the formula");
        Row header = sheet.createRow(3);
        for (int column = 0; column < headings.size(); column++) {
            header.createCell(column).setCellValue(headings.get(column));
            header.getCell(column).setCellStyle(heading);
            sheet.setColumnWidth(column, 256 * 24);
        }
        CellStyle percent = book.createCellStyle();
        percent.setDataFormat(book.createDataFormat().getFormat("+0.0%;-0.0%;0.0%"));
        for (Wait wait : waits) {
            Row row = sheet.createRow(sheet.getLastRowNum() + 1);
            row.createCell(0).setCellValue(WorkbookFile.escaped(wait.queue()));
            double[] figures = {wait.truth(), wait.halfWidth(), wait.formula(), wait.error()};
            for (int place = 0; place < figures.length; place++) {
                row.createCell(place + 1).setCellValue(figures[place]);
                row.getCell(place + 1).setCellStyle(place == figures.length - 1 ? percent : figure);
            }
        }
    }
}
