package org.pollinglab.testbed.limits;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.scoring.Predictor;

class DeviationsTest {
    /**
     * Sections 3 and 4 of the paper say which results its formula and the rivals are built to keep. The light-traffic rival
     * also keeps those in which (1 − ρ) W is linear in the load.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interpolation       | LIGHT_TRAFFIC SLOPE_POISSON SLOPE_EXHAUSTIVE HEAVY_TRAFFIC LONG_SWITCHOVERS SYMMETRIC PSEUDO_CONSERVATION
            heavy-traffic       | HEAVY_TRAFFIC
            large-switchover    | LONG_SWITCHOVERS
            light-traffic       | LIGHT_TRAFFIC SLOPE_POISSON SLOPE_EXHAUSTIVE LONG_SWITCHOVERS SYMMETRIC PSEUDO_CONSERVATION
            pseudo-conservation | LIGHT_TRAFFIC LONG_SWITCHOVERS SYMMETRIC PSEUDO_CONSERVATION
            """)
    void eachFormulaKeepsWhatThePaperSays(String name, String kept) {
        Approximation formula = Approximations.all().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow();

        assertThat(kept(formula))
                .isEqualTo(kept + " TIME_UNIT ROTATION"
                        + (name.equals("interpolation")
                                ? " BRANCHING_LIGHT_TRAFFIC BRANCHING_HEAVY_TRAFFIC BRANCHING_LONG_SWITCHOVERS BRANCHING_CONSERVATION"
                                : ""));
    }

    /** The exact means come from another computation, so this checks the theory too. */
    @Test
    void theExactMeansKeepEveryLimitThatTheyCover() {
        Deviations exact = deviations(Approximations.exact());

        assertThat(exact.byLimit())
                .hasSize(12)
                .allSatisfy((limit, deviation) -> assertThat(deviation).isLessThan(1e-4));
    }

    /** The paper's slope differs by (g(0) − 1) S here, which is 0.5 × 4. */
    @Test
    @Tag("long")
    void theSlopeOfAGatedQueueIsThatOfASimulation() {
        PollingSystem light = PollingSystem.of(Queue.named("only")
                .arrivals(Distribution.fit(500, 3))
                .service(Distribution.deterministic(1))
                .switchover(Distribution.deterministic(4))
                .gated());

        double wait = Simulation.of(light).precision(1e-4).run().meanWait(0).value();

        assertThat((wait - Theory.lightTraffic(light)) / light.load())
                .isCloseTo(Theory.lightTrafficSlope(light, 0), within(0.3));
    }

    @Test
    void aFormulaThatMindsTheUnitOrTheFirstQueueIsFoundOut() {
        var careless = new Approximation() {
            @Override
            public String name() {
                return "careless";
            }

            @Override
            public MeanWaits meanWaits(PollingSystem system) {
                double[] waits =
                        Approximations.interpolation().meanWaits(system).toArray();
                waits[0] += 1;
                return MeanWaits.of(waits);
            }
        };

        assertThat(kept(careless)).doesNotContain("TIME_UNIT", "ROTATION").contains("HEAVY_TRAFFIC");
    }

    private static String kept(Approximation formula) {
        return Arrays.stream(Limit.values())
                .filter(deviations(formula)::keeps)
                .map(Limit::name)
                .collect(joining(" "));
    }

    private static Deviations deviations(Approximation formula) {
        return Deviations.of(Predictor.of(formula, 1)).get(0);
    }
}
