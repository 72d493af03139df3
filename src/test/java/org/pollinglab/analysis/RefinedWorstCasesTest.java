package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/** The models are findings of {@code polling stress} and of the committed runs, one for each cause of a large error. */
class RefinedWorstCasesTest {
    private static final Approximation REFINED = Approximations.refined();

    /** The bounds are the aims under stress for the mean, the standard deviation and a percentile. */
    @ParameterizedTest
    @CsvSource({
        "rare-long-jobs-at-a-gate, sd, 0, 35",
        "beside-regular-work, p95, 0, 50",
        "regular-services, p95, 1, 50",
        "bunched-visits, mean, 0, 20",
        "regular-one-limited, mean, 0, 35",
        "median-of-tiny-waits, p50, 1, 50",
        "binomial-beside-regular-work, mean, 1, 15",
        "binomial-beside-regular-work, mean, 2, 15"
    })
    void staysWithinItsBound(String model, String name, int queue, double percent) {
        Measure measure = Measure.parse(name);
        double truth = Simulation.of(read(model))
                .measuring(List.of(measure))
                .customers(1_000_000)
                .run()
                .estimate(measure, queue)
                .value();

        assertThat(REFINED.predict(read(model), measure)[queue]).isCloseTo(truth, withinPercentage(percent));
    }

    @ParameterizedTest
    @CsvSource({
        "beside-regular-work, p95",
        "bunched-visits, mean",
        "regular-one-limited, mean",
        "limited-beside-bursts, mean",
        "busy-with-two-gates, mean"
    })
    void isWarnedOf(String model, String measure) {
        assertThat(REFINED.warnings(read(model), Set.of(Measure.parse(measure))))
                .anyMatch(warning -> warning.contains("over 10% off"));
    }

    private static PollingSystem read(String model) {
        return ModelFiles.read(Path.of("src/test/resources/worst", model + ".yaml"));
    }
}
