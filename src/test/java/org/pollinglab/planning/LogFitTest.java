package org.pollinglab.planning;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Scratch;
import org.pollinglab.applications.logs.FittedLog;
import org.pollinglab.applications.logs.HistoryLog;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.applications.transients.History;
import org.pollinglab.benchmark.BurstyLogs;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Simulation;

class LogFitTest {
    private static final String HEADER = "queue,arrival_time,service_time\n";

    @TempDir
    Path directory;

    @Test
    @Tag("long")
    void aSimulatedLogGivesBackItsModelEvenUnsorted() {
        PollingSystem truth = ModelFiles.read(Path.of("examples/fieldbus.yaml"));
        List<String> lines = new ArrayList<>(HistoryLog.text(truth, History.of(Simulation.of(truth), 40_000))
                .lines()
                .toList());
        LogFit fit = LogFit.of(log(String.join("\n", lines)));
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));

        assertThat(LogFit.of(log(String.join("\n", lines))).system()).isEqualTo(fit.system());
        assertThat(fit.log().warnings()).isEmpty();
        assertThat(fit.system().routing()).isEqualTo(truth.routing());
        assertThat(fit.system().queues())
                .extracting(Queue::discipline)
                .isEqualTo(truth.queues().stream().map(Queue::discipline).toList());
        assertThat(fit.log().statistics()).hasSize(9).allSatisfy(statistic -> {
            Queue queue = truth.queue(truth.positionOf(statistic.queue()));
            Distribution time = Map.of(
                            "arrival", queue.arrivals(), "service", queue.service(), "switchover", queue.switchover())
                    .get(statistic.time());
            assertThat(statistic.mean().value())
                    .isCloseTo(time.mean(), within(2 * statistic.mean().halfWidth() + 1e-9));
            assertThat(statistic.scv().value())
                    .isCloseTo(time.scv(), within(2 * statistic.scv().halfWidth() + 1e-9));
        });
    }

    /** For exponential times the standard errors of the mean and of the SCV are 1/√n and 2/√n. */
    @Test
    void theUncertaintiesAreThoseOfTheory() {
        var random = new Random(1);
        FittedLog.Sample gaps = fitGaps(40_000, k -> random.nextExponential())
                .log()
                .statistics()
                .get(0);

        assertThat(gaps.mean().halfWidth()).isCloseTo(1.96 / 200, withinPercentage(5));
        assertThat(gaps.scv().halfWidth()).isCloseTo(1.96 / 100, withinPercentage(20));
    }

    @Test
    void arrivalsAreATraceWhereTheyAreNoRenewalProcess() {
        var random = new Random(1);

        assertThat(fitGaps(5000, k -> random.nextExponential())
                        .system()
                        .queue(0)
                        .arrivals()
                        .isTrace())
                .isFalse();
        assertThat(fitGaps(5000, k -> random.nextExponential() * (1 + k / 5000.0))
                        .log()
                        .notes())
                .anyMatch(note -> note.contains("drift") && note.contains("traces"));
        assertThat(fitGaps(5000, k -> random.nextExponential() * (k / 20 % 2 == 0 ? 1 : 4))
                        .log()
                        .notes())
                .anyMatch(note -> note.contains("autocorrelated"))
                .noneMatch(note -> note.contains("drift"));
        assertThat(fitGaps(5000, k -> random.nextInt(2) * random.nextExponential())
                        .log()
                        .notes())
                .anyMatch(note -> note.contains("in batches"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-MM-dd'T'HH:mm:ss",
                "yyyy-MM-dd HH:mm:ss.SSS",
                "yyyy/MM/dd HH:mm",
                "yyyy-MM-dd'T'HH:mm:ssXXX",
                "yyyy-MM-dd HH:mm:ss Z",
                "dd/MM/yyyy HH:mm:ss",
                "M/d/yyyy h:mm:ss a",
                "M/d/yy h:mm a",
                "dd.MM.yyyy HH:mm",
                "dd-MM-yyyy HH:mm",
                "d MMM yyyy HH:mm",
                "dd-MMM-yy HH:mm",
                "MMMM d, yyyy h:mm a",
                "EEE, d MMM yyyy HH:mm:ss 'GMT'"
            })
    void commonDateSpellingsGiveOneModel(String pattern) {
        OffsetDateTime start = OffsetDateTime.parse("2026-03-11T00:00:00+01:00");
        Path log = log(IntStream.of(0, 12, 36, 72)
                .mapToObj(hours ->
                        "a,\"" + DateTimeFormatter.ofPattern(pattern, Locale.US).format(start.plusHours(hours))
                                + "\",0:30:00\n")
                .collect(joining("", HEADER, "")));
        Queue queue = LogFit.of(log, new LogOptions(Conventions.AUTO, Duration.ofHours(1)), List.of())
                .system()
                .queue(0);

        assertThat(queue.arrivals()).isEqualTo(Distribution.fit(24, 0.25));
        assertThat(queue.service()).isEqualTo(Distribution.deterministic(0.5));
    }

    @ParameterizedTest
    @FieldSource("org.pollinglab.benchmark.BurstyLogs#GAPS")
    void burstsPassNeitherForNightsNorForAPeak(Distribution gaps) {
        assertThat(BurstyLogs.fit(directory, gaps, 14, 100, 1))
                .matches(fit -> !BurstyLogs.isClosed(fit) && !BurstyLogs.isPeaked(fit));
    }

    @Test
    void bothSpellingsOfAnAccentNameOneQueue() {
        assertThat(LogFit.of(log(HEADER + "caf\u00e9,1,1\ncafe\u0301,3,1\ncaf\u00e9,5,1"))
                        .system()
                        .load())
                .isEqualTo(0.5);
    }

    @Test
    void anAmbiguousDateNamesTheSettingThatSettlesIt() {
        Path log = log(HEADER + "a,01/07/2026,0.5\na,02/07/2026,0.5\na,03/07/2026,0.5");

        assertThatThrownBy(() -> LogFit.of(log)).hasMessageContainingAll("line 2", "ambiguous", "{dates=day-first}");
        assertThat(meanGapInDays(log, Dates.DAY_FIRST)).isEqualTo(1);
        assertThat(meanGapInDays(log, Dates.MONTH_FIRST)).isEqualTo(29.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1,1;a,2,-1                                    | line 3
            a,1,1;a,,1                                      | arrival_time: expected a number
            a,1,1;,2,1                                      | name of a queue
            a,1,1;a,2026-03-04 10:00,1                      | expected a number, as in the other rows
            a,2026-02-30 10:00,1                            | no valid date
            a,13/01/2026 10:00,1;a,01/13/2026 10:00,1       | no valid date
            a,1,1;a,2,1                                     | at least 3 arrivals
            ''                                              | no customers
            """)
    void aBadLogIsRefusedWithItsCause(String rows, String cause) {
        assertThatThrownBy(() -> LogFit.of(log(HEADER + rows.replace(';', '\n'))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("log.csv", cause);
    }

    private static double meanGapInDays(Path log, Dates order) {
        return LogFit.of(log, new LogOptions(new Conventions(Decimal.AUTO, order), Duration.ofDays(1)), List.of())
                .system()
                .queue(0)
                .arrivals()
                .mean();
    }

    private LogFit fitGaps(int count, IntToDoubleFunction gap) {
        double[] times = IntStream.range(0, count).mapToDouble(gap).toArray();
        Arrays.parallelPrefix(times, Double::sum);
        return LogFit.of(log(
                Arrays.stream(times).mapToObj(time -> "a," + time + ",0.1\n").collect(joining("", HEADER, ""))));
    }

    private Path log(String text) {
        return Scratch.write(directory, "log.csv", text);
    }
}
