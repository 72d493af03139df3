package org.pollinglab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.IntFunction;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.text.Documents;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;

/** Models as a user writes them. */
public final class Models {
    private Models() {}

    public static PollingSystem yaml(String text) {
        return ModelDocument.read(
                Documents.parse("model.yaml", text, false, Decimal.POINT), Path.of("model.yaml"), Decimal.POINT);
    }

    /**
     * System B: rates 0.25, 0.15 and 0.1, exponential service of mean 1 and switch-overs of mean 0.5. Further keys come between
     * semicolons: for each queue, and then for the model.
     */
    public static PollingSystem b(String keys) {
        String[] more = (keys + ";;;").split(";", -1);
        String queue = "{name: %s, arrival: {rate: %s}, service: 1, switchover: 0.5, %s}";
        return yaml("{queues: [" + queue.formatted("a", 0.25, more[0]) + ", " + queue.formatted("b", 0.15, more[1])
                + ", " + queue.formatted("c", 0.1, more[2]) + "], " + more[3] + "}");
    }

    /** Within four standard errors of the difference from figures such as {@code 2.794 ± 0.006, 3.5}, and precise enough to tell. */
    public static void assertNear(IntFunction<Estimate> found, String expected) {
        String[] figures = expected.split(",", -1);
        for (int queue = 0; queue < figures.length; queue++) {
            String[] parts = (figures[queue] + "±0").split("±", -1);
            Estimate estimate = found.apply(queue);
            assertThat(estimate.precision()).isLessThan(0.03);
            assertThat(estimate.value())
                    .isCloseTo(
                            Double.parseDouble(parts[0]),
                            within(4 * Math.hypot(estimate.halfWidth() / 2, Double.parseDouble(parts[1]))));
        }
    }

    /** A model among the test's resources, by its path below {@code cases}. */
    public static PollingSystem ofCase(String path) {
        return ModelFiles.read(Path.of("src/test/resources/cases", path));
    }
}
