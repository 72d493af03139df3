package org.pollinglab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;

/** Sheets as traffic and plant engineers keep them. The waits are an independent simulator's, to their last digit. */
class PlantSheetsTest {
    private static final Path SHEETS = Path.of("src/test/resources/cases/plants");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shared-phase.csv | 12.7 ± 0.03, 11.7 ± 0.03, 12.6 ± 0.03, 10.1 ± 0.03
            cycle-column.csv | 25.5 ± 0.03
            gap-out.csv      | 6.768 ± 0.004, 7.880 ± 0.010
            """)
    void aSignalSheetGivesItsWaits(String sheet, String waits) {
        Models.assertNear(
                Simulation.of(ModelFiles.read(SHEETS.resolve(sheet)))
                        .precision(0.01)
                        .run()::meanWait,
                waits);
    }

    @Test
    void fixedGreensStretchTheCycleUnlessTheyKeepToTheClock() {
        PollingSystem sheet = ModelFiles.read(SHEETS.resolve("fixed-cycle.csv"));
        PollingSystem free = PollingSystem.of(sheet.queues(), Routing.CYCLIC);
        SimulationResult clocked = Simulation.of(
                        PollingSystem.of(free.queues(), free.routing().cycle(52).overrun(Overrun.FINISH)))
                .precision(0.01)
                .run();

        assertThat(sheet.routing().cycle()).isEqualTo(52);
        assertThat(Simulation.of(free).precision(0.05).run().warnings())
                .singleElement()
                .asString()
                .contains("longer than the 52", "give a cycle");
        Models.assertNear(clocked::meanWait, "18.5 ± 0.03, 18.5 ± 0.03");
        assertThat(clocked.warnings()).isEmpty();
    }

    @Test
    void theColumnsOfAPlantMeanWhatItsKeysDo() {
        PollingSystem read = read(
                "name,arrival_mean,population,service_mean,service_batch,patience_mean,order,discipline,servers,route\na,200,6,25,,300,sjf,bernoulli(0.5),2,longest-queue\nb,50,,9,4,,,,,\n");

        assertThat(read)
                .isEqualTo(
                        Models.yaml(
                                "{queues: [{name: a, arrival: {mean: 200, population: 6}, service: 25, patience: 300, order: sjf, discipline: bernoulli(0.5)}, {name: b, arrival: {mean: 50}, service: {mean: 9, batch: 4}}], servers: 2, route: longest-queue}"));
    }

    @Test
    void aWordThatMeansSomethingElseInThisSheetIsIgnored() {
        List<String> notes = new ArrayList<>();
        Path file = Scratch.write(
                directory,
                "shop.csv",
                "Phase,Demand,Run time,Order,Route\ncut,0.1,2,PO-17,north\nweld,0.1,2,PO-18,south\n");

        assertThat(ModelFiles.read(file, Conventions.AUTO, notes::add))
                .isEqualTo(read("name,arrival_rate,service_mean\ncut,0.1,2\nweld,0.1,2\n"));
        assertThat(String.join("\n", notes)).contains("ignored the extra columns 'Order', 'Route'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1+2"})
    void aRowNeedsExactlyOnePhase(String phase) {
        assertThatThrownBy(
                        () -> read("Approach,Phase,Flow,Saturation flow\nnorth,1,0.1,1\nsouth," + phase + ",0.1,1\n"))
                .hasMessageContaining("exactly one phase");
    }

    @Test
    void aDesignChangesOnlyItsOwnCellsOfASheet() {
        String before =
                "Mill junction\r\nApproach;Flow (veh/h);Saturation flow (veh/h);Green time;Cycle time (s);Note\r\nN;300;1800;20,5 s;90;\"old;\r\nlamp\"\r\nE;200;1800;20 s;;\r\nW;100;1800;20 s;;x\r\n";
        Path sheet = Scratch.write(directory, "mill.csv", before);
        PollingSystem present = ModelFiles.read(sheet);
        PollingSystem design = PollingSystem.of(
                List.of(present.queue(0).visits(24.6, 24.6), present.queue(1), present.queue(2)),
                present.routing().cycle(80).route(List.of("N", "W", "E")));

        assertThat(new String(
                        RedesignedTable.bytes(sheet, TableChoices.of(Decimal.AUTO), design, sheet, warning -> {}),
                        UTF_8))
                .isEqualTo(
                        "Mill junction\r\nApproach;Flow (veh/h);Saturation flow (veh/h);Green time;Cycle time (s);Note;sequence\r\nN;300;1800;24,6 s;80;\"old;\r\nlamp\";1\r\nE;200;1800;20 s;;;3\r\nW;100;1800;20 s;;x;2\r\n");
    }

    @Test
    void aWorkbookKeepsEachSetUpOnItsOwnRowInItsUnitsAndTakesADesign() throws IOException {
        PollingSystem press = ModelFiles.read(SHEETS.resolve("press.csv"));
        Path workbook = directory.resolve("press.xlsx");
        WorkbookFile.write(press, workbook);
        PollingSystem design = PollingSystem.of(
                List.of(press.queue(0), press.queue(1).gated(), press.queue(2)),
                Routing.CYCLIC.route(List.of("Bracket", "Plate", "Hinge")));
        PollingSystem redesigned = ModelFiles.read(Scratch.write(
                directory,
                "better.xlsx",
                RedesignedTable.bytes(workbook, TableChoices.of(Decimal.AUTO), design, workbook, warning -> {})));

        try (var book = new XSSFWorkbook(Files.newInputStream(workbook))) {
            XSSFSheet sheet = book.getSheetAt(0);
            assertThat(Stream.of(1, 5, 9)
                            .map(column -> sheet.getRow(7).getCell(column).getStringCellValue()))
                    .containsExactly("arrival_rate (pcs/h)", "setup_mean (min)", "mean_wait (min)");
            assertThat(Stream.of(8, 9, 10)
                            .map(row -> sheet.getRow(row).getCell(5).getNumericCellValue()))
                    .containsExactly(20.0, 30.0, 45.0);
            assertThat(IntStream.of(8, 9, 10)
                            .mapToDouble(row -> sheet.getRow(row).getCell(9).getNumericCellValue())
                            .toArray())
                    .containsExactly(
                            Approximations.interpolation().meanWaits(press).toArray(), within(1e-9));
        }
        assertThat(ModelFiles.read(workbook)).isEqualTo(press);
        assertThat(redesigned).isEqualTo(design);
    }

    private PollingSystem read(String table) {
        return ModelFiles.read(Scratch.write(directory, "model.csv", table));
    }
}
