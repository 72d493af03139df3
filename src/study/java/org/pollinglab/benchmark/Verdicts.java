package org.pollinglab.benchmark;

import static java.util.stream.Collectors.joining;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Scratch;
import org.pollinglab.applications.logs.FittedLog;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.applications.logs.Verdict;
import org.pollinglab.applications.transients.History;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/** Measures how often {@code fit} agrees with a model whose waits are 30% off, and disagrees with the true or the fitted model. */
public final class Verdicts {
    private static final int LOGS = 100;





    private Verdicts() {}

    public static void main(String[] arguments) {
        for (int customers : new int[] {200, 2000, 20_000}) {
            var all = new FitVerdicts.Tally();
            for (int system = 0; system < FitVerdicts.SYSTEMS.size(); system++) {
                for (double load : new double[] {0.5, 0.7, 0.9}) {
                    var cell = new FitVerdicts.Tally();
                    FitVerdicts.judge(FitVerdicts.SYSTEMS.get(system), load, customers, LOGS, Path.of("target/verdicts"), cell, all);
                    System.out.println(
                            "system " + (system + 1) + ", load " + load + ", " + customers + " customers: " + cell);
                }
            }
            System.out.println("all with " + customers + " customers: " + all);
        }
    }






}
