package org.pollinglab.testbed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Seeds;

/** A case's true mean waits, and what its simulation warned of. A half-width of zero marks an exact wait. */
public record Truth(Case of, List<Estimate> waits, List<String> warnings) {
    /** Exact where that is possible, and otherwise simulated. */
    static Truth find(Case of, Setup setup, int threads) {
        try {
            double[] exact = Approximations.exact().meanWaits(of.system()).toArray();
            return new Truth(
                    of,
                    Arrays.stream(exact).mapToObj(wait -> new Estimate(wait, 0)).toList(),
                    List.of());
        } catch (NotApplicableException needsSimulation) {
            SimulationResult result = BadInputException.at(
                    "case " + of.number(),
                    Simulation.of(of.system())
                            .precision(setup.precision())
                            .maxCustomers(setup.maxCustomers())
                            .seed(Seeds.derive(setup.seed(), of.fingerprint()))
                            .threads(threads)::run);
            return new Truth(
                    of,
                    IntStream.range(0, of.system().size())
                            .mapToObj(result::meanWait)
                            .toList(),
                    result.warnings());
        }
    }

    public boolean isSimulated() {
        return waits.stream().anyMatch(wait -> wait.halfWidth() != 0);
    }
}
