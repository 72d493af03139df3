package org.pollinglab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.io.text.SheetLogging;
import org.pollinglab.support.Notes;

/** One press with three products, laid out as people do. Its waits in minutes are those of an independent solver. */
class SheetLayoutTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"units-row.csv", "units-in-cells.csv", "wrapped-cells.csv"})
    void aStoredLayoutReadsAsTheCleanFile(String name) {
        assertIsThePress(CASES.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Product;Demand;Run time;Setup time\nUnit;[1/h];[min];[h]\na;6;3;0,33333333\nb;4;4;0,5\nc;2;5;0,75",
                "Product,Demand (pcs/h),Run time (min),Setup time\na,6,3,1200s\nb,4,240 s,30 min\nc,2,5,.75 hours\nTotal,12,,95 min",
                "Press 4\n\"Product\nname\",\"Demand\r\n(pcs/h)\",\"Run\ntime\n(min)\",\"Set-\nup time (min)\"\na,6,3,20\nb,4,4,30\nc,2,5,45",
                "Ｐｒｏｄｕｃｔ，Demand（個／ｈ），Run　time（ｍｉｎ），Setup time［min］\n甲，６，３．０，２０\n乙，４，４，３０\n丙，２，５，４５"
            })
    void soDoOthersOfItsKind(String text) {
        assertIsThePress(Scratch.write(directory, "press.csv", text));
    }

    @Test
    void aUnitInANumberFormatCounts() throws IOException {
        SheetLogging.settle();
        Path file = directory.resolve("press.xlsx");
        try (var workbook = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            Sheet sheet = workbook.createSheet();
            Row header = sheet.createRow(0);
            List.of("Product", "Demand\n(pcs/h)", "Run time (min)", "Setup\ntime")
                    .forEach(heading ->
                            header.createCell(header.getPhysicalNumberOfCells()).setCellValue(heading));
            CellStyle hours = workbook.createCellStyle();
            hours.setDataFormat(workbook.createDataFormat().getFormat("0.00 \"h\""));
            double[][] figures = {{6, 3, 1 / 3.0}, {4, 4, 0.5}, {2, 5, 0.75}};
            for (int i = 0; i < 3; i++) {
                Row row = sheet.createRow(i + 1);
                row.createCell(0).setCellValue("part\n" + i);
                for (int k = 0; k < 3; k++) {
                    row.createCell(k + 1).setCellValue(figures[i][k]);
                }
                row.getCell(3).setCellStyle(hours);
            }
            workbook.write(out);
        }

        assertIsThePress(file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            demand,run time;a,6/h,3 min;b,4/h,4        | this one needs one too
            demand,run time;a,6/h,3                    | but not 'run time'
            demand,run time;a,6/h,3 min;b,4 min,4 min  | does not fit the column's
            demand (1/h),run time (min);,1/h,s;a,6,3   | has another unit below it
            demand,run time;,1/h,m;a,6,3               | cannot tell the unit
            demand,run time,service_cv,service_scv;a,0.1,3,0.5,0.5 | disagree
            """)
    void whatIsUnclearIsRefused(String text, String cause) {
        assertThatThrownBy(() -> ModelFiles.read(Scratch.write(directory, "m.csv", "name," + text.replace(';', '\n'))))
                .hasMessageContaining(cause);
    }

    @Test
    void twoSpreadsMustAgree() {
        Path agreeing = Scratch.write(
                directory,
                "m.csv",
                Scratch.read(CASES.resolve("sd-beside-scv.csv")).replace(",2,0.25", ",0.5,0.25"));

        assertThatThrownBy(() -> ModelFiles.read(CASES.resolve("sd-beside-scv.csv")))
                .hasMessageContainingAll("service_sd", "service_scv", "disagree");
        assertThat(ModelFiles.read(agreeing).queue(0).service().scv()).isEqualTo(0.25);
    }

    private static void assertIsThePress(Path file) {
        List<String> warnings = new ArrayList<>();

        assertThat(Approximations.exact()
                        .meanWaits(ModelFiles.readEvenIfUnstable(
                                file,
                                TableChoices.of(Conventions.Decimal.AUTO),
                                new Notes(note -> {}, note -> {}, warnings::add)))
                        .toArray())
                .containsExactly(new double[] {151.23, 160.01, 176.85}, within(0.005));
        assertThat(warnings).isEmpty();
    }
}
