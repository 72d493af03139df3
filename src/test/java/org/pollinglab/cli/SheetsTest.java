package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.Conventions;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.RedesignedTable;
import org.pollinglab.io.TableChoices;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/** Sheets that were once read in part. The waits are from an independent simulator, and are good to about 1%. */
class SheetsTest {
    private static final String SHEETS = "src/test/resources/cases/sheets/";

    @TempDir
    Path directory;

    @Test
    void aMergedCellHoldsForEveryRowThatItSpans() {
        assertThat(Models.ofCase("sheets/merged-cells.xlsx")).isEqualTo(Models.ofCase("sheets/unmerged-cells.csv"));
    }

    @Test
    void rowsThatSharedACellCanGetTheirOwnValues() {
        Path sheet = Path.of(SHEETS, "merged-cells.xlsx");
        PollingSystem design =
                ModelFiles.read(sheet).withQueues(queue -> queue.name().equals("south") ? queue.visits(7, 45) : queue);

        Path copy = Scratch.write(
                directory,
                "copy.xlsx",
                RedesignedTable.bytes(sheet, TableChoices.of(Conventions.Decimal.AUTO), design, sheet, warning -> {}));

        assertThat(ModelFiles.read(copy)).isEqualTo(design);
    }

    @ParameterizedTest
    @CsvSource({
        "520, 1700, 17, 50, 36.5",
        "520, 1690, 17, 50, 39.5",
        "720, 1800, 23, 50, 22.1",
        "720, 1800, 46, 90, 21.0",
        "300, 1700, 13, 44, 15.0"
    })
    @Tag("long")
    void aGreenCarriesWhatItsSaturationFlowSays(int flow, int saturation, int green, int cycle, double wait) {
        Path sheet = Scratch.write(
                directory,
                "arm.csv",
                "Arm,Flow (veh/h),Saturation flow (veh/h),Green time (s),Cycle time (s)\neast,%d,%d,%d,%d"
                        .formatted(flow, saturation, green, cycle));

        assertThat(Simulation.of(ModelFiles.read(sheet)).run().meanWait(0).value())
                .isCloseTo(wait, withinPercentage(1.5));
    }

    @Test
    void aServerThatResumesIsAtWorkForTheLoad() {
        PollingSystem signal = Models.yaml(
                "{queues: [{arrival: {rate: 0.05}, service: 7, min_visit: 5, max_visit: 5}], cycle: 10, overrun: resume}");

        Models.assertNear(any -> Occupancy.of(Simulation.of(signal), 200_000).serving(), "0.35");
    }

    @Test
    void aColumnGivesTheRuleThatFinishesOverruns() {
        Path sheet = Scratch.write(
                directory,
                "arm.csv",
                "Arm,Flow (veh/h),Saturation flow (veh/h),Green time (s),Cycle time (s),overrun\neast,520,1700,17,50,finish");

        assertThat(ModelFiles.read(sheet).routing().resumesOverruns()).isFalse();
    }

    @Test
    void intergreensAreFixed() {
        assertThat(Models.ofCase("sheets/actuated.csv").queue(0).switchover()).isEqualTo(Distribution.deterministic(5));
    }

    @Test
    void microsecondsAreAUnit() {
        assertThat(Models.ofCase("sheets/microseconds.csv").load()).isCloseTo(0.6, within(1e-12));
    }

    @Test
    void oneSystemInTwoUnitsIsNoDifferent() {
        assertThat(Cli.run(
                                "compare",
                                SHEETS + "in-seconds.csv",
                                SHEETS + "in-minutes.csv",
                                "--customers",
                                20_000,
                                "--format",
                                "csv")
                        .rows())
                .hasSize(4)
                .allSatisfy(row -> assertThat(number(row, "difference")).isZero());
    }

    @Test
    void aModelThatIsWrittenKeepsItsUnit() {
        Path copy = Scratch.model(directory, "copy.yaml", Models.ofCase("sheets/in-minutes.csv"));

        assertThat(ModelFiles.read(copy).units().time()).isEqualTo("minute");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            oversaturated.csv  | is 1.0121 and must be below 1
            error-in-phase.csv | line 5, queue 'West', phase: the cell holds the error '#DIV/0!'
            turning-counts.csv | a model needs a row for each queue
            """)
    void aSheetThatCannotBeUsedSaysWhy(String sheet, String reason) {
        Cli.run("analyze", SHEETS + sheet).refused(reason);
    }
}
