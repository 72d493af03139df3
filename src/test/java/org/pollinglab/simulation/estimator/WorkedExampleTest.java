package org.pollinglab.simulation.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.pollinglab.Scratch;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The figures in docs/background/estimator.md were worked out from that page's equations, in Python. */
class WorkedExampleTest {
    private static final String PAGE = Scratch.read(Path.of("docs/background/estimator.md"));

    @Test
    void theEstimatorGivesTheFiguresOfItsPage() {
        Estimate wait = Regression.ofShortBatches(
                        Arrays.stream(row("X"))
                                .mapToObj(control -> new double[] {control})
                                .toList(),
                        0)
                .ratio(row("Y"), row("N"));

        assertThat(PAGE)
                .contains(
                        "**" + Digits.fixed(wait.value(), 4) + "**",
                        "half-width of **" + Digits.fixed(wait.halfWidth(), 4) + "**");
    }

    private static double[] row(String symbol) {
        return PAGE.lines()
                .filter(line -> line.startsWith("| " + symbol + " |"))
                .flatMap(line -> Arrays.stream(line.split("\\|")).skip(2))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
