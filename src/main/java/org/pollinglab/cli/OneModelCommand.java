package org.pollinglab.cli;

import java.nio.file.Path;
import org.pollinglab.cli.options.MeasureOption;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that asks a question about one measure of one model. */
abstract class OneModelCommand extends SimulatingCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A model in YAML, JSON, CSV or XLSX.")
    Path file;

    @Mixin
    final MeasureOption measure = new MeasureOption();
}
