package org.pollinglab.testbed.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Scratch;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.truth.Source;

class StressTest {
    private static final String POISSON =
            "sample: {count: 1, queues: {min: 2, max: 5}, load: {min: 0.1, max: 0.9}, scv_service: {min: 0.1, max: 3}, switchover_ratio: {min: 0.2, max: 5}}";

    @TempDir
    Path directory;

    /** One system in 800 lies in the region, which touches no edge of the ranges. */
    @Test
    @Tag("long")
    void aPlantedRegionIsFoundWithWhatDrivesIt() {
        Predicate<PollingSystem> region = system -> system.size() == 3
                && Math.abs(system.load() - 0.62) < 0.01
                && Math.abs(Math.log(system.totalSwitchover() / 3 / 2)) < 0.32;
        var planted = new Approximation() {
            @Override
            public String name() {
                return "planted";
            }

            @Override
            public MeanWaits meanWaits(PollingSystem system) {
                return MeanWaits.of(MathArrays.scale(
                        region.test(system) ? 1.3 : 1,
                        Approximations.exact().meanWaits(system).toArray()));
            }
        };
        var stress = new Stress(
                Plan.read(Scratch.write(directory, "plan.yaml", POISSON)),
                "planted",
                Measure.MEAN,
                1,
                6000,
                0.01,
                1_000_000,
                Map.of(),
                Source.SIMULATION);

        List<Finding> findings = stress.run(
                        cases -> PredictionSet.evaluate(planted, Measure.MEAN, cases, 1),
                        (key, subject, find) -> find.get(),
                        2,
                        (done, total, left) -> {})
                .findings();

        assertThat(findings).isNotEmpty().allSatisfy(finding -> {
            assertThat(finding.miss().subject().system()).matches(region);
            assertThat(finding.miss().error()).isCloseTo(0.3, within(1e-9));
        });
        assertThat(findings.get(0).drivers().stream()
                        .filter(driver -> driver.moved().size() < 1e-9)
                        .map(Finding.Driver::key))
                .containsExactlyInAnyOrder("queues", "load", "switchover_ratio");
    }

    /** The formula refined is exact for GI/M/1, so whatever the search sees is noise. */
    @Test
    void noiseIsNoFindingAndASearchGoesOnToTheSameBytesOnAnyThreads() {
        String queue = "{queues: [{arrival: {mean: %s, scv: 2}, service: 1}]}";
        Path plan = Scratch.write(
                directory, "plan.yaml", "models: [" + queue.formatted(2) + ", " + queue.formatted(3) + "]");
        Cli exact = Cli.run("stress", plan, "--method", "refined", "--out", directory.resolve("exact"))
                .succeeded();
        Cli.run(
                        "stress",
                        plan,
                        "--method",
                        "heavy-traffic",
                        "--screen",
                        50,
                        "--out",
                        directory.resolve("a"),
                        "--threads",
                        2)
                .succeeded();
        String journal = Scratch.read(directory.resolve("a/stress-journal.txt"));
        Scratch.write(directory, "b/stress-journal.txt", journal.substring(0, journal.length() / 2));

        Cli.run(
                        "stress",
                        plan,
                        "--method",
                        "heavy-traffic",
                        "--screen",
                        50,
                        "--out",
                        directory.resolve("b"),
                        "--threads",
                        1)
                .succeeded();

        assertThat(exact.out().replace('\n', ' ')).contains("found no error");
        assertThat(directory.resolve("b/stress.csv")).hasSameBinaryContentAs(directory.resolve("a/stress.csv"));
        assertThat(ModelFiles.read(directory.resolve("b/worst/above-1.yaml")).size())
                .isEqualTo(1);
        Cli.run("stress", plan, "--method", "refined", "--out", directory.resolve("a"))
                .refused("holds a search with another");
    }
}
