package org.pollinglab.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

class ParameterTest {
    @Test
    void loadScalesEveryArrivalRate() {
        assertThat(Parameter.named("load").set(Systems.a(), 0.35).queues().stream()
                        .mapToDouble(Queue::arrivalRate)
                        .toArray())
                .containsExactly(new double[] {0.035, 0.105, 0.21}, within(1e-12));
    }

    @Test
    void aPrefixConfinesTheChangeToOneQueueAndTheFamilyStays() {
        PollingSystem system = Systems.a().withQueues(queue -> queue.service(Distribution.lognormal(1, 1)));

        assertThat(Parameter.named("b.service.scv").set(system, 4).queues())
                .extracting(Queue::service)
                .containsExactly(
                        Distribution.lognormal(1, 1), Distribution.lognormal(1, 4), Distribution.lognormal(1, 1));
    }

    @Test
    void aSwitchoverReachesTheChangeoverMatrix() {
        assertThat(Parameter.named("switchover_mean")
                        .set(ModelFiles.read(Path.of("examples/paint-line.yaml")), 2)
                        .totalSwitchover())
                .isEqualTo(8);
    }
}
