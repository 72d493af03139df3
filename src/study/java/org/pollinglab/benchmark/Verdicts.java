package org.pollinglab.benchmark;

import java.nio.file.Path;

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
                    FitVerdicts.judge(
                            FitVerdicts.SYSTEMS.get(system),
                            load,
                            customers,
                            LOGS,
                            Path.of("target/verdicts"),
                            cell,
                            all);
                    System.out.println(
                            "system " + (system + 1) + ", load " + load + ", " + customers + " customers: " + cell);
                }
            }
            System.out.println("all with " + customers + " customers: " + all);
        }
    }
}
