package org.pollinglab.testbed.external;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Memory;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.CaseIndex;
import org.pollinglab.testbed.storage.SystemsFile;

/** Predictions from any language: the columns {@code case} and {@code queue}, and a column per method and measure. */
public final class PredictionsFile {

    private static final int MOST_MEGABYTES = 1000;
    private static final int MOST_COLUMNS = 100;
    private static final Pattern NON_FINITE = Pattern.compile(
            "(?i)[+-]?(nan|na|n/a|inf|infinity|null|none|#.*|[\\d.]+e\\+?(30[89]|3[1-9]\\d|[4-9]\\d\\d|\\d{4,}))");

    /** Other words for the mean. */
    private static final Set<String> NAMELESS = Set.of("prediction", "wait");

    private PredictionsFile() {}

    /**
     * A set of predictions for each column of these measures. A heading is a method's name for the mean, {@code NAME:MEASURE} for any
     * measure, or a measure alone, which is then that of the method called {@code unnamed}.
     */
    public static List<PredictionSet> read(
            Path file,
            String unnamed,
            List<Case> cases,
            List<Measure> measures,
            Decimal decimal,
            Consumer<String> notes,
            Consumer<String> unwantedColumns) {
        // Columns copied along from systems.csv or waits.csv are known, and so are not taken for methods.
        List<String> known = Stream.of(SystemsFile.COLUMNS, Factors.KEYS, List.of("half_width", "model"))
                .flatMap(List::stream)
                .distinct()
                .toList();
        Table table = Table.open(file, MOST_MEGABYTES, Columns.of(known, Map.of()), decimal, notes);
        table.require("case");
        table.require("queue");
        int columns = table.otherColumns().size();
        if (columns > MOST_COLUMNS) {
            throw table.error(
                    "has " + Digits.count(columns) + " columns of predictions, and the limit is " + MOST_COLUMNS);
        }
        Memory.require(columns * PredictionSet.bytesFor(cases), file + ": " + columns + " columns of predictions");
        Map<String, PredictionSet> predictionSets = new LinkedHashMap<>();
        for (String heading : table.otherColumns()) {
            if (table.otherColumns().size() > 1 && holdsRemarks(table, heading)) {
                notes.accept(file + ": ignored the column " + Spelling.quote(heading) + ", which holds no numbers");
                continue;
            }
            PredictionSet set = predicted(heading, unnamed);
            if (predictionSets.values().stream()
                    .anyMatch(other ->
                            other.name().equals(set.name()) && other.measure().equals(set.measure()))) {
                throw table.error("two columns are named " + Spelling.quote(heading));
            }
            predictionSets.put(heading, set);
        }
        if (predictionSets.isEmpty()) {
            throw table.error("expected a column of predictions beside case and queue");
        }
        predictionSets.entrySet().removeIf(column -> {
            boolean unwanted = !measures.contains(column.getValue().measure());
            if (unwanted) {
                unwantedColumns.accept(file + ": ignored the column " + Spelling.quote(column.getKey())
                        + ", since the run has no such measure");
            }
            return unwanted;
        });
        var index = new CaseIndex(cases);
        var strays = new AtomicInteger();
        table.forEach(row -> index.of(row)
                .ifPresentOrElse(
                        place -> predictionSets.forEach((heading, set) -> {
                            if (row.has(heading)) {
                                set.predict(
                                        index.get(place),
                                        place.queue(),
                                        NON_FINITE.matcher(row.text(heading)).matches()
                                                ? Double.NaN
                                                : row.number(heading));
                            }
                        }),
                        strays::incrementAndGet));
        if (strays.get() > 0) {
            notes.accept(file + ": ignored " + Digits.count(strays.get())
                    + " rows whose case or queue the run does not have; both count from 1");
        }

        return List.copyOf(predictionSets.values());
    }

    /** R and MATLAB allow no colon in a heading, and write {@code mine:sd} as {@code mine.sd} or {@code mine_sd}. */
    private static PredictionSet predicted(String given, String unnamed) {
        String heading = given.contains(":")
                ? given
                : given.replaceFirst("(?i)(?<=.)[._](sd|sd_wait|loss|p\\d{1,2})(?:[._](\\d+))?$", ":$1.$2")
                        .replaceFirst("(:.*)\\.$", "$1");
        int colon = heading.lastIndexOf(':');
        String last =
                heading.substring(colon + 1).strip().toLowerCase(Locale.ROOT).replace(' ', '_');
        return (NAMELESS.contains(last) ? Optional.of(Measure.MEAN) : Measure.find(last))
                .map(measure -> new PredictionSet(
                        colon > 0 ? heading.substring(0, colon).strip() : unnamed, measure))
                .orElseGet(() -> new PredictionSet(given, Measure.MEAN));
    }

    /** Text and not one number. A column that is merely empty or not finite is a method that failed. */
    private static boolean holdsRemarks(Table table, String heading) {
        var remarks = new AtomicBoolean();
        table.scan(row -> {
            String text = row.text(heading);
            if (Numbers.isNumber(text)) {
                remarks.set(false);
                return false;
            }
            if (!text.isEmpty() && !NON_FINITE.matcher(text).matches()) {
                remarks.set(true);
            }
            return true;
        });
        return remarks.get();
    }
}
