package org.pollinglab.applications.optimal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Optimization;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;

/** Compares the policies by name with the best static design, where no optimum is known. */
public final class ManyQueues {
    private ManyQueues() {}

    public static void main(String[] arguments) throws IOException {
        for (int queues : List.of(5, 10)) {
            Path plan = Files.writeString(
                    Files.createTempFile("plan", ".yaml"),
                    Files.readString(Path.of("testbed/optimum.yaml"))
                            .replaceFirst("(?s)\npolicies:.*", "")
                            .replace("count: 200", "count: 20")
                            .replace("{min: 2, max: 3}", String.valueOf(queues)));
            List<PollingSystem> systems =
                    Plan.read(plan).cases().stream().map(Case::system).toList();
            Files.delete(plan);
            List<Double> statics = systems.stream()
                    .map(system -> Optimization.of(Simulation.of(system))
                            .best()
                            .overallMeanWait()
                            .value())
                    .toList();
            for (String name : List.of("reward-rate", "reward-rate-fitted")) {
                DoubleSummaryStatistics change = IntStream.range(0, systems.size())
                        .mapToDouble(each -> Simulation.of(systems.get(each).following(new CodedPolicy(name, null)))
                                                .customers(500_000)
                                                .run()
                                                .weightedMeanWait(
                                                        systems.get(each).arrivalRates())
                                                .value()
                                        / statics.get(each)
                                - 1)
                        .summaryStatistics();
                System.out.println(queues + " queues, " + name + ": mean " + Digits.signedPercent(change.getAverage())
                        + ", from " + Digits.signedPercent(change.getMin()) + " to "
                        + Digits.signedPercent(change.getMax()));
            }
        }
    }
}
