package org.pollinglab.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.design.Tuning;
import org.pollinglab.cli.Cli;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/** No search wins by losing customers. */
class LossCeilingTest {
    @TempDir
    Path directory;

    /** A lower limit at b shortens the others' waits, and makes more of b's customers give up. */
    @Test
    @Tag("long")
    void aLimitIsNotLoweredToDriveCustomersAway() {
        Simulation simulation =
                Simulation.of(Models.ofCase("models/buffer-gaming.yaml")).precision(0.02);

        assertThat(Optimization.of(simulation)
                        .best()
                        .system()
                        .queue(1)
                        .discipline()
                        .limit())
                .isGreaterThanOrEqualTo(2);
    }

    @Test
    @Tag("long")
    void norIsAParameter() {
        assertThat(tune("k=1..3").tuned().system().routing().parameters()).containsEntry("k", 3.0);
        assertThatThrownBy(() -> tune("k=1..2")).hasMessageContaining("loses no more customers at any queue");
    }

    /** A plan's policy starts at the top of its range, and any lower k would shorten the wait at a by turning more away at b. */
    @Test
    @Tag("long")
    void norIsThatOfAPlansPolicy() {
        assertThat(Tuning.best(
                                Simulation.of(limitedAtAFullQueue()),
                                List.of(ParameterRange.parse("k=1..3")),
                                new double[] {1, 0})
                        .orElseThrow()
                        .routing()
                        .parameters())
                .containsEntry("k", 3.0);
    }

    /** Queue b is overloaded, so a cycle lasts about k + 1.2. One service a cycle keeps up with a at k = 1, and not at k = 9. */
    @Test
    @Tag("long")
    void aPlansPolicyNeedsAStableStartToSetTheCeiling() {
        PollingSystem system = model("""
        parameters: {k: 9}
        queues:
          - {name: a, arrival: {rate: 0.2}, service: 1, switchover: 0.1, discipline: {while: "waiting > 0 and served < 1"}}
          - {name: b, arrival: {rate: 2}, service: 1, switchover: 0.1, buffer: 5, discipline: {while: "waiting > 0 and served < k"}}
        """);

        assertThatThrownBy(() -> Tuning.best(
                        Simulation.of(system), List.of(ParameterRange.parse("k=1..9")), new double[] {1, 1}))
                .hasMessageContainingAll("k=9", "end at stable values");
    }

    /** Only the main road has a weight, and a longer red at the side road turns more of its cars away. */
    @Test
    @Tag("long")
    void aSignalIsNotTimedAgainstAFullLane() {
        PollingSystem signal = model("""
       queues:
         - {name: main, arrival: {rate: 0.3}, service: 1, switchover: 2, min_visit: 20, max_visit: 20}
         - {name: side, arrival: {rate: 0.3}, service: 1, switchover: 2, min_visit: 20, max_visit: 20, buffer: 2}
       cycle: 44
       """);

        Waits best = Optimization.of(
                        Simulation.of(signal).precision(0.02), SearchSpace.USUAL, new Objective(Measure.MEAN, 1, 0))
                .best();

        Estimate before = Simulation.of(signal).seed(7).precision(0.01).run().estimate(Measure.LOSS, 1);
        Estimate after =
                Simulation.of(best.system()).seed(7).precision(0.01).run().estimate(Measure.LOSS, 1);
        assertThat(best.system()).isNotEqualTo(signal);
        assertThat(after.value()).isLessThan(before.value() + before.halfWidth() + after.halfWidth());
    }

    @Test
    void theOptimalPolicyIsRefused() {
        Cli.run(
                        "optimize",
                        "src/test/resources/cases/models/buffer-gaming.yaml",
                        "--dynamic",
                        "--out",
                        directory.resolve("best.yaml"))
                .refused("no optimal policy", "patience");
    }

    private PollingSystem limitedAtAFullQueue() {
        return model("""
       parameters: {k: 3}
       queues:
         - {name: a, arrival: {rate: 0.4}, service: 0.5, switchover: 0.2}
         - {name: b, arrival: {rate: 0.25}, service: 3, switchover: 0.2, buffer: 3, discipline: {while: "waiting > 0 and served < k"}}
       """);
    }

    private Tuning tune(String range) {
        return Tuning.of(
                Simulation.of(limitedAtAFullQueue()).precision(0.05),
                List.of(ParameterRange.parse(range)),
                SearchSpace.USUAL,
                new Objective(Measure.MEAN, 1, 0));
    }

    private PollingSystem model(String yaml) {
        return ModelFiles.read(Scratch.write(directory, "model.yaml", yaml));
    }
}
