package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Check;

/** The second opinions on a run's true waits, as CSV with a row per case, queue and method. */
final class ChecksFile {
    private static final List<String> COLUMNS = List.of("case", "queue", "check", "mean_wait", "half_width");
    private static final int MOST_MEGABYTES = 100;

    private ChecksFile() {}

    static Stream<String> lines(List<Check> checks) {
        return Stream.concat(
                Stream.of(Writing.csvLine(COLUMNS)),
                checks.stream()
                        .map(check -> Writing.csvLine(List.of(
                                check.subject().number(),
                                check.queue() + 1,
                                check.by().toString(),
                                check.meanWait().value(),
                                check.meanWait().halfWidth()))));
    }

    /** A run without any checks has no file. */
    static List<Check> read(Path file, List<Case> cases) {
        if (!Files.exists(file)) {
            return List.of();
        }
        var index = new CaseIndex(cases);
        List<Check> checks = new ArrayList<>();
        Table.open(file, MOST_MEGABYTES, Columns.of(COLUMNS, Map.of()), Decimal.POINT, note -> {})
                .forEach(row -> {
                    CaseIndex.Place place = index.of(row)
                            .orElseThrow(() -> row.error("case", "the plan in run.json has no such case and queue"));
                    Check.By by = Arrays.stream(Check.By.values())
                            .filter(each -> each.toString().equals(row.text("check")))
                            .findFirst()
                            .orElseThrow(() -> row.error("check", "expected reference or numerical"));
                    checks.add(new Check(
                            index.get(place),
                            place.queue(),
                            by,
                            new Estimate(row.number("mean_wait"), row.number("half_width"))));
                });
        return checks;
    }
}
