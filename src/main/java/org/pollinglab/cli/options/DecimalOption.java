package org.pollinglab.cli.options;

import org.pollinglab.Conventions.Decimal;
import picocli.CommandLine.Option;

/** How to read the numbers in a user's file. */
public final class DecimalOption {
    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            order = 800,
            description = "point or comma: the decimal mark, where the file leaves it open.")
    public Decimal decimal = Decimal.AUTO;
}
