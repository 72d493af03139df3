package org.pollinglab.cli;

import java.nio.file.Path;
import org.pollinglab.cli.options.ModelOptions;
import org.pollinglab.cli.options.SimulationOptions;
import org.pollinglab.model.PollingSystem;
import picocli.CommandLine.Mixin;

/** A command that reads the user's models, and may simulate them. */
abstract class SimulatingCommand extends PrintingCommand {
    @Mixin
    final SimulationOptions simulation = new SimulationOptions(plugins);

    @Mixin
    final ModelOptions models = new ModelOptions();

    PollingSystem read(Path file) {
        return models.read(file, output);
    }
}
