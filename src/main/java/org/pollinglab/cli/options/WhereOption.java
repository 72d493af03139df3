package org.pollinglab.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.BadInputException;
import org.pollinglab.testbed.plan.Selection;
import picocli.CommandLine.Option;

/** Which cases of a run count. */
public class WhereOption {
    @Option(
            names = "--where",
            paramLabel = "KEY=VALUE",
            order = 300,
            description = "Only these cases, as in discipline=gated, queues=2,3 or load=0.5..0.9. May be repeated.")
    private List<String> conditions = new ArrayList<>();

    public Selection selection() {
        return BadInputException.at("--where", () -> Selection.of(conditions));
    }
}
