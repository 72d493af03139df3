package org.pollinglab.cli.options;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.occupancy.Stock;
import org.pollinglab.model.PollingSystem;
import picocli.CommandLine.Option;

/** The stock of a plant that makes to stock. */
public final class StockOption {
    @Option(
            names = "--fill-rate",
            paramLabel = "SHARE",
            converter = Values.Share.class,
            description =
                    "Find the least base stock of each product that meets this share of its demand at once, such as 95%%.")
    private @Nullable Double fillRate;

    public boolean isWanted() {
        return fillRate != null;
    }

    /** The fill rate, or NaN if none is wanted. A model that cannot have one is refused. */
    public double fillRateOf(PollingSystem system, Path file) {
        return fillRate == null
                ? Double.NaN
                : BadInputException.at(file.toString(), () -> {
                    Stock.requireFit(system);
                    return requireNonNull(fillRate);
                });
    }
}
