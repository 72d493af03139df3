package org.pollinglab.testbed.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Variable;

class PlanTest {
    @TempDir
    Path directory;

    /** The example in the paper's section 4.2. */
    @Test
    void gridSystemsAreBuiltAsInThePaper() {
        PollingSystem system =
                plan("grid: {queues: 5, load: 0.5, imbalance_arrival: 5, imbalance_service: 5, switchover_ratio: 5}")
                        .cases()
                        .get(0)
                        .system();

        assertThat(system.load()).isCloseTo(0.5, within(1e-12));
        for (int i = 1; i <= 5; i++) {
            Queue queue = system.queue(i - 1);
            assertThat(queue.arrivalRate()).isCloseTo(2 - i / 3.0, within(1e-12));
            assertThat(queue.service().mean()).isCloseTo(3.0 * i / 70, within(1e-12));
            assertThat(queue.switchover().mean()).isCloseTo(15.0 * i / 70, within(1e-12));
        }
    }

    @Test
    void aSampleStaysInItsRangesAndVariesByQueue() {
        String text =
                "sample: {count: 200, seed: 7, discipline: mixed, queues: {min: 2, max: 4}, load: {min: 0.2, max: 0.6}, scv_arrival: {min: 0.5, max: 3}, imbalance_arrival: 6}";
        List<Case> cases = plan(text).cases();

        assertThat(cases)
                .hasSize(200)
                .isEqualTo(plan(text).cases())
                .isNotEqualTo(plan(text.replace("7", "8")).cases());
        assertThat(cases.stream().map(each -> each.factors().queues()).distinct())
                .containsExactlyInAnyOrder(2, 3, 4);
        assertThat(cases).allSatisfy(each -> {
            assertThat(each.system().load()).isBetween(0.2, 0.6);
            assertThat(each.factors().imbalanceArrival()).isBetween(1.0, 6.0);
            assertThat(each.system().queues().stream()
                            .map(queue -> queue.arrivals().scv()))
                    .doesNotHaveDuplicates()
                    .allMatch(scv -> scv >= 0.5 && scv <= 3);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grid: {queues: 2, load: [0.5, 1]}                            | load: must be above 0 and below 1
            grid: {queues: 2}                                            | load is missing
            grid: {queues: 2.5, load: 0.5}                               | expected a whole number
            grid: {queues: 2, load: 0.5, scv_arival: 2}                  | did you mean 'scv_arrival'
            grid: {queues: 2, load: [0.5, 0.5]}                          | listed twice
            grid: {queues: 2, load: 0.5, scv_service: -1}                | scv must be at least 0
            grid: {queues: 2, load: 0.9, discipline: 1-limited}          | at discipline 1-limited, queues 2, load 0.9: queue 'q1' is unstable
            grid: {queues: 2, load: 0.5, discipline: limited}            | takes its k from the key limit
            grid: {queues: 3, load: 0.5, route: [1, 2, 1]}               | route leaves out q3
            grid: {queues: 2, load: 0.5, service_distribution: uniform}  | the uniform distribution: scv must be at most
            {grid: {queues: 2, load: 0.5}, measures: [p100]}             | below 100
            sample: {count: 5, queues: [2, 8], load: 0.5}                | a range such as
            sample: {count: 5, queues: 2, load: {min: 0.6, max: 0.5}}    | min is above max
            models: [absent.yaml]                                        | absent.yaml
            grids: []                                                    | the list is empty
            """)
    void aBadPlanIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> plan(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("plan.yaml, line 1", cause);
    }

    @Test
    void shardsShareOutEveryKindOfCase() {
        List<List<Case>> shards = IntStream.rangeClosed(1, 7)
                .mapToObj(number -> new Shard(number, 7).select(Plan.paper().cases()))
                .toList();

        assertThat(shards.stream().flatMap(List::stream).map(Case::number).sorted())
                .isEqualTo(IntStream.rangeClosed(1, 5472).boxed().toList());
        assertThat(shards)
                .allSatisfy(shard -> assertThat(shard.stream()
                                .filter(each -> !each.hasPoissonArrivals()
                                        && each.factors().load() == 0.99)
                                .count())
                        .isBetween(70L, 80L));
    }

    /** With two queues and equal times, 1-limited service is stable while the load is below 1/2. */
    @Test
    void unstablePointsAreLeftOutAndCounted() {
        Plan plan =
                plan("{unstable: skip, grid: {discipline: limited, limit: 1, queues: 2, load: [0.3, 0.49, 0.5, 0.9]}}");

        assertThat(plan.cases().stream().map(each -> each.factors().load())).containsExactly(0.3, 0.49);
        assertThat(plan.omission()).contains("2 of the plan's 4 points are left out as unstable");
    }

    @Test
    void aGridNamesDistributionsAndRoutes() {
        List<Case> cases =
                plan("grid: {queues: 4, load: 0.5, scv_service: 2, service_distribution: lognormal, route: [star, elevator, [1, 2, 3, 4, 2]]}")
                        .cases();

        assertThat(cases.stream()
                        .map(each -> String.join("", each.system().routing().route())))
                .containsExactly("q1q2q1q3q1q4", "q1q2q3q4q3q2", "q1q2q3q4q2");
        assertThat(cases.get(0).system().queue(0).service()).isEqualTo(Distribution.lognormal(0.125, 2));
    }

    @Test
    void aSampleDrawsLimitsAndTablesAndReadsBackAsStored() {
        Plan plan = plan(
                "{max_saturation: 0.9, sample: {count: 99, queues: 3, load: {min: 0.1, max: 0.8}, discipline: limited, limit: {min: 1, max: 3}, visits: {min: 1, max: 2}, arrival_distribution: [fit, weibull], scv_arrival: 2}}");

        assertThat(plan.cases())
                .hasSizeBetween(20, 98)
                .allMatch(each -> each.system().saturation() <= 0.9);
        assertThat(plan.cases().stream()
                        .map(each -> each.system().queue(1).discipline().limit())
                        .distinct())
                .containsExactlyInAnyOrder(1L, 2L, 3L);
        assertThat(plan.cases().stream()
                        .map(each -> each.system().legs().size())
                        .distinct())
                .containsExactlyInAnyOrder(3, 4, 5, 6);
        assertThat(plan(Writing.json(plan.resolved())).cases()).isEqualTo(plan.cases());
    }

    @Test
    void cornersTakeTheEndsOfEveryRange() {
        assertThat(plan("sample: {count: 40, corners: true, queues: {min: 2, max: 5}, load: {min: 0.2, max: 0.6}}")
                        .cases()
                        .stream()
                        .map(each ->
                                each.factors().queues() + " " + each.factors().load())
                        .distinct())
                .containsExactlyInAnyOrder("2 0.2", "2 0.6", "5 0.2", "5 0.6");
    }

    @Test
    void aModelKeepsTheNameOfItsFile() {
        Scratch.model(directory, "plant.yaml", Systems.a());

        assertThat(plan(Writing.json(plan("models: [plant.yaml]").resolved()))
                        .cases()
                        .get(0)
                        .label())
                .isEqualTo("1 (plant.yaml)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load=0.3..0.5|8",
                "load=..0.3|4",
                "queues=3|6",
                "discipline=limited|6",
                "load=0.3,0.7|8",
                "arrivals=poisson|12"
            })
    void aSelectionTakesValuesListsAndRanges(String condition, int count) {
        Plan plan = plan("grid: {discipline: [gated, 9-limited], queues: [2, 3], load: [0.3, 0.5, 0.7]}");

        assertThat(plan.cases().stream().filter(Selection.of(List.of(condition))))
                .hasSize(count);
    }

    private Plan plan(String text) {
        return Plan.read(Scratch.write(directory, "plan.yaml", text));
    }

    @ParameterizedTest
    @MethodSource("sweepable")
    void aGridVariesWhateverASweepCan(String key) {
        String values = key.equals("load")
                ? "[0.2, 0.3]"
                : key.matches("arrival_rate|arrival_correlation|service_mean|.*over_mean|setup_mean")
                        ? "[0.02, 0.03]"
                        : "[2, 3]";
        String rest = switch (key) {
            case "load" -> "";
            case "arrival_correlation" -> "load: 0.1, scv_arrival: 2, ";
            case "limit" -> "load: 0.1, discipline: limited, ";
            case "offset" -> "load: 0.1, scv_arrival: 0, ";
            case "setup_mean" -> "load: 0.1, switchover_ratio: 0, ";
            case "setup_scv" -> "load: 0.1, switchover_ratio: 0, setup_mean: 0.1, ";
            case "patience_scv" -> "load: 0.1, patience_mean: 1, ";
            default -> "load: 0.1, ";
        };
        Plan plan = Plan.stored(
                Documents.parse(
                        "plan.yaml",
                        "grid: {queues: 2, " + rest + key + ": " + values + "}",
                        false,
                        Conventions.Decimal.POINT),
                Path.of("plan.yaml"));

        assertThat(plan.cases()).extracting(Case::system).hasSize(2).doesNotHaveDuplicates();
    }

    static List<String> sweepable() {
        return Variable.NAMES;
    }
}
