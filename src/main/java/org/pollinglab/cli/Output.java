package org.pollinglab.cli;

import java.util.function.Supplier;
import org.pollinglab.report.Listing;
import picocli.CommandLine.Option;

/** The console of a command that prints results. */
final class Output extends Console {
    @Option(names = "--format", paramLabel = "FORMAT", order = 900, description = "table (the default), csv or json.")
    private Listing.Format format = Listing.Format.TABLE;

    void print(Supplier<String> forPeople, Supplier<Listing> forPrograms) {
        print(
                switch (format) {
                    case TABLE -> forPeople.get();
                    case CSV -> forPrograms.get().csv();
                    case JSON -> forPrograms.get().json();
                });
    }

    /** Part of the results, ahead of the rest. A program reads one listing, so it is not given this. */
    void preview(String forPeople) {
        if (format == Listing.Format.TABLE) {
            print(forPeople + "\n");
        } else {
            status(forPeople);
        }
    }
}
