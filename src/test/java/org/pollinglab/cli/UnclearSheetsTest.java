package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;

/** Whatever a sheet leaves open is understood, or refused with the way to settle it. In these tables a slash between spaces ends a row. */
class UnclearSheetsTest {
    static final Path CASES = Path.of("src/test/resources/cases/unclear");
    private static final String HEADER = "Product,Demand (pcs/h),Run time (min),Changeover (min)";

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            die-change.csv             | --column setup_mean='Die change (min)'
            clean.csv                  | --ignore 'Cleaning time (min)'
            mtbf.csv                   | --ignore 'MTBF (min)' --ignore 'MTTR (min)'
            oee.csv                    | 'OEE' holds percentages
            total-row.csv              | --ignore 'Line 1'
            changeover-tab.xlsx        | --sheet 'Products'
            two-model-tabs.xlsx        | --sheet '2026'
            hidden-row.xlsx            | --ignore 'ginger'
            blank-changeover.csv       | even if it is 0
            matrix-no-unit.csv         | the changeovers have no unit
            matrix-unit-model-none.csv | the model has none
            per-day.csv                | --hours-per-day 8
            case-bottle.csv            | counts 'case', and 'Run time (s/bottle)' counts 'bottle'
            per1000.csv                | the units do not cancel
            green-no-cycle.csv         | unstable
            xlsxwriter.xlsx            | recalculate
            strict.xlsx                | Strict OOXML
            """)
    void whatCouldChangeTheAnswerIsRefused(String file, String remedy) {
        Cli.run("analyze", CASES.resolve(file), "--method", "exact").refused(remedy);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            total-weighted.csv  | --decimal=point                    | 65.3
            total-row.csv       | --ignore=Line 1                    | 38.8
            die-change.csv      | --column=setup_mean=Die change     | 118.7
            two-model-tabs.xlsx | --sheet=2026                       | 118.7
            two-model-tabs.xlsx | --ignore=2025                      | 118.7
            per-day.csv         | --hours-per-day=8                  | 98.0
            group.csv           | --decimal=point                    | 314
            """)
    void aSettledSheetHasItsKnownWait(String file, String flag, double minutes) {
        Map<String, String> row = Cli.run("analyze", CASES.resolve(file), flag, "--method", "exact", "--format", "csv")
                .rows()
                .get(0);

        assertThat(Cli.number(row, "overall_mean_wait")).isCloseTo(minutes, withinPercentage(0.2));
        assertThat(row).containsEntry("unit", "minutes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hidden-tab.xlsx", "unit-padded.xlsx", "unit-sections.xlsx", "run-time-as-duration.xlsx"})
    void anotherFormOfTheExampleIsTheSameModel(String file) {
        PollingSystem example = ModelFiles.read(Path.of("examples/bottling.xlsx"));
        PollingSystem read = ModelFiles.read(CASES.resolve(file));

        assertThat(read.load()).isCloseTo(example.load(), within(1e-9));
        assertThat(read.totalSwitchover()).isCloseTo(example.totalSwitchover(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Price (€/pc)  | 2.5        | 3
            Margin %      | 30%        | 25%
            Colour        | 3020       | 5010
            Description   | 12 mm gear | 24 h shaft
            Part number   | 10017      | 10018
            Batch no.     | 17         | 18
            Weight (kg)   | 1.5        | 2
            Min stock     | 100        | 50
            Last made     | 2026-01-05 | 2026-01-09
            Order         | 4711       | 4712
            """)
    void aColumnThatOnlyDescribesIsNoReasonToRefuse(String heading, String first, String second) {
        assertThat(ModelFiles.read(sheet("Product,Demand (pcs/h),Run time (min)," + heading + " / a,6,4," + first
                                + " / b,4,4," + second))
                        .load())
                .isCloseTo(2.0 / 3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tooling       | 45 min  | 1 h     | holds times
            Tooling       | 0:45:00 | 1:00:00 | holds times
            Drying hours  | 2       |         | holds times
            Line (m/min)  | 20      | 30      | holds rates
            Good          | 95%     | 97%     | holds percentages
            Lot size      | 50      | 20      | holds figures
            Cycle time (s)| 30      | 40      | holds times
            Order         | 2       | 1       | --column sequence=
            service_scv   | 0       |         | the cell is blank
            batch         | 5       |         | the cell is blank
            sequence      | 1       | 1       | another row has this number
            Phase         | 1       | 1       | side by side
            """)
    void aColumnThatMayMatterIsRefused(String heading, String first, String second, String cause) {
        Cli.run(
                        "analyze",
                        sheet(HEADER + "," + heading + " / a,6,4,20," + first + " / b,4,4,20,"
                                + Objects.toString(second, "")))
                .refused(cause);
    }

    @Test
    void aDemandInPiecesKeepsItsLoadBesideABatch() {
        assertThat(ModelFiles.read(CASES.resolve("batch-demand.csv")).load())
                .isCloseTo(2 * 3 * 1.5 / 60, within(1e-12));
        Cli.run("analyze", sheet("Product,Demand (per hour),Run time (min),batch / a,3,1,5"))
                .refused("pieces or whole batches");
    }

    @Test
    void aSequenceMakesARowAQueueUnlessItIsSummedUpToo() {
        String queues = HEADER + ",sequence / a,3,2,20,1 / b,2,3,20,2 / c,1,1,10,3 / ";

        assertThat(ModelFiles.read(sheet(queues + "Total,6,6,50,6")).size()).isEqualTo(3);
        assertThat(ModelFiles.read(sheet(queues + "Line 1,6,6,50,4")).size()).isEqualTo(4);
        Cli.run("analyze", sheet(queues + "Line 1,6,6,50,6")).refused("has the totals");
    }

    @Test
    void aNameThatTheFileLacksIsRefused() {
        Path sheet = CASES.resolve("total-row.csv");

        Cli.run("analyze", sheet, "--ignore", "Line 2").refused("no column, row or tab");
        Cli.run("analyze", sheet, "--column", "setup_mean=Die").refused("the headings are");
        Cli.run("analyze", CASES.resolve("two-model-tabs.xlsx"), "--sheet", "2027")
                .refused("the tabs are '2025', '2026'");
    }

    @Test
    void aPlanIsToldHowToDoWithoutTheFlags() {
        Path plan = Scratch.write(
                directory,
                "plan.yaml",
                "models: ['" + CASES.resolve("per-day.csv").toAbsolutePath() + "']");

        Cli.run("testbed", plan, "--out", directory.resolve("run")).refused("a plan takes no such flag");
    }

    @Test
    void aBareValueIsInTheUnitThatTheSheetShows() {
        Path mixed = sheet("Product,Demand (pcs/h),Run time (s),Changeover (min) / a,6,240,20 / b,4,240,20");

        assertThat(swept(CASES.resolve("rate-sheet.csv"), "switchover_mean", "2"))
                .containsEntry("value", "2")
                .containsEntry("unit", "hours");
        assertThat(swept(mixed, "switchover_mean", "2min"))
                .containsEntry("value", "120")
                .containsEntry("unit", "seconds");
        assertThat(Cli.number(swept(mixed, "arrival_rate", "3.6"), "value")).isCloseTo(0.001, within(1e-15));
        Cli.run("transient", mixed, "--at", "8").refused("'8' has no unit");
        Cli.run("capacity", mixed, "--limit", "2d").refused("--hours-per-day");
    }

    @Test
    void aModelWithAUnitIsNotComparedWithOneWithout() {
        Cli.run("compare", CASES.resolve("rate-sheet.csv"), CASES.resolve("no-unit.yaml"))
                .refused("has no unit of time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--deadline=8", "--fill-rate=95%"})
    void stockAndDeadlinesNeedTheSpreadOfTheTimes(String question) {
        Cli.run("analyze", CASES.resolve("rate-sheet.csv"), question).refused("service_scv", "switchover_scv");
    }

    @Test
    void greensWithoutACycleFollowOneAnother() {
        Path junction = sheet(
                "Approach,Phase,Flow (veh/h),Saturation flow (veh/h),Green time (s),Lost time (s) / N,1,300,1800,20,4 / S,1,300,1800,20, / E,2,200,1800,11,5");

        assertThat(ModelFiles.read(junction).routing().cycle()).isEqualTo(20 + 4 + 11 + 5);
    }

    @Test
    void aWorkbookSaysHowLongItsDayIs() {
        Path workbook = directory.resolve("day.xlsx");
        Cli.run("workbook", CASES.resolve("per-day.csv"), "--hours-per-day", "8", "--out", workbook)
                .succeeded();

        assertThat(ModelFiles.read(workbook).load()).isCloseTo(100 * 4 / 480.0, within(1e-9));
    }

    @Test
    @Tag("long")
    void aWorkbookShowsTheTrueWait() throws IOException {
        Path workbook = directory.resolve("far.xlsx");
        Cli.run("workbook", CASES.resolve("workbook-far-off.yaml"), "--out", workbook)
                .succeeded();

        try (var book = new XSSFWorkbook(Files.newInputStream(workbook))) {
            assertThat(book.getSheet("True waits").getRow(5).getCell(1).getNumericCellValue())
                    .isCloseTo(0.90, within(0.02));
            assertThat(book.getSheetAt(0).getRow(3).getCell(0).getStringCellValue())
                    .contains("'b'", "2.94");
        }
    }

    private Map<String, String> swept(Path file, String parameter, String value) {
        return Cli.run(
                        "sweep",
                        file,
                        "--vary",
                        parameter,
                        "--values",
                        value,
                        "--method",
                        "exact",
                        "--format",
                        "csv",
                        "--chart",
                        directory.resolve("sweep.svg"))
                .rows()
                .get(0);
    }

    private Path sheet(String rows) {
        return Scratch.write(directory, "sheet.csv", rows.replace(" / ", "\n"));
    }
}
