package org.pollinglab.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.Entrant;
import org.pollinglab.testbed.Errors;
import org.pollinglab.testbed.RunDirectory;

class WeakSpotTest {
    private static final Errors ERRORS = new Errors(Stream.of("results/paper", "results/random")
            .map(Path::of)
            .map(RunDirectory::readWhole)
            .flatMap(run -> Errors.of(
                    Entrant.evaluate(
                            Approximations.interpolation(), run.setup().plan().cases()),
                    run.truths())
                    .misses()
                    .stream())
            .toList());

    @ParameterizedTest
    @EnumSource
    void theQuotedErrorsAreThoseOfTheCommittedRuns(WeakSpot spot) {
        Errors there = ERRORS.where(each -> spot.isIn(each.system()));

        assertThat(List.of(spot.meanError, spot.worstError))
                .containsExactly(Digits.rounded(100 * there.mean(), 2), Digits.rounded(100 * there.worst(), 2));
        assertThat(there.mean()).isGreaterThan(ERRORS.mean());
    }

    @Test
    void anOrdinarySystemGetsNoWarning() {
        assertThat(WeakSpot.warnings(Systems.a())).isEmpty();
    }
}
