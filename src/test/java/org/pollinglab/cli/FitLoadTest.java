package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** A fitted model has the load and the bursts of its log, or the log is refused. The loads are the logs' work over their time. */
class FitLoadTest {
    private static final Path LOGS = Path.of("src/test/resources/cases/logs");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bare-minutes.csv     | --time-unit=minutes       | 0.80
            date-and-minutes.csv | --column=replication=date | 0.1516
            one-off-products.csv | --hours=all               | 0.805
            blank-service.csv    | --hours=all               | 0.80
            """)
    void theModelHasTheLoadOfTheLog(String log, String flag, double load) {
        fit(LOGS.resolve(log), flag).succeeded();

        assertThat(model().load()).isCloseTo(load, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({
        "bare-minutes.csv,--time-unit minutes",
        "date-serial.csv,--numbers plain",
        "date-and-minutes.csv,--column replication='date'"
    })
    void anAmbiguousLoadIsRefusedWithItsRemedy(String log, String remedy) {
        fit(LOGS.resolve(log)).refused(remedy);
    }

    @Test
    void momentsThatBearOutAPlainDurationGiveItsUnit() {
        fit(write("arrival,start,end,duration", 5, k -> "9:" + k + "0:00,9:" + k + "1:00,9:" + k + "5:00,240"))
                .succeeded();

        assertThat(model().load()).isEqualTo(0.4);
    }

    @Test
    void datesBesideNumbersThatRunOnChangeNothing() {
        fit(write("date,arrival,service", 30, k -> "2026-03-0" + (1 + k / 10) + "," + 144 * k + ",36"))
                .succeeded();

        assertThat(model().load()).isEqualTo(0.25);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            blank-timestamp.csv   | --hours=all
            two-arrival-names.csv | --event=arrival=joins_desk --event=start=desk_opens --event=end=desk_closes
            """)
    void eachCustomerOfAnEventLogArrivesOnce(String log, String flags) {
        fit(LOGS.resolve(log), flags.split(" ", -1)).succeeded();

        assertThat(model().queue(0).arrivals().mean()).isCloseTo(9.626, within(5e-4));
    }

    /** The rate switches between two levels, and Lindley's recursion gives the log's own waits. */
    @Test
    void correlatedArrivalsKeepTheirWaits() {
        var random = new Random(1);
        double[] times = IntStream.range(0, 2000)
                .mapToDouble(k -> random.nextExponential() * (k / 50 % 2 == 0 ? 0.5 : 2))
                .toArray();
        Arrays.parallelPrefix(times, Double::sum);
        double free = 0;
        double waited = 0;
        for (double time : times) {
            waited += Math.max(0, free - time);
            free = Math.max(free, time) + 0.6;
        }

        fit(write("arrival,service", times.length, k -> times[k] + ",0.6")).succeeded();

        assertThat(meanWait()).isCloseTo(waited / times.length, withinPercentage(2));
    }

    /** Each queue's arrivals are Poisson, but an order brings a job to each of the four at once. */
    @Test
    void arrivalsThatReachSeveralQueuesTogetherAreTraces() {
        var random = new Random(1);
        double[] times = random.doubles(300, 0, 3000).sorted().toArray();

        fit(write("queue,arrival,service", 1200, k -> "q" + k % 4 + "," + times[k / 4] + ",1"))
                .succeeded();

        assertThat(model().queues()).allMatch(queue -> queue.arrivals().isTrace());
        assertThat(model().load()).isCloseTo(0.4, withinPercentage(2));
    }

    /** In 2000 units of time, a has 200 services of 2, and b has its services of 1 within a short campaign. */
    @ParameterizedTest
    @ValueSource(ints = {3, 20, 100})
    void aQueueThatIsAbsentForAPartOfTheLogHasItsRateOverTheWhole(int campaign) {
        fit(write(
                        "queue,arrival,service",
                        200 + campaign,
                        k -> k < 200 ? "a," + 10 * k + ",2" : "b," + (500 + 2 * k) + ",1"))
                .succeeded();

        assertThat(model().load()).isCloseTo((400.0 + campaign) / 2000, withinPercentage(1));
    }

    @Test
    void aSingleLargeJobCountsAndARowOfTotalsDoesNot() {
        fit(write(
                        "queue,arrival,service",
                        100,
                        k -> "a," + 10 * k + ",2" + (k == 99 ? "\nb,333,300\nTotal,49833,500" : "")))
                .succeeded();

        assertThat(model().load()).isCloseTo(0.5, withinPercentage(1));
    }

    @Test
    void namesThatDifferInLetterCaseAreOneQueue() {
        fit(write("queue,arrival,service", 20, k -> (k % 3 == 0 ? "Oak," : "oak,") + 10 * k + ",2"))
                .succeeded();

        assertThat(model().queues()).extracting(Queue::name).containsExactly("Oak");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"a,?,1,2", "a,5,1,?", "a,500,400,2"})
    void aLogThatLosesATenthOfItsRowsIsRefused(String row) {
        fit(write("queue,arrival,start,service", 100, k -> k % 10 == 5 ? row : "a," + 10 * k + "," + 10 * k + ",2"))
                .refused("10 rows of 100");
    }

    @Test
    void setUpsBesideSwitchOversAreRefused() {
        fit(write("queue,arrival,service,setup,switchover", 20, k -> "q" + k % 2 + "," + 10 * k + ",2,1,1"))
                .refused("--column setup_time=none");
    }

    /** Every customer waits 5 beside an idle server, which no rule of the model explains. */
    @Test
    void aModelThatTheLogContradictsIsNotWritten() {
        Path log = write("arrival,start,service", 200, k -> 10 * k + "," + (10 * k + 5) + ",2");

        assertThat(fit(log).err()).contains("does not give the waits that the log shows", "--replay");
        assertThat(directory.resolve("model.yaml")).doesNotExist();
        fit(log, "--replay").succeeded();
    }

    private double meanWait() {
        return number(
                Cli.run("analyze", directory.resolve("model.yaml"), "--format=csv")
                        .rows()
                        .get(0),
                "mean_wait");
    }

    private Cli fit(Path log, String... flags) {
        return FitTest.fit(directory, log, flags);
    }

    private PollingSystem model() {
        return ModelFiles.read(directory.resolve("model.yaml"));
    }

    private Path write(String header, int rows, IntFunction<String> row) {
        return Scratch.write(
                directory,
                "log.csv",
                IntStream.range(0, rows).mapToObj(row).collect(joining("\n", header + "\n", "\n")));
    }
}
