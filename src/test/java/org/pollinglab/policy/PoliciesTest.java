package org.pollinglab.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Models;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.applications.transients.History;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;

/** The figures are exact, or an independent simulator's with their standard errors. */
class PoliciesTest {
    private static final String BRANCHING =
            "discipline: binomial-gated(0.5); discipline: binomial-exhaustive(0.7); discipline: multi-gated(2)";
    private static final String GLOBAL =
            "discipline: globally-gated; discipline: globally-gated; discipline: globally-gated";
    private static final String MARKOV =
            "; discipline: gated;; route: {markov: {a: {a: 0.1, b: 0.6, c: 0.3}, b: {a: 0.7, c: 0.3}, c: {a: 1}}}";
    private static final String THRESHOLD = "discipline: {while: 'waiting > 0 and (served < 1 or a.waiting < theta)'}";

    static Stream<Arguments> exactMeans() {
        return Stream.of(
                Arguments.of(Models.b(BRANCHING), "6.37214043, 3.40432434, 2.32972086"),
                Arguments.of(Models.b(GLOBAL), "2.91666667, 4.35, 5.43333333"),
                Arguments.of(Models.b(MARKOV), "1.87073227, 4.06145051, 4.23791664"),
                Arguments.of(
                        PollingSystem.of(
                                Systems.symmetric(3, 0.1, Discipline.EXHAUSTIVE)
                                        .withQueues(queue ->
                                                queue.service(exponential(2)).switchover(deterministic(1)))
                                        .queues(),
                                Routing.CYCLIC.random()),
                        "8.5, 8.5, 8.5"));
    }

    static Stream<Arguments> simulatedMeans() {
        return Stream.of(
                Arguments.of(
                        Models.b(
                                "discipline: bernoulli(0.8); discipline: gated-limited(2); discipline: bernoulli(0.3)"),
                        "2.794 ± 0.006, 3.484 ± 0.014, 3.797 ± 0.011"),
                Arguments.of(
                        Models.b("; discipline: gated;; route: [{priority: [a, b]}, c]"),
                        "1.382 ± 0.002, 3.438 ± 0.008, 2.167 ± 0.006"),
                Arguments.of(
                        Models.yaml(
                                "{queues: [{name: a, arrival: {rate: 0.3}, service: 1}, {name: b, arrival: {rate: 0.3}, service: 1}], route: [{priority: [a, b]}]}"),
                        "0.857143, 2.142857"),
                Arguments.of(Models.b(";;; route: longest-queue"), "1.584 ± 0.004, 1.933 ± 0.006, 2.226 ± 0.006"),
                Arguments.of(
                        Models.b(
                                ";" + THRESHOLD + ";" + THRESHOLD
                                        + "; parameters: {theta: 3, least: 2}, route: {choose: oldest * arrival_rate, if: waiting >= least}"),
                        "3.239 ± 0.004, 5.368 ± 0.009, 7.328 ± 0.014"));
    }

