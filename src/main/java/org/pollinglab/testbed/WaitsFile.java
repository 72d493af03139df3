package org.pollinglab.testbed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Writing;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** True waits as CSV, a row per queue, with every built-in approximation beside them. */
final class WaitsFile {
    private static final int MOST_MEGABYTES = 1000;
    private static final List<String> READ = Stream.concat(
                    Traits.KEYS.stream(), Stream.of("queue", "mean_wait", "half_width"))
            .toList();

    private WaitsFile() {}

    static Stream<String> lines(List<Truth> truths) {
        List<Object> header = new ArrayList<>(READ);
        Approximations.all().forEach(method -> header.add(method.name()));
        header.add("case");
        List<Case> cases = truths.stream().map(Truth::of).toList();
        List<Entrant> methods = Approximations.all().stream()
                .map(method -> Entrant.evaluate(method, cases))
                .toList();
        return Stream.concat(Stream.of(Writing.csvLine(header)), truths.stream().map(truth -> rows(truth, methods)));
    }

    private static String rows(Truth truth, List<Entrant> methods) {
        var text = new StringBuilder();
        for (int queue = 0; queue < truth.waits().size(); queue++) {
            Estimate wait = truth.waits().get(queue);
            List<Object> row = new ArrayList<>(truth.of().traits().values());
            row.addAll(List.of(queue + 1, wait.value(), wait.halfWidth()));
            for (Entrant method : methods) {
                // Last digits of exp and log differ between processors, and shards must merge to the same bytes.
                row.add(Digits.rounded(method.prediction(truth.of(), queue), 12));
            }
            row.add(truth.of().number());
            text.append(Writing.csvLine(row));
        }
        return text.toString();
    }

    /** The truths of exactly these cases. */
    static List<Truth> read(Path file, List<Case> cases) {
        var columns = Columns.of(Stream.concat(READ.stream(), Stream.of("case")).toList(), Map.of());
        Table table = Table.open(file, MOST_MEGABYTES, columns, Decimal.POINT, note -> {});
        Stream.of("case", "queue", "load", "mean_wait", "half_width").forEach(table::require);
        var index = new CaseIndex(cases);
        Map<CaseIndex.Place, Estimate> waits = new HashMap<>();
        table.forEach(row -> {
            CaseIndex.Place place = index.of(row)
                    .orElseThrow(() -> row.error("case", "the plan in run.json has no such case and queue"));
            if (row.number("load") != index.get(place).traits().load()) {
                throw row.error("load", "does not match the plan in run.json");
            }
            if (waits.put(place, estimate(row)) != null) {
                throw row.error("case", "a second row for the same case and queue");
            }
        });
        return cases.stream()
                .map(of -> new Truth(
                        of,
                        IntStream.range(0, of.system().size())
                                .mapToObj(
                                        queue -> Optional.ofNullable(waits.get(new CaseIndex.Place(of.number(), queue)))
                                                .orElseThrow(() -> new BadInputException(file + ": has no row for case "
                                                        + of.number() + ", queue " + (queue + 1))))
                                .toList(),
                        List.of()))
                .toList();
    }

    private static Estimate estimate(Table.Row row) {
        if (row.text("half_width").equals("Infinity")) {
            // The cap on customers stopped the run before it had served anybody here.
            return new Estimate(Double.NaN, Double.POSITIVE_INFINITY);
        }
        if (row.number("half_width") < 0) {
            throw row.error("half_width", "must be at least 0");
        }
        return new Estimate(row.number("mean_wait"), row.number("half_width"));
    }
}
