package org.pollinglab.simulation.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.simulation.Estimate;

class RegressionTest {
    private static final int BATCHES = 50_000;

    /**
     * Each total holds a standard normal and {@code echo} times the one before. Windows of four see three quarters of the
     * covariance between neighbours, which is the echo.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.3})
    void shortBatchesAllowForWhatNeighboursShare(double echo) {
        var random = new Random(1);
        double[] noise = new double[BATCHES + 1];
        Arrays.setAll(noise, batch -> random.nextGaussian());
        double[] totals = new double[BATCHES];
        Arrays.setAll(totals, batch -> noise[batch + 1] + echo * noise[batch]);
        double[] counts = new double[BATCHES];
        Arrays.fill(counts, 1);

        Estimate mean = Regression.ofShortBatches(Collections.nCopies(BATCHES, new double[0]), 0)
                .ratio(totals, counts);

        double variance = 1 + echo * echo + 2 * 0.75 * echo;
        assertThat(mean.halfWidth()).isCloseTo(1.96 * Math.sqrt(variance / BATCHES), withinPercentage(2));
    }
}
