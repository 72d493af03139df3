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
import org.pollinglab.BadInputException;
import org.pollinglab.Scratch;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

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
        assertThat(cases.stream().map(each -> each.traits().queues()).distinct())
                .containsExactlyInAnyOrder(2, 3, 4);
        assertThat(cases).allSatisfy(each -> {
            assertThat(each.system().load()).isBetween(0.2, 0.6);
            assertThat(each.traits().imbalanceArrival()).isBetween(1.0, 6.0);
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
            grid: {queues: 2, load: 0.9, discipline: 1-limited}          | is unstable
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
                                        && each.traits().load() == 0.99)
                                .count())
                        .isBetween(70L, 80L));
    }

    private Plan plan(String text) {
        return Plan.read(Scratch.write(directory, "plan.yaml", text));
    }
}
