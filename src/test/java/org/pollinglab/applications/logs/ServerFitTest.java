package org.pollinglab.applications.logs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.Scratch;
import org.pollinglab.applications.transients.History;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.LogFit;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;

/** The logs hold nothing but each customer's queue and three moments, so all else is inferred. */
class ServerFitTest {
    static Stream<PollingSystem> everyRule() {
        return Stream.<UnaryOperator<Queue>>of(
                        queue -> queue,
                        Queue::gated,
                        queue -> queue.discipline(Discipline.limited(3)),
                        queue -> queue.discipline(Discipline.DECREMENTING),
                        queue -> queue.visits(0, 4))
                .flatMap(rule -> Stream.of(Routing.CYCLIC, Routing.CYCLIC.skippingEmptyQueues())
                        .map(routing -> PollingSystem.of(
                                List.of(
                                        rule.apply(queue("a", 0.25, 0.4)),
                                        queue("c", 0.1, 0.8),
                                        rule.apply(queue("b", 0.2, 0.6))),
                                routing)));
    }

    @ParameterizedTest
    @MethodSource("everyRule")
    @Tag("long")
    void aSimulatedLogGivesBackTheRulesAndItsOwnWaits(PollingSystem truth, @TempDir Path directory) {
        LogFit fit = LogFit.of(Scratch.write(
                directory,
                "log.csv",
                History.of(Simulation.of(truth), 20_000).customers().stream()
                        .map(each -> truth.queue(each.queue()).name() + "," + each.arrival() + "," + each.start() + ","
                                + (each.start() + each.service()) + "\n")
                        .collect(joining("", "queue,arrival_time,start_time,end_time\n", ""))));
        SimulationResult predicted = Simulation.of(fit.system()).precision(0.01).run();

        assertThat(fit.log().warnings()).isEmpty();
        assertThat(fit.system().routing()).isEqualTo(truth.routing());
        for (int i = 0; i < truth.size(); i++) {
            Queue found = fit.system().queue(i);
            Estimate observed = fit.log().observedWait(i).orElseThrow();
            assertThat(List.<Object>of(found.name(), found.discipline()))
                    .containsExactly(truth.queue(i).name(), truth.queue(i).discipline());
            // The limit lies between the last start and the first refusal, which 20,000 customers put this close.
            assertThat(found.maxVisit()).isCloseTo(truth.queue(i).maxVisit(), within(0.02));
            assertThat(found.setup().mean()).isCloseTo(truth.queue(i).setup().mean(), within(0.01));
            assertThat(predicted.meanWait(i).value()).isCloseTo(observed.value(), within(2 * observed.halfWidth()));
        }
    }

    private static Queue queue(String name, double rate, double setup) {
        return Queue.named(name)
                .arrivals(exponential(1 / rate))
                .service(fit(1, 0.5))
                .setup(deterministic(setup));
    }
}
