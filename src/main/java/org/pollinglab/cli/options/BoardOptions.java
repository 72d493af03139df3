package org.pollinglab.cli.options;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which part of a run to rank. */
public final class BoardOptions extends WhereOption {

    @Option(
            names = "--by-class",
            order = 301,
            description = "Rank within each class of system: by discipline, routing, and Poisson or not.")
    public boolean byClass;

    @Option(names = "--only", split = ",", paramLabel = "METHOD", order = 302, description = "Show only these methods.")
    public List<String> only = new ArrayList<>();
}
