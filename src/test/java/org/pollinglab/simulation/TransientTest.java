package org.pollinglab.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.applications.transients.Transient;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;

class TransientTest {
    @TempDir
    Path directory;

    /** A batch of 1000 comes by time 10 with probability 0.001, and about 994 of it then still wait. */
    @Test
    void aRunThatHasSeenNoSpreadHasNotReachedItsPrecision() {
        Transient course = Transient.of(
                Simulation.of(Models.ofCase("models/transient-rare.yaml")).maxCustomers(60_000), new double[] {10});

        assertThat(course.queueLength(0, 0).covers(0.994)).isTrue();
        assertThat(course.isPrecise()).isFalse();
    }

    /** One of ten is served at once. The last of nine exponential patiences ends after 1 + 1/2 + ... + 1/9 on average, if the service of mean 10⁶ goes on. */
    @Test
    void aQueueAlsoEmptiesWhenItsCustomersGiveUp() {
        Transient course = Transient.of(
                Simulation.of(model("{name: a, arrival: {rate: 1e-9}, service: 1e6, initial: 10, patience: {mean: 1}}"))
                        .precision(0.02),
                new double[] {40});

        assertThat(course.shareCleared(0)).isEqualTo(1);
        assertThat(course.timeToClear(0).value())
                .isCloseTo(2.82897, within(2 * course.timeToClear(0).halfWidth()));
    }

    /** Services start at 0, 0.1, 0.2 and so on. */
    @Test
    void aServiceThatStartsAtTheVeryTimeCounts() {
        Transient course = Transient.of(
                Simulation.of(Models.ofCase("models/transient-tie.yaml")), new double[] {0.1, 0.2, 0.3, 0.4});

        for (int time = 0; time < 4; time++) {
            assertThat(course.queueLength(0, time).value()).isCloseTo(18 - time, within(0.01));
        }
    }

    /** The fourth service starts at 0.3, just as the patience ends, and so may still begin. The fifth customer has gone by then. */
    @Test
    void aBacklogTiesWithAFixedPatienceWhateverTheRounding() {
        Transient course = Transient.of(
                Simulation.of(
                                model(
                                        "{name: a, arrival: {rate: 1e-9}, service: {mean: 0.1, scv: 0}, initial: 5, patience: {mean: 0.3, scv: 0}}"))
                        .precision(0.05),
                new double[] {0.29, 0.3});

        assertThat(course.queueLength(0, 0).value()).isEqualTo(2);
        assertThat(course.queueLength(0, 1).value()).isZero();
    }

    private PollingSystem model(String queue) {
        return ModelFiles.read(Scratch.write(directory, "model.yaml", "queues: [" + queue + "]"));
    }
}
