package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.StoredRuns;

class WeakSpotTest {
    private static final List<Errors.Miss> MISSES = Stream.of("results/paper", "results/random")
            .map(Path::of)
            .map(StoredRuns::readWhole)
            .flatMap(run -> new Errors(
                            PredictionSet.evaluate(Approximations.interpolation(), Measure.MEAN, run.cases(), 1),
                            run.truths())
                    .misses())
            .toList();

    @ParameterizedTest
    @EnumSource
    void theQuotedErrorsAreThoseOfTheCommittedRuns(WeakSpot spot) {
        DoubleSummaryStatistics there = sizes(spot::isIn);
        assertThat(List.of(spot.meanError, spot.largestError))
                .containsExactly(Digits.rounded(100 * there.getAverage(), 2), Digits.rounded(100 * there.getMax(), 2));
        assertThat(there.getAverage()).isGreaterThan(sizes(any -> true).getAverage());
    }

    @Test
    void theSurveyedRangesHoldTheCommittedRuns() {
        assertThat(MISSES)
                .allMatch(miss ->
                        SurveyedRanges.departure(miss.subject().system(), false).isEmpty());
    }

    @Test
    void anErrorIsQuotedOnlyInsideThoseRanges() {
        assertThat(WeakSpot.warnings(Systems.withArrivalScv(Systems.a(), 3)))
                .singleElement()
                .asString()
                .contains("in a sample", "its largest 60%")
                .doesNotContain("worst");
        assertThat(String.join("\n", WeakSpot.warnings(Systems.withArrivalScv(Systems.a(), 100))))
                .contains("outside the ranges", "an arrival SCV is 100, not 0.2 to 4")
                .doesNotContain("%");
    }

    /** The formula is exact for M/G/1, and for symmetric systems with Poisson arrivals. */
    @Test
    void thereIsNoWarningWhereTheFormulaIsExact() {
        assertThat(WeakSpot.warnings(PollingSystem.of(Systems.poisson("a", 0.5)
                        .service(Distribution.fit(1, 30))
                        .switchover(Distribution.ZERO))))
                .isEmpty();
        assertThat(WeakSpot.warnings(
                        Systems.withSwitchover(Systems.symmetric(3, 0.2, Discipline.GATED), Distribution.fit(0.01, 5))))
                .isEmpty();
    }

    private static DoubleSummaryStatistics sizes(Predicate<PollingSystem> wanted) {
        return MISSES.stream()
                .filter(miss -> wanted.test(miss.subject().system()))
                .mapToDouble(Errors.Miss::size)
                .summaryStatistics();
    }

    @Test
    void anOrdinarySystemGetsNoWarning() {
        assertThat(WeakSpot.warnings(Systems.a())).isEmpty();
    }
}
