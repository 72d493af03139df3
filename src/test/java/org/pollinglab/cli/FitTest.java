package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.cli.Cli.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Logs;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.logs.HistoryLog;
import org.pollinglab.applications.transients.History;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.simulation.Simulation;

/** Logs as people have them. The figures of the stored ones were worked out independently. */
class FitTest {
    private static final Path LOGS = Path.of("src/test/resources/cases/logs");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            clock-ampm.csv     | --hours all --time-unit seconds
            one-queue.csv      | --hours all
            ciw-names.csv      | --where node=1
            no-known-names.csv | --column queue=kind --column arrival_time=came_in --column service_time=length
            no-known-names.csv | --column arrival_time=3 --column service_time=4
            clock-hhmm.csv     | --numbers hhmm --time-unit minutes
            """)
    void everySpellingGivesTheSameTimes(String log, String flags) {
        fit(LOGS.resolve(log), flags.split(" ", -1)).succeeded();
        double unit = flags.contains("minutes") ? 60 : 1;

        assertThat(model().size()).isEqualTo(1);
        assertThat(model().queue(0).arrivals().mean()).isEqualTo(900 / unit);
        assertThat(model().queue(0).arrivals().scv()).isCloseTo(0.14815, within(1e-5));
        assertThat(model().queue(0).service().mean()).isEqualTo(300 / unit);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            no-known-names.csv | 'job', 'kind', 'came_in', 'length'; name the right ones with --column arrival_time=HEADING
            clock-hhmm.csv     | are they clock times? Say so with --numbers hhmm
            start-row.csv      | line 1: the log has no arrival times
            end-as-service.csv | a length of time is needed, but '2025-03-03 09:06:00' is a moment
            """)
    void whatCannotBeKnownIsAsked(String log, String question) {
        fit(LOGS.resolve(log)).refused(log, question);
    }

    @Test
    void nightsAndWeekendsAreLeftOut() {
        Path log = LOGS.resolve("office-hours.csv");

        assertThat(fit(log, "--time-unit=seconds").err()).contains("each day from 17:00 to 9:00");
        assertThat(model().load()).isCloseTo(0.80, within(0.02));
        assertThat(model().queues()).allMatch(queue -> Math.abs(queue.arrivals().scv() - 1) < 0.15);
        fit(log, "--time-unit=seconds", "--hours", "9:00-17:00").succeeded();
        assertThat(model().load()).isCloseTo(0.80, within(0.02));
        fit(log, "--time-unit=seconds", "--hours", "all").succeeded();
        assertThat(model().load()).isCloseTo(0.24, within(0.005));
    }

    /** A service takes a second, so an arrival a minute is a load of 0.017. */
    @Test
    void aDailyPeakIsNamedWithItsLoadAndCanBeFittedAlone() {
        Path log = write(Logs.daily(hour -> hour % 24 >= 10 && hour % 24 < 12 ? 1 : 0.3, 14, 1));

        assertThat(fit(log).err())
                .contains("in the peak hours 10:00-12:00 the load is 0.01", "--hours 10:00-12:00")
                .doesNotContain("closed periods");
        assertThat(fit(log, "--hours", "10:00-12:00").err()).doesNotContain("peak hours");
        assertThat(model().queue(0).arrivals().mean()).isCloseTo(60, withinPercentage(8));
    }

    @Test
    void aNightShiftAndALunchBreakAreFound() {
        assertThat(fit(write(Logs.daily(hour -> (hour + 2) % 24 < 8 && (int) hour % 24 != 2 ? 1 : 0, 10, 1)))
                        .err())
                .contains("from 2:00 to 3:00", "from 6:00 to 22:00");
        assertThat(model().queue(0).arrivals().mean()).isCloseTo(60, withinPercentage(5));
    }

    /** The example was simulated with these means, in minutes. Some of its services last over a night or a weekend. */
    @Test
    void workThatIsCarriedOverANightDoesNotCountTheNight() {
        assertThat(fit(Path.of("examples/saw-log.csv"), "--time-unit", "minutes")
                        .succeeded()
                        .err())
                .doesNotContain("warning");
        assertThat(model().queues().stream()
                        .mapToDouble(queue -> queue.service().mean())
                        .toArray())
                .containsExactly(new double[] {5.5, 4, 200 / 60.0}, within(0.3));
    }

    @Test
    void threeShiftsStopForTheWeekend() {
        assertThat(fit(write(Logs.daily(hour -> (hour + 162) % 168 < 120 ? 0.2 : 0, 21, 1)))
                        .err())
                .contains("left out 2 closed periods");
        assertThat(model().queue(0).arrivals().mean()).isCloseTo(300, withinPercentage(5));
    }

    @Test
    void datesMayStandApartOrBeSerialNumbers() {
        fit(LOGS.resolve("date-column.csv"), "--time-unit=seconds").succeeded();
        assertThat(model().queue(0).arrivals().mean()).isCloseTo(1244.4, within(0.05));
        assertThat(model().queue(0).arrivals().scv()).isCloseTo(0.950, within(0.0005));

        assertThat(fit(LOGS.resolve("date-serial.csv"), "--time-unit=seconds")
                        .succeeded()
                        .err())
                .contains("read as spreadsheet dates");
        assertThat(model().load()).isBetween(0.1, 1.0);
    }

    @Test
    void aClockMayPassMidnight() {
        fit(write(
                        "arrival_time,start_time,end_time\n23:30:00,23:30:00,23:35:00\n23:55:00,23:58:00,0:03:00\n0:20:00,0:20:00,0:25:00\n0:45:00,0:45:00,0:50:00\n"))
                .succeeded();

        assertThat(List.of(
                        model().queue(0).arrivals().mean(),
                        model().queue(0).service().mean()))
                .containsExactly(1500.0, 300.0);
    }

    @Test
    void serviceIsTheEndLessTheStart() {
        List<Map<String, String>> rows =
                fit(LOGS.resolve("start-end.csv"), "--format", "csv").rows();

        assertThat(List.of(
                        number(rows.get(0), "mean"), number(rows.get(1), "mean"), number(rows.get(0), "observed_wait")))
                .containsExactly(900.0, 300.0, 60.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,start_time,end_time,activity_time,finished,replication\ncall0,10,14,4,TRUE,1\ncall1,20,24,4,TRUE,1\ncall2,25,26,0,FALSE,1\ncall3,30,34,4,TRUE,1",
                "vru+line,type,q_start,q_time,outcome,ser_start,ser_exit\nA,call,0:00:10,2,AGENT,0:00:12,0:00:16\nA,call,0:00:00,0,AGENT,0:00:20,0:00:24\nA,call,0:00:25,1,HANG,0:00:00,0:00:00\nA,call,0:00:30,1,AGENT,0:00:31,0:00:35",
                "concept:name,enabled_time,start_timestamp,time:timestamp\ncall,10,11,15\ncall,20,20,24\ncall,25,,\ncall,30,31,35"
            })
    void theRecordsOfOtherToolsAreRecognised(String text) {
        assertThat(fit(write(text)).succeeded().err()).contains("1 of 4 customers were never served");
        assertThat(model().queue(0).name()).isEqualTo("call");
        assertThat(List.of(model().queue(0).arrivals().mean(), model().load())).containsExactly(10.0, 0.4);
    }

    @Test
    void aLogWithoutAHeaderLosesNoRowAndWhereCountsThoseItLeavesOut() {
        assertThat(fit(
                                write("10,m1,1\n12,m2,7\n20,m1,2\n30,m1,3\n"),
                                "--column",
                                "arrival_time=1",
                                "--column",
                                "service_time=3",
                                "--where",
                                "2=m1")
                        .succeeded()
                        .err())
                .contains("arrival_time is column 1", "--where leaves out 1 row");
        assertThat(model().load()).isEqualTo(0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"abandoned.csv", "abandoned-blank.csv"})
    void thoseNeverServedAreCountedAndDoNotDiluteTheService(String log) {
        assertThat(fit(LOGS.resolve(log)).succeeded().err())
                .containsPattern("\\d+ of \\d+ customers were never served");
        assertThat(model().queue(0).service().mean()).isEqualTo(120);
    }

    @Test
    void rareQueuesAndCoarseClocksAreFlaggedInAFewLines() {
        Path many = write(IntStream.range(0, 180 * 60)
                .mapToObj(row -> "q" + row % 180 + "," + 60 * (row + row / 180 % 2) + ",30\n")
                .collect(joining("", "queue,arrival_time,service_time\n", "")));

        assertThat(fit(LOGS.resolve("rare-queue.csv")).err()).contains("too few arrivals", "'b' (1)");
        assertThat(fit(many).succeeded().err().lines()).hasSizeLessThan(10);
        String toTheMinute = Logs.daily(hour -> 0.3, 1, 1).replaceAll("(T\\d+:\\d+)[:.\\d]*,", "$1,");
        assertThat(fit(write(toTheMinute.replace("0:00:01", "0:02:00")))
                        .succeeded()
                        .err())
                .contains("rounded coarsely");
        assertThat(fit(write(toTheMinute)).err()).contains("coarser than a service time", "--replay");
    }

    @Test
    void setUpsBelongToTheQueueThatIsEntered() {
        assertThat(observedWaits(fit(LOGS.resolve("setup-zeros.csv"), "--format", "csv")))
                .containsExactly(new double[] {50.7, 56.9, 60.6}, within(0.05));
        assertThat(model().queues()).extracting(queue -> queue.setup().mean()).containsExactly(10.0, 20.0, 40.0);
        assertThat(model().routing().skipsEmptyQueues()).isTrue();
    }

    /** Shared servers would wait a third as long. */
    @Test
    void queuesWithAServerEachAreFittedApart() {
        Path log = LOGS.resolve("two-servers.csv");

        fit(log).refused("a server of its own", "--where");
        assertThat(observedWaits(fit(log, "--where=queue=a", "--format=csv")))
                .containsExactly(new double[] {6.62}, within(0.005));
    }

    /** The log comes from a known model, which the fit must find again. */
    @Test
    void serversAndPatienceAreFoundAgainAndAgreeWithTheLog() {
        PollingSystem truth = Models.yaml(
                "{queues: [{name: a, arrival: {rate: 2}, service: 1, patience: 3, discipline: 1-limited}, {name: b, arrival: {rate: 1}, service: 1, patience: 6, discipline: 1-limited}], servers: 3, route: oldest-first}");

        Cli fit = fit(write(HistoryLog.text(truth, History.of(Simulation.of(truth), 40_000))), "--format", "csv");

        assertThat(model().routing()).isEqualTo(truth.routing());
        assertThat(model().queue(0).arrivalRate()).isCloseTo(2, withinPercentage(2));
        assertThat(model().queues().stream()
                        .mapToDouble(queue -> queue.patience().orElseThrow().mean())
                        .toArray())
                .containsExactly(new double[] {3, 6}, within(0.5));
        assertThat(fit.rows()).extracting(row -> row.get("verdict")).containsExactly("agree", "", "agree", "");
    }

    /** Poisson arrivals come three times as fast from 10 to 12, which a steady model would take for an SCV well above 1. */
    @Test
    void aRushHourBecomesAProfile() {
        fit(write(Logs.daily(
                        hour -> hour % 24 < 8 || hour % 24 >= 16 ? 0 : hour % 24 >= 10 && hour % 24 < 12 ? 0.9 : 0.3,
                        60,
                        1)))
                .succeeded();
        Profile profile = model().queue(0).profile().orElseThrow();

        assertThat(profile.period()).isEqualTo(8 * 3600);
        assertThat(profile.scaled())
                .containsExactly(new double[] {0.667, 0.667, 2, 2, 0.667, 0.667, 0.667, 0.667}, within(0.13));
        assertThat(model().queue(0).arrivals().scv()).isCloseTo(1, within(0.06));
    }

    /** Of each three customers, the second waits 3 and the third 5. */
    @Test
    void aReplayGivesTheWaitsOfTheLogItself() {
        fit(write("arrival_time,service_time\n0,4\n1,4\n3,4\n30,4\n31,4\n33,4\n"), "--replay")
                .succeeded();

        assertThat(number(
                        Cli.run("analyze", directory.resolve("model.yaml"), "--format", "csv")
                                .rows()
                                .get(0),
                        "mean_wait"))
                .isCloseTo(8.0 / 3, within(1e-9));
    }

    private static double[] observedWaits(Cli fit) {
        return fit.rows().stream()
                .filter(row -> !row.get("observed_wait").isEmpty())
                .mapToDouble(row -> number(row, "observed_wait"))
                .toArray();
    }

    private Cli fit(Path log, String... flags) {
        return fit(directory, log, flags);
    }

    static Cli fit(Path directory, Path log, String... flags) {
        return Cli.run(Stream.concat(
                        Stream.of("fit", log, "--verbose", "--overwrite", "--out", directory.resolve("model.yaml")),
                        Stream.of(flags))
                .toArray());
    }

    private PollingSystem model() {
        return ModelFiles.read(directory.resolve("model.yaml"));
    }

    private Path write(String text) {
        return Scratch.write(directory, "log.csv", text);
    }
}
