package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/** A matrix reads the same in every layout, or the user is told where it does not. In these tables a slash ends a row. */
class ChangeoverTablesTest {
    private static final String PRODUCTS =
            "Product,Demand (pcs/h),Run time (min),service_scv,switchover_scv / lemon,1.2,10,0,0 / cola,1.2,10,0,0 / tonic,1.2,10,0,0";
    private static final PollingSystem TYPED = Models.ofCase("models/matrix.yaml");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Changeover (min) / from \\ to,lemon,cola,tonic / lemon,,10,20 / cola,40,,15 / tonic,5,30",
                "Minutes / ,TONIC,Lemon,Cola,Remarks / Cola,15,40,-,sticky / Lemon,20,x,10 / Tonic,0,5,30",
                "Times in minutes / to \\ from,lemon,cola,tonic / lemon,,40,5 / cola,10,,30 / tonic,20,15",
                ",lemon,cola,tonic / lemon,,600,1200 / cola,2400,,900 / tonic,300,1800 / All times in seconds",
                ",lemon,cola,tonic / lemon,,0:10:00,0:20:00.000 / cola,0:40:00,,0:15:00 / tonic,0:05:00,0:30:00",
                "Changeover times of our 24 hour line (min) / ,lemon,cola,tonic / lemon,,10,20 / cola,40,,15 / tonic,5,30 / Line runs 16 hours a day / Cleaning is after hours",
                "Week 12 / ,,to lemon,to cola,to tonic / From,lemon,,10 min,1200 s / ,cola,40 min,,0.25 h / ,tonic,5 min,0.5 h",
                "Cost,From product,To product,Setup (s) / 7,lemon,cola,600 / 7,lemon,tonic,1200 / 7,cola,lemon,2400 / 7,cola,tonic,900 / 7,tonic,lemon,300 / 7,tonic,cola,1800"
            })
    void anotherSheetHoldsTheMatrix(String sheet) throws IOException {
        assertThat(ModelFiles.read(workbook(PRODUCTS, sheet)).routing()).isEqualTo(TYPED.routing());
    }

    /** The pseudo-conservation law gives both waits. */
    @ParameterizedTest
    @ValueSource(strings = {"two-tabs.xlsx", "changeover-columns.csv"})
    void halvingTheChangeoversHasItsKnownWait(String name) {
        assertThat(Cli.run(
                                "sweep",
                                "src/test/resources/cases/sheets/" + name,
                                "--vary",
                                "changeover_factor",
                                "--values",
                                "1,0.5",
                                "--method",
                                "exact",
                                "--chart",
                                directory.resolve("sweep.svg"),
                                "--format",
                                "csv")
                        .rows())
                .extracting(row -> Digits.brief(Cli.number(row, "mean_wait")))
                .containsExactly("37.5", "37.5", "37.5", "22.5", "22.5", "22.5");
    }

    @Test
    void aModelNamesItsTableAndConvertsIt() throws IOException {
        Files.copy(Path.of("src/test/resources/cases/sheets/changeover-list.csv"), directory.resolve("moves.csv"));
        String model = Scratch.read(Path.of("src/test/resources/cases/models/matrix.yaml"))
                .replaceFirst("(?s)changeover:.*", "changeover: {file: moves.csv, scv: 0}");

        Cli.run("analyze", Scratch.write(directory, "plain.yaml", model)).refused("the model has none", "unit");
        assertThat(ModelFiles.read(Scratch.write(directory, "minutes.yaml", "unit: minutes\n" + model)))
                .isEqualTo(TYPED);
        assertThat(ModelFiles.read(Scratch.write(directory, "hours.yaml", "unit: hours\n" + model))
                        .totalSwitchover())
                .isCloseTo(0.5, within(1e-12));
    }

    @Test
    void aProductMayBeNamedLikeAColumn() {
        Path sheet = Scratch.write(
                directory,
                "paint.csv",
                "Product,Demand (pcs/h),Run time (min),switchover_scv,red (h),green (h)\nred,1,10,0.5,,1\ngreen,1,10,0,2,\n");

        assertThat(ModelFiles.read(sheet).legs())
                .extracting(Leg::switchover)
                .containsExactly(Distribution.fit(60, 0.5), Distribution.deterministic(120));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,lemon,cola,tonic / lemon,,10,20 / cola,,,15 / tonic,5,30           | cell B3 | no time from 'cola' to 'lemon'
            ,lemon,cola,tonik / lemon,,10,20 / cola,40,,15 / tonic,5,30         | cell D1 | did you mean 'tonic'
            ,lemon,cola,tonic / lemon,,10,20 / kola,40,,15 / tonic,5,30         | cell A3 | did you mean 'cola'
            ,lemon,cola,tonic / lemon,,10,soon / cola,40,,15 / tonic,5,30       | cell D2 | expected a number
            ,lemon,cola,tonic / lemon,,10,-20 / cola,40,,15 / tonic,5,30        | cell D2 | at least 0
            ,lemon,cola,tonic / lemon,,1 h,20 / cola,40,,15 / tonic,5,30        | cell D2 | needs one too
            ,lemon,cola,tonic / lemon,,10,20 / cola,40,,15                      | row 1   | no time from 'tonic' to 'lemon'
            from,to,time / lemon,cola,10 / lemon,cola,12                        | cell C3 | a second time
            from,to,time / lemon,cola,10 / lemon,tea,12                         | cell B3 | unknown queue 'tea'
            from,to,crew,line / lemon,cola,10,1                                 | row 1   | cannot tell which
            """)
    void aFaultIsNamedWithItsCell(String sheet, String place, String cause) throws IOException {
        Cli.run("analyze", workbook(PRODUCTS, sheet)).refused("'Sheet1', " + place, cause);
    }

    @Test
    void aMisspeltFurtherColumnIsNamed() throws IOException {
        Cli.run(
                        "analyze",
                        workbook(
                                "Product,Demand (pcs/h),Run time (min),lemon,cola,tonik / lemon,1,9,,1,2 / cola,1,9,3,,4 / tonic,1,9,5,6"))
                .refused("cell F1", "did you mean 'tonic'");
    }

    @Test
    void otherSheetsWithTheProductsNamesAreLeftAlone() throws IOException {
        String square = "min,lemon,cola,tonic / lemon,,10,20 / cola,40,,15 / tonic,5,30";
        Path book = workbook(
                PRODUCTS, "Week,lemon,cola,tonic / 1,30,40,50", "Cost (€) / " + square.replace("10", "99"), square);

        assertThat(ModelFiles.read(book).routing()).isEqualTo(TYPED.routing());
        assertThat(Cli.run("analyze", book, "--method", "exact", "--verbose").err())
                .contains("and 'Sheet3', and not 'Sheet1', 'Sheet2'");
        Cli.run("analyze", workbook(PRODUCTS, square, square))
                .refused("'Sheet1', 'Sheet2' all hold a changeover matrix");
    }

    /** Of the example's 5040 cycles, the shortest has changeovers of 118 minutes, as a search through all of them finds. */
    @Test
    void theBestOrderGoesBackIntoTheWorkbook() {
        Path best = directory.resolve("best.xlsx");
        Cli.run("optimize", "examples/bottling.xlsx", "--out", best).succeeded();

        assertThat(ModelFiles.read(best).totalSwitchover()).isEqualTo(118);
        assertThat(ModelFiles.read(best).queues())
                .isEqualTo(ModelFiles.read(Path.of("examples/bottling.xlsx")).queues());
    }

    @Test
    void aTotalMayStandLeftOfTheNames() {
        Path sheet = Scratch.write(
                directory,
                "total.csv",
                "Code,Product,Demand (pcs/h),Run time (min)\nA1,red,1,10\nA2,blue,2,5\nTotal,,3,\n");

        assertThat(ModelFiles.read(sheet).size()).isEqualTo(2);
    }

    private Path workbook(String... sheets) throws IOException {
        Path file = directory.resolve("book.xlsx");
        try (var book = new XSSFWorkbook();
                OutputStream out = Files.newOutputStream(file)) {
            for (String text : sheets) {
                Sheet sheet = book.createSheet();
                for (String line : text.split(" / ", -1)) {
                    Row row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                    Stream.of(line.split(",", -1))
                            .forEach(cell -> row.createCell(row.getPhysicalNumberOfCells())
                                    .setCellValue(cell));
                }
            }
            book.write(out);
        }
        return file;
    }
}
