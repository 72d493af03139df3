package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.cli.Cli.number;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.streaming.SXSSFWorkbook;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.text.SheetLogging;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Stop;
import org.pollinglab.simulation.Simulation;

/** Logs as other tools write them. The figures of the stored ones were worked out independently. */
class FitExportsTest {
    private static final Path EXPORTS = Path.of("src/test/resources/cases/exports");

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            enabled.csv.gz             |                             | 468.9  | 292.4  | 0.1
            row-per-event.csv.gz       |                             | 468.9  | 292.4  | 0.1
            spoilt-end.csv.gz          | --time-unit=seconds         | 468.9  | 292.4  | 0.1
            day-first-digits.csv       | --time-unit=seconds         | 468.9  | 292.4  | 0.1
            day-first-digits.csv       | --time-format=ddMMyyyy --time-unit=seconds | 468.9  | 292.4  | 0.1
            simmer-per-resource.csv.gz |                             | 1.4303 | 1.0326 | 0.0001
            unix-minutes.csv           | --time-unit=minutes         | 29.6   | 9.17   | 0.01
            one-unit.csv               | --time-unit=minutes         | 7.815  | 4.873  | 0.001
            end-is-later.csv.gz        | --column=end_time=none      | 21.224 | 3.9045 | 0.001
            iso-basic.csv              |                             | 1484.6 | 616.5  | 0.1
            pandas-timedelta.csv       |                             | 1484.6 | 616.5  | 0.1
            """)
    @Tag("long")
    void anExportGivesItsTimes(String log, String flag, double gap, double service, double lastDigit) {
        fit(EXPORTS.resolve(log), flag == null ? new String[0] : flag.split(" ", -1))
                .succeeded();

        assertThat(means()).containsExactly(new double[] {gap, service}, within(lastDigit));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            spoilt-end.csv.gz   | did without 400 cells under 'finish_time'
            blank-queue.csv     | left out 1 row that cannot be read
            """)
    void aFlawIsNamed(String log, String warning) {
        assertThat(fit(EXPORTS.resolve(log), "--time-unit=seconds").succeeded().err())
                .contains(warning);
    }

    @Test
    void twoAccountsOfTheServiceTimeAreAskedAbout() {
        fit(EXPORTS.resolve("end-is-later.csv.gz"))
                .refused(
                        "'service_time' and 'end_time' disagree on the service time in 800 rows",
                        "--column end_time=none");
    }

    /** By their ends, the services overlap although customers wait, so the log contradicts any model but a replay. */
    @ParameterizedTest
    @ValueSource(strings = {"--column=service_time=none", "--column=end_time=end_time"})
    void theEndsMayBeChosenOverTheServiceTimes(String flag) {
        fit(EXPORTS.resolve("end-is-later.csv.gz"), flag, "--replay").succeeded();

        assertThat(means()[1]).isCloseTo(5.4045, within(0.001));
    }

    @Test
    void aDurationInMinutesGivesWayToTheTimestamps() {
        Path log = write("arrival,start,end,duration", 5, k -> "9:" + k + "0,9:" + k + "1,9:" + k + "5,4");

        assertThat(fit(log).succeeded().err()).contains("'duration' is in another unit", "ignored 'duration'");
        assertThat(means()).containsExactly(600, 240);
    }

    @Test
    void aBareColumnBesideOneWithAUnitIsAskedAbout() {
        fit(EXPORTS.resolve("one-unit.csv")).refused("'Arrival time' holds plain numbers", "--time-unit");
    }

    /**
     * The log was simulated from a system that waits 10.8. Its own rates and moments in the formula of Pollaczek and Khinchine give
     * 9.90.
     */
    @Test
    void firstComeFirstServedAcrossQueuesWaitsAlike() {
        Cli fit = fit(EXPORTS.resolve("first-come.csv.gz"), "--format=csv");

        assertThat(fit.err()).contains("takes the oldest customer of any queue").doesNotContain("warning");
        assertThat(model().routing()).isEqualTo(Routing.CYCLIC.choosing("oldest"));
        Models.assertNear(
                Simulation.of(Systems.withArrivalScv(model(), 1))
                        .precision(0.01)
                        .run()::meanWait,
                "9.90 ± 0.005, 9.90 ± 0.005");
        assertThat(column(fit, "count")).contains(10_009, 1991);
    }

    /** Cobham's formula gives the urgent class 3.64 for the log's rates and moments. */
    @Test
    void priorityIsWrittenAsTheManualWritesIt() {
        Cli fit = fit(EXPORTS.resolve("urgent-first.csv.gz"), "--format=csv");

        assertThat(fit.err()).contains("'a_quick' has priority").doesNotContain("warning");
        assertThat(model().queues())
                .extracting(Queue::discipline)
                .containsExactly(Discipline.EXHAUSTIVE, Discipline.limited(1));
        assertThat(column(fit, "observed_wait")).containsExactly(new double[] {3.61, 10.42}, within(0.01));
        assertThat(column(fit, "model_wait")[0]).isCloseTo(3.64, within(0.07));
    }

    /** In every 10 units, a goes before older customers of b, and all of b before an older c. */
    @Test
    void threeLevelsOfPriorityBecomeOneStop() {
        String queues = "cabbabc";
        double[] arrivals = {0, 0.4, 0.2, 0.3, 3.5, 0.5, 0.1};
        Path log = write(
                "queue,arrival_time,start_time,service_time",
                7 * 60,
                k -> queues.charAt(k % 7) + "," + (k / 7 * 10 + arrivals[k % 7]) + "," + (k / 7 * 10 + k % 7) + ",1");

        assertThat(fit(log).succeeded().err()).contains("the priorities run a, b, c");
        assertThat(model().routing().stops()).containsExactly(Stop.priority("a", "b", "c"));
    }

    @Test
    void simmersSourcesMayEndInDigits() {
        Cli fit = fit(EXPORTS.resolve("simmer-numbered.csv.gz"), "--format=csv");

        assertThat(fit.rows())
                .filteredOn(row -> row.get("time").equals("service"))
                .extracting(row -> row.get("queue") + " " + row.get("count"))
                .containsExactly("queue1 880", "queue2 578");
        assertThat(column(fit(EXPORTS.resolve("simmer-per-resource.csv.gz"), "--format=csv"), "observed_wait"))
                .containsExactly(new double[] {2.2525}, within(1e-4));
    }

    /** The services were drawn with a mean of 1, and 1199 of them put the sample's within 0.06 of that. */
    @Test
    void ciwsInterruptedServicesAreJoined() {
        assertThat(fit(EXPORTS.resolve("ciw-interrupted.csv.gz")).succeeded().err())
                .contains("interrupted and resumed")
                .doesNotContain("never served", "several servers");
        assertThat(model().queue(1).service().mean()).isCloseTo(1, within(0.06));
    }

    @ParameterizedTest
    @CsvSource({"dst-offset.csv.gz,dst-local.csv.gz", "dates-1904.xlsx,dates-1900.xlsx"})
    void theCalendarChangesNothing(String log, String plain) {
        fit(EXPORTS.resolve(plain)).succeeded();
        PollingSystem expected = model();

        assertThat(fit(EXPORTS.resolve(log)).succeeded().err())
                .contains("closed periods")
                .doesNotContain("peak");
        assertThat(model()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yyyy-MM-dd'T'HH:mm:ssXXX", "yyyyMMdd HHmmss VV"})
    void aPlantThatNeverClosesLosesNoHourToSummerTime(String pattern) {
        var start = ZonedDateTime.parse("2026-03-27T00:00+01:00[Europe/Amsterdam]");
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);

        fit(
                        write("arrival,service (s)", 600, k -> format.format(start.plusMinutes(10L * k)) + ",60"),
                        "--time-format",
                        pattern)
                .succeeded();
        assertThat(means()).containsExactly(600, 60);
    }

    @Test
    void periodicArrivalsKeepTheirOffsets() {
        fit(EXPORTS.resolve("staggered.csv")).succeeded();
        assertThat(model().queues())
                .extracting(Queue::offset)
                .containsExactly(0.0, 12.0, 24.0, 36.0, 48.0, 60.0, 72.0, 84.0);
        assertThat(column(Cli.run("analyze", directory.resolve("model.yaml"), "--format=csv"), "mean_wait"))
                .containsOnly(0);

        fit(write(
                        "queue,arrival,service",
                        400,
                        k -> "q" + k % 2 + "," + Math.round(100 * (k / 2 * 10 / 3.0 + k % 2)) / 100.0 + ",0.5"))
                .succeeded();
        assertThat(model().queue(1).arrivals())
                .isEqualTo(model().queue(0).arrivals())
                .matches(gaps -> gaps.scv() == 0);
        assertThat(model().queue(1).offset()).isCloseTo(1, within(0.01));
    }

    /** In each run the gaps are 2 and the services 3, so the last customer leaves long after the last has come. */
    @Test
    void replicationsFollowEachOther() {
        Path log = write(
                "name,start_time,end_time,activity_time,finished,replication",
                40,
                k -> "job" + k / 10 + "," + 2 * (k / 10) + "," + (k / 10 < 3 ? 2 * (k / 10) + 1 : 9) + ","
                        + (k / 10 < 3 ? 1 : 3) + ",TRUE," + (k % 10 + 1));

        assertThat(fit(log).succeeded().err()).contains("10 replications").doesNotContain("several servers");
        assertThat(means()).containsExactly(2, 1.5);
        assertThat(fit(log, "--column", "replication=none").err()).contains("several servers");
    }

    @Test
    void eventsMayComeInAnyOrderAndBeSuspended() {
        List<String> rows = new ArrayList<>(List.of("99,cut,withdraw,13", "99,cut,schedule,12"));
        for (int k = 0; k < 20; k++) {
            int at = k;
            Map.of("SCHEDULE", 0, "assign", 1, "START", 1, "suspend", 2, "resume", 4, "COMPLETE", 7)
                    .forEach((event, time) -> rows.add(at + ",cut," + event + "," + (10 * at + time)));
        }
        Collections.sort(rows);
        Collections.shuffle(rows, new Random(1));
        Cli fit = fit(
                write("case:concept:name,concept:name,lifecycle:transition,time:timestamp", rows.size(), rows::get),
                "--format=csv");

        assertThat(fit.err()).contains("1 of 21 customers were never served");
        assertThat(means()).containsExactly(10, 4);
        assertThat(column(fit, "observed_wait")).containsExactly(3);
        fit(write(
                        "case,activity,lifecycle,timestamp",
                        8,
                        k -> k / 2 + ",cut," + (k % 2 == 0 ? "start," : "complete,") + k))
                .refused("needs the events schedule");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,#VALUE!,60",
                "a,17,60",
                "a,2026-02-30 10:00,60",
                "a,1970-01-01 00:00,60",
                "a,2026-03-02 07:00,-5",
                "a,2026-03-02 07:00,1,5",
                "a,\"2026-03-02\" 07:00,60",
                "a,\"2026-03-02 07:00,60",
                "Total,,1200"
            })
    void oneSpoiltRowIsLeftOutAndCounted(String row) {
        for (int place : new int[] {0, 7}) {
            Path log = write(
                    "queue,arrival_time,service_time (s)",
                    20,
                    k -> (k == place ? row + "\n" : "") + "a,2026-03-02 08:" + (10 + 2 * k) + ",60");

            assertThat(fit(log).succeeded().err()).contains("left out 1 row");
            assertThat(means()).containsExactly(120, 60);
        }
    }

    @ParameterizedTest
    @CsvSource({"log.xes,an event log in XML", "log.xes.gz,an event log in XML", "net.jsimg,Java Modelling Tools"})
    void aForeignFileIsNamed(String name, String kind) {
        Path file = Scratch.write(directory, name, "<?xml version=\"1.0\"?>");

        fit(file).refused(kind);
        Cli.run("analyze", file).refused(kind);
    }

    /** The limits are those that JDK 24 made its defaults. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @Tag("long")
    void aWorkbookMayHoldManyEscapes(boolean sharesStrings) throws Exception {
        SheetLogging.settle();
        Path log = directory.resolve("log.xlsx");
        try (var workbook = new SXSSFWorkbook(null, 100, false, sharesStrings);
                OutputStream out = Files.newOutputStream(log)) {
            Sheet sheet = workbook.createSheet();
            var random = new Random(1);
            for (int k = 0; k <= 3000; k++) {
                Row row = sheet.createRow(k);
                row.createCell(0).setCellValue(k == 0 ? "arrival" : String.valueOf(10 * k));
                row.createCell(1).setCellValue(k == 0 ? "service" : "4");
                row.createCell(2)
                        .setCellValue(random.ints(40, 0, 100)
                                .mapToObj(word -> word + "&")
                                .collect(joining()));
            }
            workbook.write(out);
        }
        Process fit = Cli.process(
                        List.of(
                                "-XX:TieredStopAtLevel=1",
                                "-Djdk.xml.maxGeneralEntitySizeLimit=100000",
                                "-Djdk.xml.totalEntitySizeLimit=100000"),
                        Main.class,
                        "fit",
                        "--verbose",
                        log.toString(),
                        "--out=" + directory.resolve("model.yaml"))
                .redirectErrorStream(true)
                .start();

        assertThat(new String(fit.getInputStream().readAllBytes(), UTF_8)).contains("3,000");
        assertThat(fit.waitFor()).isZero();
        assertThat(means()).containsExactly(10, 4);
    }

    private double[] means() {
        return new double[] {
            model().queue(0).arrivals().mean(), model().queue(0).service().mean()
        };
    }

    private static double[] column(Cli run, String name) {
        return run.rows().stream()
                .filter(row -> !row.get(name).isEmpty())
                .mapToDouble(row -> number(row, name))
                .toArray();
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
