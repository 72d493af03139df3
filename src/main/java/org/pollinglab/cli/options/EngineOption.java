package org.pollinglab.cli.options;

import org.jspecify.annotations.Nullable;
import org.pollinglab.simulation.Engine;
import picocli.CommandLine.Option;

/** Which engine simulates. */
public final class EngineOption {
    @Option(
            names = "--engine",
            paramLabel = "ENGINE",
            order = 511,
            description =
                    "fast (the default); event for the same on SSJ's event list; or reference for a textbook SSJ model of the paper's systems.")
    @Nullable
    Engine named;

    public Engine chosen() {
        return named == null ? Engine.FAST : named;
    }
}
