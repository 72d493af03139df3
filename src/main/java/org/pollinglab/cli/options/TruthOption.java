package org.pollinglab.cli.options;

import org.pollinglab.testbed.truth.Source;
import picocli.CommandLine.Option;

/** How the true waits are found where none are exact. */
public final class TruthOption {
    /** The sources that a user can choose. */
    enum Choice {
        SIMULATION,
        NUMERICAL
    }

    @Option(
            names = "--truth",
            paramLabel = "METHOD",
            order = 512,
            description =
                    "simulation (the default); or numerical, to compute the mean waits wherever that is quicker than simulating them.")
    private Choice choice = Choice.SIMULATION;

    public Source chosen() {
        return choice == Choice.NUMERICAL ? Source.NUMERICAL : Source.SIMULATION;
    }
}
