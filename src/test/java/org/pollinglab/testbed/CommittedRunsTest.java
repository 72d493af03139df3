package org.pollinglab.testbed;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.paper.Agreement;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;

/** The runs in results/ bear out the paper and the docs. */
class CommittedRunsTest {
    private static final Run PAPER = StoredRuns.readWhole(Path.of("results/paper"));
    private static final Leaderboard BOARD = boardOf(PAPER);

    @Test
    void theTablesMatchThePaperApartFromItsNoiseAtHeavyLoad() {
        int compared = 0;
        for (ErrorTable table : PaperTables.of(PAPER, BOARD)) {
            for (ErrorTable.Cell cell : table.cells().stream()
                    .filter(each -> !Double.isNaN(each.published()))
                    .toList()) {
                String place = table.id() + " " + cell.column();
                double tolerance = place.matches("4 .*|6. .*|[38]b 1")
                        ? 0.00501
                        : table.isBinned()
                                ? 0.7
                                : place.matches("[38]a 0.99")
                                        ? 0.31
                                        : place.matches("5. 0.99|[38][bc] .*") ? 0.15 : 0.05;
                assertThat(cell.value())
                        .as("%s, N = %d", place, cell.queues())
                        .isCloseTo(cell.published(), within(tolerance));
                compared++;
            }
        }
        assertThat(compared).isEqualTo(248);
    }

    /** The two cells are those that an independent experiment with random draws left unexplained. */
    @Test
    void noiseAtHeavyLoadExplainsAllButTwoCells() {
        var agreement = new Agreement(PaperTables.of(PAPER, BOARD));
        assertThat(agreement.unexplainedBy(0, 0.005))
                .map(Object::toString)
                .containsExactly("Table 3(a) at N = 2, column 0.99", "Table 3(b) at N = 2, column 2");
    }

    /** The count is that of the same independent experiment. */
    @Test
    @Tag("long")
    void withComputedWaitsTwentyFourCellsDiffer() {
        Run computed = StoredRuns.readWhole(Path.of("results/paper-numerical"));
        assertThat(new Agreement(PaperTables.of(computed, boardOf(computed))).unexplainedBy(0, 0))
                .hasSize(24);
    }

    /** A right method lies within about 95% of the simulator's 95% intervals. With 10,000 waits in 3000 systems, that share is known to a point. */
    @Test
    @Tag("long")
    void theComputedWaitsLieWithinTheSimulatedIntervals() {
        List<Truth> computed =
                StoredRuns.readWhole(Path.of("results/paper-numerical")).truths();
        var covered = new IntSummaryStatistics();
        for (int place = 0; place < computed.size(); place++) {
            if (computed.get(place).source() == Source.NUMERICAL) {
                List<Estimate> waits = computed.get(place).figures(Measure.MEAN);
                List<Estimate> simulated = PAPER.truths().get(place).figures(Measure.MEAN);
                IntStream.range(0, waits.size())
                        .forEach(queue -> covered.accept(
                                simulated.get(queue).covers(waits.get(queue).value()) ? 1 : 0));
            }
        }
        assertThat(covered.getCount()).isGreaterThan(10_000);
        assertThat(covered.getAverage()).isBetween(0.94, 0.97);
    }

    @Test
    void thePapersClaimsHold() {
        Errors errors = BOARD.errorsOf("interpolation");

        assertThat(errors.where(Family.EXHAUSTIVE.in(true)).count()).isEqualTo(8064);
        assertThat(errors.where(Family.EXHAUSTIVE.in(true)).exactSystems()).isEqualTo(193);
        assertThat(errors.where(Family.TEN_QUEUES.in(true)).mean()).isLessThan(0.005);
        assertThat(errors.where(Family.TEN_QUEUES.in(true)).worst()).isLessThan(0.05);
    }

    @Test
    void refinedKeepsItsRecord() {
        Errors errors = BOARD.errorsOf("refined");

        assertThat(errors.where(Family.EXHAUSTIVE_RENEWAL.in(true)).mean()).isLessThan(0.0025);
        assertThat(errors.where(Family.GATED_RENEWAL.in(true)).mean()).isLessThan(0.003);
        assertThat(errors.worst()).isLessThan(0.05);
    }

    /** Today's formula on the stored truths gives the errors, in percent, that docs/background/validation.md quotes. */
    @ParameterizedTest
    @CsvSource({
        "random, mean, 0.22, 3.5",
        "corners, mean, 1.1, 6.9",
        "tables, mean, 0.22, 4.7",
        "limited, mean, 0.80, 26",
        "branching, mean, 0.59, 14",
        "spread, sd, 0.46, 6.2",
        "spread, p95, 0.42, 3.9",
        "spread, p99, 0.60, 6.9"
    })
    @Tag("long")
    void refinedHasItsDocumentedErrors(String name, String measure, double mean, double largest) {
        Run run = StoredRuns.readWhole(Path.of("results", name));
        var errors = new Errors(
                PredictionSet.evaluate(Approximations.refined(), Measure.parse(measure), run.cases(), 2), run.truths());

        assertThat(List.of(Digits.rounded(100 * errors.mean(), 2), Digits.rounded(100 * errors.worst(), 2)))
                .containsExactly(mean, largest);
    }

    @Test
    @Tag("long")
    void nothingIsJudgedOnATrainingSystem() throws IOException {
        Set<Long> training = fingerprints(Path.of("testbed/training"));

        assertThat(training).isNotEmpty().doesNotContainAnyElementsOf(fingerprints(Path.of("testbed")));
    }

    /** The stored seed gives the stored path, so a change to a sampler, an engine or the estimator shows here. */
    @ParameterizedTest
    @CsvSource({"exhaustive,2,0.3,2", "exhaustive,3,0.7,0.25", "gated,4,0.9,2", "gated,5,0.99,0.25"})
    void simulatingACaseAgainGivesItsStoredWaits(String discipline, int queues, double load, double arrivalScv) {
        Truth stored = PAPER.truths().stream()
                .filter(truth -> truth.subject()
                        .factors()
                        .values()
                        .subList(0, 4)
                        .equals(List.<Object>of(discipline, queues, load, arrivalScv)))
                .findFirst()
                .orElseThrow();

        List<Estimate> again =
                new TrueWaits(PAPER.setup()).of(stored.subject(), 2).figures(Measure.MEAN);

        for (int queue = 0; queue < queues; queue++) {
            Estimate wait = stored.figures(Measure.MEAN).get(queue);
            assertThat(again.get(queue).value()).isCloseTo(wait.value(), within(1e-3 * wait.halfWidth()));
        }
    }

    private static Set<Long> fingerprints(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .flatMap(file -> Plan.read(file).cases().stream())
                    .map(Case::fingerprint)
                    .collect(toSet());
        }
    }

    private static Leaderboard boardOf(Run run) {
        return MethodSet.builtIn(run, 2).board(Measure.MEAN, run.truths());
    }
}
