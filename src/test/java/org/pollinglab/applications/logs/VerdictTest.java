package org.pollinglab.applications.logs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.benchmark.FitVerdicts;
import org.pollinglab.simulation.Estimate;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "10,1,10000,10.5,AGREE",
        "0,0,1000,0,AGREE",
        "10,0,100000,13,DISAGREE",
        "0,0,1000,17.5,DISAGREE",
        "3.6,0.8,1000,12.3,DISAGREE",
        "9.3,2,1000,7.2,TOO_LITTLE_DATA",
        "10,4,1000,10,TOO_LITTLE_DATA",
        "6,0.5,50,12,TOO_LITTLE_DATA",
        "10,0,5,10,TOO_LITTLE_DATA"
    })
    void bothAnswersTakeEvidence(double observed, double halfWidth, int customers, double model, Verdict verdict) {
        assertThat(Verdict.of(
                        new Estimate(observed, halfWidth), customers, new Estimate(model, 0), 1e-3, 5.0 * customers))
                .isEqualTo(verdict);
    }

    @Test
    @Tag("long")
    void itSeldomErrsAndMostlyDecidesOnALongLog(@TempDir Path directory) {
        var tally = new FitVerdicts.Tally();
        FitVerdicts.judge(FitVerdicts.SYSTEMS.get(1), 0.5, 5000, 20, directory, tally);

        assertThat(List.of(
                        tally.agreesWithTooLong,
                        tally.agreesWithTooShort,
                        tally.disagreesWithTrue,
                        tally.disagreesWithFitted))
                .allMatch(errors -> errors <= 0.05 * tally.verdicts);
        assertThat(Math.min(tally.agreesWithTrue, tally.disagreesWithDouble)).isGreaterThan(tally.verdicts / 2);
    }
}
