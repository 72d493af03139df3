package org.pollinglab.testbed;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;
import org.pollinglab.testbed.truth.Truth;

/** How often the intervals of the paper's cells hold those of results/paper, over runs that are ten times as coarse. */
public final class CellCoverage {
    private static final int SEEDS = 8;

    private CellCoverage() {}

    public static void main(String[] arguments) {
        Run stored = StoredRuns.readWhole(Path.of("results/paper"));
        // Two queues have the largest errors, and the fewest waits to a cell.
        List<Truth> reference = stored.truths().stream()
                .filter(truth -> truth.subject().system().size() == 2)
                .toList();
        MethodSet methods = MethodSet.builtIn(stored, Parallel.allCores());
        Function<List<Truth>, List<ErrorTable.Cell>> cells =
                truths -> PaperTables.of(stored, methods.board(Measure.MEAN, truths)).stream()
                        .flatMap(table -> table.cells().stream())
                        .toList();
        List<ErrorTable.Cell> expected = cells.apply(reference);
        for (int seed = 2; seed < 2 + SEEDS; seed++) {
            var setup = new Setup(Plan.paper(), seed, 0.01, 0.02, Simulation.DEFAULT_MAX_CUSTOMERS, Shard.WHOLE);
            List<ErrorTable.Cell> found = cells.apply(
                    Parallel.map(reference, Parallel.allCores(), truth -> new TrueWaits(setup).of(truth.subject(), 1)));
            int[] simulated = IntStream.range(0, found.size())
                    .filter(cell -> found.get(cell).halfWidth() > 0
                            || found.get(cell).value() != expected.get(cell).value())
                    .toArray();
            long held = Arrays.stream(simulated)
                    .filter(cell -> Math.abs(
                                    found.get(cell).value() - expected.get(cell).value())
                            <= found.get(cell).halfWidth())
                    .count();
            System.out.println("seed " + seed + ": " + held + " of " + simulated.length);
        }
    }
}
