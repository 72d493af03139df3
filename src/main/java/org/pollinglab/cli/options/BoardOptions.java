package org.pollinglab.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.BadInputException;
import org.pollinglab.testbed.plan.Selection;
import picocli.CommandLine.Option;

/** Which part of a run to rank. */
public final class BoardOptions {
    @Option(
            names = "--where",
            paramLabel = "KEY=VALUE",
            order = 300,
            description = "Only these cases, as in discipline=gated, queues=2,3 or load=0.5..0.9. May be repeated.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--by-class",
            order = 301,
            description = "Rank within each class of system: by discipline, routing, and Poisson or not.")
    public boolean byClass;

    @Option(names = "--only", split = ",", paramLabel = "METHOD", order = 302, description = "Show only these methods.")
    public List<String> only = new ArrayList<>();

    public Selection selection() {
        return BadInputException.at("--where", () -> Selection.of(conditions));
    }
}
