package org.pollinglab.cli.options;

import java.nio.file.Path;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.cli.console.Console;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import picocli.CommandLine.Option;

/** How to read a model file. */
public final class ModelOptions {
    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = 800,
            description = "point or comma: the decimal mark, where the file leaves it open.")
    public Decimal decimal = Decimal.AUTO;

    public PollingSystem read(Path file, Console console) {
        return ModelFiles.read(file, new Conventions(decimal, Dates.AUTO), console.notes());
    }
}