    @ParameterizedTest
    @MethodSource({"exactMeans", "simulatedMeans"})
    void aSimulationFindsTheKnownMeans(PollingSystem system, String waits) {
        SimulationResult result = Simulation.of(system).run();

        Models.assertNear(result::meanWait, waits);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("exactMeans")
    void exactFindsThem(PollingSystem system, String waits) {
        assertThat(Approximations.exact().meanWaits(system).toArray())
                .containsExactly(
                        Arrays.stream(waits.split(",", -1))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(1e-8));
    }

    @Test
    void theClosedFormCoversEveryBranchingDiscipline() {
        assertThat(Approximations.interpolation().meanWaits(Models.b(BRANCHING)).toArray())
                .containsExactly(new double[] {6.40182729, 3.39437619, 2.27042595}, within(1e-8));
        assertThat(Approximations.interpolation()
                        .meanWaits(Systems.withArrivalScv(Models.b(BRANCHING), 3))
                        .toArray())
                .containsExactly(new double[] {7.28331144, 3.75035601, 2.50774583}, within(1e-8));
    }

    /** With a chance of 1 the binomial disciplines are the classical ones, which descendant sets and (2.1) solve in other ways. */
    @ParameterizedTest
    @CsvSource({"1,0.5,1", "2,0.999,1", "3,0.01,0", "4,0.9,0", "5,0.99,1"})
    void theGeneralMethodsAgreeWithTheClassicalOnes(long seed, double load, double switchoverScale) {
        PollingSystem table = Systems.withArrivalScv(Systems.randomTable(seed), 1)
                .withQueues(queue -> queue.switchover(queue.switchover()
                        .withMean(switchoverScale * queue.switchover().mean())));
        table = table.withArrivalsScaled(load / table.load());
        PollingSystem cycle = Systems.random(seed);
        double[] general = Approximations.exact()
                .meanWaits(table.withQueues(
                        queue -> queue.discipline(Discipline.parse("binomial-" + queue.discipline() + "(1)"))))
                .toArray();

        for (int i = 0; i < general.length; i++) {
            assertThat(general[i])
                    .isCloseTo(Approximations.exact().meanWaits(table).get(i), withinPercentage(1e-4));
            assertThat(Approximations.interpolation().meanWaits(cycle).get(i))
                    .isCloseTo(
                            Approximations.interpolation()
                                    .meanWaits(cycle.withQueues(queue -> queue.discipline(
                                            Discipline.parse("binomial-" + queue.discipline() + "(1)"))))
                                    .get(i),
                            withinPercentage(1e-9));
        }
    }

    @Test
    void anOrderChangesTheSpreadAndOnlyTheShortestFirstChangesTheMean() {
        SimulationResult result = Simulation.of(
                        Models.b("discipline: gated, order: sjf; order: lcfs; discipline: gated, order: random"))
                .measuring(List.of(Measure.STANDARD_DEVIATION))
                .run();
        PollingSystem blind = Models.b("discipline: gated; order: lcfs; discipline: gated, order: random");

        Models.assertNear(result::meanWait, "2.942 ± 0.005, 2.28448737, 2.89977778");
        Models.assertNear(result::standardDeviation, "2.961 ± 0.010, 2.542 ± 0.009, 2.957 ± 0.012");
        assertThat(Approximations.exact().meanWaits(blind).get(1)).isCloseTo(2.28448737, within(1e-8));
        assertThatThrownBy(() -> Approximations.exact().predict(blind, Measure.STANDARD_DEVIATION))
                .hasMessageContaining("order lcfs");
        assertThatThrownBy(() -> Approximations.refined().meanWaits(Models.b("order: sjf")))
                .hasMessageContaining("order sjf");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            discipline: gated        | discipline: {while: served < found}
            discipline: 2-limited    | discipline: {while: 'not waiting == 0 and served < min(2, pow(2, 3), exp(9))'}
            discipline: decrementing | discipline: {while: 'waiting >= max(1, queue("a").found)'}
            discipline: gated        | discipline: multi-gated(1)
            discipline: gated        | discipline: gated-limited(9999)
            discipline: 1-limited    | discipline: bernoulli(0)
            max_visit: 2             | discipline: {while: waiting > 0 and elapsed < 2}
            ;;; empty_queues: skip   | ;;; route: {choose: 1}
            """)
    void onePolicyInTwoSpellingsServesAlike(String one, String other) {
        assertThat(History.of(Simulation.of(Models.b(other)), 2000).customers())
                .isEqualTo(History.of(Simulation.of(Models.b(one)), 2000).customers());
    }

    @Test
    void aPolicyInCodeKeepsItsOwnState() {
        class Gate implements Policy {
            private int left = -1;

            @Override
            public Action decide(ServerView server) {
                left = left < 0 ? server.here().waiting() : left;
                return left-- > 0
                        ? Action.SERVE
                        : Action.moveTo(server.queue((server.here().position() + 1) % server.size()));
            }
        }
        PollingSystem coded = PollingSystem.of(Models.b("").queues(), Routing.CYCLIC.following(Gate::new));
        SimulationResult result = Simulation.of(coded).run();

        Models.assertNear(
                result::meanWait,
                Approximations.exact()
                        .meanWaits(Systems.gated(Models.b("")))
                        .toString()
                        .replaceAll("[\\[\\]]", ""));
        assertThat(Simulation.of(Models.b(";;; policy: Gate"))
                        .knowing(Map.of("Gate", Gate::new))
                        .run()
                        .meanWaits())
                .isEqualTo(result.meanWaits());
        assertThatThrownBy(() -> Simulation.of(PollingSystem.of(
                                coded.queues(), Routing.CYCLIC.following(() -> server -> Action.SERVE)))
                        .run())
                .hasMessageContaining("when nobody waits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            watiing > 0                    | at position 1: unknown name 'watiing'; did you mean 'waiting'?
            waiting > thetta               | at position 11: unknown name 'thetta'; did you mean 'theta'?
            1 + bb.waiting                 | at position 5: unknown queue 'bb'; did you mean 'b'?
            b.oldst                        | at position 3: unknown value 'oldst'; did you mean 'oldest'?
            b > 1                          | 'b' is a queue
            waiting >                      | at position 10: it ends too soon
            (waiting > 1                   | at position 13: it ends too soon
            waiting served                 | at position 9: unexpected 'served'
            waiting = 1                    | at position 9: unexpected '='; write ==
            waiting ^ 2                    | write pow(x, y)
            0 < waiting < 3                | cannot be chained
            sqr(waiting)                   | did you mean 'sqrt'?
            pow(2)                         | pow takes 2 arguments, not 1
            waiting * not here             | at position 11: unexpected 'not'; write (not ...)
            waiting ** 2                   | at position 9: unexpected '**'; write pow(x, y)
            min(waiting, )                 | at position 14: unexpected ')'
            java.lang.System.exit(1)       | at position 1: unknown queue 'java'
            (1) waiting                    | unexpected 'waiting'
            a.waiting.getClass()           | at position 10: unexpected '.'
            """)
    void aMistakeInAFormulaGetsItsPosition(String formula, String message) {
        assertThatThrownBy(() -> Models.b("discipline: {while: '" + formula + "'};;; parameters: {theta: 1}"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFormulaHasLimitsAndTakesAnyName() {
        Function<String, PollingSystem> with =
                formula -> PollingSystem.of(Systems.poisson("long", 0.2).discipline(Discipline.whileHolds(formula)));

        assertThatThrownBy(() -> with.apply("(".repeat(31) + "1" + ")".repeat(31)))
                .hasMessageContaining("at most 30 deep");
        assertThatThrownBy(() -> with.apply("1+".repeat(500) + "1")).hasMessageContaining("at most 1000 characters");
        assertThat(History.of(Simulation.of(with.apply("-".repeat(900) + "long.waiting" + "+0".repeat(40))), 9)
                        .customers())
                .hasSize(9);
    }

    @ParameterizedTest
    @Timeout(60)
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ;;; route: {choose: 1, if: 0}                                             | never serves
            discipline: {while: 0}                                                    | queue 'a' is unstable
            discipline: {while: 0}, buffer: 3                                         | queue 'a' is starved
            discipline: {while: 1}                                                    | is unstable
            discipline: {while: served / waiting < 2}                                 | gives NaN
            discipline: {while: 0};;; empty_queues: skip, route: [a, b, c], changeover: {a: {b: 0, c: 0}, b: {a: 0}, c: {a: 0}} | spins in zero time
            ;;; route: {markov: {a: {b: 1}, b: {a: 1}, c: {a: 1}}}                    | queue 'c' is starved
            ;;; route: {markov: {a: {b: 0.5}, b: {c: 1}, c: {a: 1}}}                  | add up to 0.5
            discipline: globally-gated;;; route: random                               | fixed route
            discipline: bernoulli(1.5)                                                | p from 0 to 1
            discipline: bernouli(0.3)                                                 | did you mean 'bernoulli(0.3)'
            ;;; policy: mine                                                          | not loaded
            ;;; parameters: {load: 1}                                                 | cannot be named 'load'
            """)
    void aPolicyThatCannotWorkIsNamedAndGivesNoWait(String keys, String message) {
        assertThatThrownBy(() -> Simulation.of(Models.b(keys)).run())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    /** By the pseudo-conservation law, the second gate adds one mean cycle to the wait in a symmetric system. */
    @ParameterizedTest
    @ValueSource(strings = {"fcfs", "lcfs"})
    void twoStageGatedWaitsOneCycleLongerThanGated(String order) {
        String queue = "{arrival: {rate: 0.2}, service: 1, switchover: 0.5, order: " + order
                + ", discipline: two-stage-gated}";
        PollingSystem system = Models.yaml("queues: [" + String.join(", ", queue, queue, queue) + "]");

        Models.assertNear(
                Simulation.of(system).run()::meanWait,
                String.valueOf(
                        Approximations.exact().meanWaits(Systems.gated(system)).get(0) + system.meanCycle()));
    }
}
