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
    private static final int SUBRUNS = 50_000;

    /**
     * Each total holds a standard normal and {@code echo} times the one before. Windows of four see three quarters of the
     * covariance between neighbours, which is the echo.
     */
    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.3})
    void shortSubrunsAllowForWhatNeighboursShare(double echo) {
        var random = new Random(1);
        double[] noise = new double[SUBRUNS + 1];
        Arrays.setAll(noise, subrun -> random.nextGaussian());
        double[] totals = new double[SUBRUNS];
        Arrays.setAll(totals, subrun -> noise[subrun + 1] + echo * noise[subrun]);
        double[] counts = new double[SUBRUNS];
        Arrays.fill(counts, 1);

        Estimate mean = Regression.ofShortSubruns(Collections.nCopies(SUBRUNS, new double[0]), 0)
                .ratio(totals, counts);

        double variance = 1 + echo * echo + 2 * 0.75 * echo;
        assertThat(mean.halfWidth()).isCloseTo(1.96 * Math.sqrt(variance / SUBRUNS), withinPercentage(2));
    }
}
