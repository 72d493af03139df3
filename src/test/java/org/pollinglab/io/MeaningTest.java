package org.pollinglab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.cli.Main;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.LogFit;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Nothing in a file is dropped or rescaled in silence. The waits are those of an independent exact solver. */
class MeaningTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path directory;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plant-switchover-time.csv | 175.04 200.18 217.68 208.27
            plant-sd.csv              | 160.97 182.69 198.90 193.72
            total-row.csv             | 10.977 11.215 11.515
            lots-setup-time.csv       | 0.3496 0.3377 0.4011
            """)
    void aSheetGivesTheWaitsThatItsAuthorMeant(String file, String waits) {
        double[] expected =
                Arrays.stream(waits.split(" ")).mapToDouble(Double::parseDouble).toArray();

        assertThat(Approximations.exact().meanWaits(read(CASES.resolve(file))).toArray())
                .containsExactly(expected, within(2e-4 * expected[0]));
        assertThat(warnings).isEmpty();
    }

    @Test
    void anAliasGivesWayToTheColumnItself() {
        assertThat(read("m.csv", "Product,name,arrival_rate,service_mean\nA-17,a,0.1,1\n")
                        .queue(0)
                        .name())
                .isEqualTo("a");
        assertThatThrownBy(() ->
                        read("m.csv", "name,arrival_rate,service_mean,switchover_time,switchover_mean\na,0.1,1,4,2\n"))
                .hasMessageContaining("'switchover_time' holds times");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"Total,0.03,|2", "Average,0.015,1.5|2", "SUM,,|2", "Total Care,0.05,1|3", "c,0.03,4|3"})
    void aSummaryIsNoQueue(String row, int queues) {
        assertThat(read("m.csv", "name,arrival_rate,service_mean\na,0.01,1\nb,0.02,2\n" + row)
                        .size())
                .isEqualTo(queues);
    }

    @Test
    void aSheetInAPlannersWordsIsConvertedAndSaysSo() {
        List<String> notes = new ArrayList<>();
        Path natural = Path.of("src/test/resources/cases/plant-natural.csv");
        Path settled =
                Scratch.write(directory, "plant.csv", Scratch.read(natural).replace("run until empty", "exhaustive"));

        assertThatThrownBy(() -> ModelFiles.read(natural)).hasMessageContainingAll("run until empty", "exhaustive");
        assertThat(Approximations.exact()
                        .meanWaits(ModelFiles.read(settled, Conventions.AUTO, notes::add))
                        .toArray())
                .containsExactly(new double[] {161.01, 182.73, 198.72, 193.77}, within(0.005));
        assertThat(String.join("\n", notes))
                .contains("are read in minutes", "'Demand (orders/hour)' is divided by 60", "is read as setup_mean");
    }

    /** An independent exact solver gives these. */
    @ParameterizedTest
    @CsvSource({
        "plant-units.csv,160.98 182.70 198.91 193.73,0.005",
        "traffic-rates.csv,19.735 23.421 26.800,0.0005",
        "lots.csv,0.3496 0.3377 0.4011,0.00005"
    })
    void unitsAndUsualWordsGiveTheRightWaits(String file, String waits, double lastDigit) {
        assertThat(Approximations.exact()
                        .meanWaits(ModelFiles.read(Path.of("src/test/resources/cases", file)))
                        .toArray())
                .containsExactly(
                        Arrays.stream(waits.split(" ", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(lastDigit));
    }

    @Test
    void aTrafficEngineersSheetHasItsMaximumGreens() {
        PollingSystem rates = ModelFiles.read(Path.of("src/test/resources/cases/traffic-rates.csv"));
        Map<String, Integer> greens = Map.of("North", 45, "East", 30, "South right", 15);

        assertThat(ModelFiles.read(Path.of("src/test/resources/cases/traffic-natural.csv")))
                .isEqualTo(rates.withQueues(queue -> queue.visits(0, greens.get(queue.name()))
                        .service(queue.service().withScv(0))
                        .switchover(queue.switchover().withScv(0))));
        assertThatThrownBy(() -> ModelFiles.read(Path.of("src/test/resources/cases/traffic-perhour.csv")))
                .hasMessageContaining("mixed units");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrival_rate (per hour),service_mean                 | but not 'service_mean'
            arrival_rate (per hour),service_mean (m)             | cannot tell the unit
            demand (min),service_mean (min)                      | its unit is a time
            demand (per month),service_mean (min)                | a month has no one length
            demand (pallets/h),production_rate (bottles/h)       | the units do not cancel
            """)
    void aUnitThatCouldMeanTwoThingsIsRefused(String headings, String cause) {
        assertThatThrownBy(() -> read("m.csv", "name," + headings + "\na,2,14\n"))
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "sd,scv",
        "service_cv,service_scv",
        "max,mean",
        "arrival_date,arrival_rate",
        "2-limted,3-limited",
        "q4,q1",
        "scale,shape"
    })
    void aHintNeverChangesTheMeaning(String given, String known) {
        assertThat(Spelling.nearest(given, List.of(known), 3)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"m.json", "m.yaml"})
    void aNumberWhoseSyntaxIsFixedIgnoresTheDecimalMark(String name) {
        Path file = Scratch.write(
                directory,
                name,
                "{\"queues\": [{\"arrival\": {\"rate\": 0.0001}, \"service\": 1.125, \"switchover\": \"2,500\"}]}");

        Queue queue = ModelFiles.read(file, new Conventions(Decimal.COMMA, Dates.AUTO), notes::add)
                .queue(0);

        assertThat(List.of(queue.service().mean(), queue.switchover().mean())).containsExactly(1.125, 2.5);
    }

    @Test
    void aTimeFormatWithWordsIsATime() {
        assertThat(LogFit.of(CASES.resolve("minutes-format.xlsx"))
                        .system()
                        .queue(0)
                        .service()
                        .mean())
                .isCloseTo(90.834, within(1e-3));
    }

    @Test
    void inAMergeListEveryItemCounts() {
        Queue merged = read(CASES.resolve("merge-keys.yaml")).queue(2);

        assertThat(merged.discipline()).isEqualTo(Discipline.GATED);
        assertThat(merged.switchover().mean()).isEqualTo(1);
    }

    @Test
    void aWeibullWithAHugeScvIsReadAndWrittenBack() {
        PollingSystem system = read(CASES.resolve("weibull-9000.yaml"));

        assertThat(system.times().mapToDouble(Distribution::scv).max().orElseThrow())
                .isCloseTo(9000, withinPercentage(1e-4));
        assertThat(read(Scratch.model(directory, "again.yaml", system))).isEqualTo(system);
    }

    @Test
    void dataThatWouldNotFitAreRefusedWithTheMemoryTheyNeed() throws Exception {
        Scratch.write(directory, "data.csv", "x\n" + "1\n2\n".repeat(1_000_000));
        Path model = Scratch.write(
                directory,
                "m.yaml",
                "queues: [{arrival: {rate: 0.1}, service: {distribution: resample, file: data.csv, column: x}}]");

        Process analysis = Cli.process(List.of("-Xmx96m"), Main.class, "analyze", model.toString())
                .start();

        assertThat(analysis.getErrorStream())
                .asString(UTF_8)
                .contains("2,000,000 rows", "need about 200 MB", "-Xmx200m");
        assertThat(analysis.waitFor()).isEqualTo(2);
    }

    private PollingSystem read(String name, String text) {
        return read(Scratch.write(directory, name, text));
    }

    private PollingSystem read(Path file) {
        return ModelFiles.readEvenIfUnstable(
                file, TableChoices.of(Decimal.AUTO), new Notes(notes::add, notes::add, warnings::add));
    }
}
