package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.testbed.truth.Truth;

/** What the simulations of a run warned of, as CSV with a row per case and warning. */
final class WarningsFile {
    private static final List<String> COLUMNS = List.of("case", "warning");
    private static final int MOST_MEGABYTES = 1000;

    private WarningsFile() {}

    static Stream<String> lines(List<Truth> truths) {
        return Stream.concat(
                Stream.of(Writing.csvLine(COLUMNS)),
                truths.stream()
                        .flatMap(truth -> truth.warnings().stream()
                                .map(warning ->
                                        Writing.csvLine(List.of(truth.subject().number(), warning)))));
    }

    /** The truths with their warnings. A run without any has no file. */
    static List<Truth> addTo(List<Truth> truths, Path file) {
        if (!Files.exists(file)) {
            return truths;
        }
        Map<Integer, List<String>> byCase = new HashMap<>();
        Table.open(file, MOST_MEGABYTES, Columns.of(COLUMNS, Map.of()), Decimal.POINT, note -> {})
                .forEach(row -> byCase.computeIfAbsent((int) row.number("case"), any -> new ArrayList<>())
                        .add(row.text("warning")));
        return truths.stream()
                .map(truth ->
                        truth.withWarnings(byCase.getOrDefault(truth.subject().number(), List.of())))
                .toList();
    }
}
