package org.pollinglab.cli.options;

import java.nio.file.Path;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.cli.console.Console;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import picocli.CommandLine.Option;

/** How to read a model file. */
public final class ModelOptions {
    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = 800,
            description = "point or comma: the decimal mark, where the file leaves it open.")
    public Decimal decimal = Decimal.AUTO;

    /** Where else to turn with a model that is unstable. */
    public static final String IF_UNSTABLE =
            "; transient shows its course, and capacity the load at which it is stable";

    public PollingSystem read(Path file, Console console) {
        try {
            return readEvenIfUnstable(file, console).stable();
        } catch (UnstableException unstable) {
            throw new BadInputException(file + ": " + unstable.getMessage() + IF_UNSTABLE);
        }
    }

    public PollingSystem readEvenIfUnstable(Path file, Console console) {
        return ModelFiles.readEvenIfUnstable(file, new Conventions(decimal, Dates.AUTO), console.notes());
    }
}
