package org.pollinglab.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.stress.Stress;
import org.pollinglab.testbed.truth.Source;

/**
 * Measures how often {@code stress} finds errors that are planted in an exact method. The arrivals are a hair from Poisson, so that the
 * search must simulate. Each search has eight regions to find: one above and one below for each number of queues, away from all edges.
 */
public final class SearchPower {
    private static final String PLAN =
            "sample: {count: 1, queues: {min: 2, max: 5}, load: {min: 0.1, max: 0.9}, scv_arrival: 1.0001, scv_service: {min: 0.1, max: 3}, switchover_ratio: {min: 0.2, max: 5}}";

    /** A region has a quarter of the queues' range and a fifth of the switch-overs', and loads that are so wide for an extent of 1. */
    private static final double LOADS_PER_EXTENT = 4 * 5 * 0.8;

    private record Planted(double size, double extent) implements Approximation {
        @Override
        public String name() {
            return "planted";
        }

        @Override
        public MeanWaits meanWaits(PollingSystem system) {
            PollingSystem poisson = Systems.withArrivalScv(system, 1);
            return MeanWaits.of(MathArrays.scale(
                    1 + size * sign(system),
                    Approximations.exact().meanWaits(poisson).toArray()));
        }

        int sign(PollingSystem system) {
            double reach = LOADS_PER_EXTENT * extent / 2;
            return Math.abs(Math.log(system.totalSwitchover() / system.size() / 2)) > Math.log(25) / 10
                    ? 0
                    : Math.abs(system.load() - 0.62) < reach ? 1 : Math.abs(system.load() - 0.35) < reach ? -1 : 0;
        }
    }

    private SearchPower() {}

    public static void main(String[] arguments) {
        Path file = Path.of("results/latest-power/plan.yaml");
        WholeFiles.write(file, PLAN);
        List<Planted> all = List.of(
                new Planted(0.2, 1.0 / 300),
                new Planted(0.05, 1.0 / 300),
                new Planted(0.02, 1.0 / 300),
                new Planted(0.2, 1.0 / 3000),
                new Planted(0.05, 1.0 / 3000));
        for (Planted method : all) {
            var stress = new Stress(
                    Plan.read(file),
                    method.name(),
                    Measure.MEAN,
                    1 + all.indexOf(method),
                    Stress.USUAL_SCREENED,
                    0.0025,
                    20_000_000,
                    Map.of(),
                    Source.SIMULATION);
            Map<Boolean, List<PollingSystem>> found = stress
                    .run(
                            cases -> PredictionSet.evaluate(method, Measure.MEAN, cases, 1),
                            (key, subject, find) -> find.get(),
                            Parallel.allCores(),
                            (done, total, left) -> {})
                    .findings()
                    .stream()
                    .map(finding -> finding.miss().subject().system())
                    .collect(Collectors.partitioningBy(system -> method.sign(system) != 0));
            System.out.printf(
                    "error %.0f%% in one system of %.0f: found %d of 8 regions, and %d systems outside them%n",
                    100 * method.size(),
                    1 / method.extent(),
                    found.get(true).stream()
                            .map(system -> method.sign(system) * system.size())
                            .distinct()
                            .count(),
                    found.get(false).size());
        }
    }
}
