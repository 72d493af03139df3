package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

class RefereeTest {
    private static final String PLAN = "grids: [{queues: 2, load: [0.3, 0.6], scv_arrival: 2}, {queues: 3, load: 0.5}]";

    @TempDir
    Path directory;

    @Test
    void theEventListGivesTheSameTables() throws IOException {
        Path plan = Scratch.write(directory, "plan.yaml", PLAN);
        for (String engine : List.of("fast", "event")) {
            Cli.run("testbed", plan, "--quick", "--engine", engine, "--out", directory.resolve(engine));
        }
        assertThat(Files.readString(directory.resolve("event/report.html")))
                .contains("the event engine", "pool grid 1 (2 systems), grid 2 (1 system)");
        List<Truth> fast = StoredRuns.readWhole(directory.resolve("fast")).all();
        Run event = StoredRuns.readWhole(directory.resolve("event"));
        assertThat(event.setup().engine()).isEqualTo(Engine.EVENT);
        assertThat(event.all().get(1).figures(Measure.MEAN).get(0).value())
                .isCloseTo(fast.get(1).figures(Measure.MEAN).get(0).value(), within(1e-6));
        Cli.run("testbed", plan, "--quick", "--engine", "event", "--out", directory.resolve("fast"))
                .refused("the engine fast, not event");
    }

    @Test
    void onlyTheNamedMethodsAreShown() {
        Path run = directory.resolve("run");
        Cli.run("testbed", Scratch.write(directory, "plan.yaml", PLAN), "--quick", "--out", run);
        assertThat(Cli.run("score", run, "--only", "heavy-traffic,refined", "--format", "csv")
                        .rows())
                .extracting(row -> row.get("method"))
                .containsExactly("refined", "heavy-traffic");
        Cli.run("score", run, "--only", "refind").refused("--only", "refined");
    }

    /** Each queue of a ring gets 0.001 from outside and half of its neighbour's flow, which makes 0.002. */
    @Test
    void aRingOfManyQueuesHasItsFlows() {
        PollingSystem ring = Models.yaml(IntStream.range(0, 200)
                .mapToObj(queue -> "{name: q%d, arrival: {rate: 0.001}, service: 1, then: {q%d: 0.5}}"
                        .formatted(queue, (queue + 1) % 200))
                .collect(Collectors.joining(", ", "queues: [", "]")));
        assertThat(ring.arrivalRates()).containsOnly(new double[] {0.002}, within(1e-15));
    }

    @Test
    void aRandomRouteOverManyQueuesGivesTheExactWait() {
        PollingSystem system = Models.yaml("route: random\nqueues: ["
                + String.join(", ", Collections.nCopies(12, "{arrival: {rate: 0.04}, service: 1, switchover: 0.2}"))
                + "]");
        Estimate found = Simulation.of(system).precision(0.02).run().weightedMeanWait(system.arrivalRates());
        assertThat(found.value())
                .isCloseTo(Approximations.exact().meanWaits(system).get(0), within(2 * found.halfWidth()));
    }
}
