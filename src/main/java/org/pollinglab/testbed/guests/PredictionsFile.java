package org.pollinglab.testbed.guests;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Traits;
import org.pollinglab.testbed.scoring.Entrant;
import org.pollinglab.testbed.storage.CaseIndex;
import org.pollinglab.testbed.storage.SystemsFile;

/** Predictions from any language: the columns {@code case} and {@code queue}, and a column per method. */
public final class PredictionsFile {
    private static final int MOST_MEGABYTES = 1000;
    private static final Pattern NON_FINITE = Pattern.compile(
            "(?i)[+-]?(nan|na|n/a|inf|infinity|null|none|#.*|[\\d.]+e\\+?(30[89]|3[1-9]\\d|[4-9]\\d\\d|\\d{4,}))");

    /** Headings that name no method, so the file's name does. */
    private static final Set<String> NAMELESS = Set.of("mean_wait", "prediction", "wait");

    private PredictionsFile() {}

    public static List<Entrant> read(Path file, List<Case> cases, Decimal decimal, Consumer<String> notes) {
        // Columns copied along from systems.csv or waits.csv are known, and so are not taken for methods.
        List<String> known = Stream.of(SystemsFile.COLUMNS, Traits.KEYS, List.of("half_width"))
                .flatMap(List::stream)
                .distinct()
                .toList();
        Table table = Table.open(file, MOST_MEGABYTES, Columns.of(known, Map.of()), decimal, notes);
        table.require("case");
        table.require("queue");
        Map<String, Entrant> entrants = new LinkedHashMap<>();
        for (String heading : table.otherColumns()) {
            if (table.otherColumns().size() > 1 && holdsRemarks(table, heading)) {
                notes.accept(file + ": ignored the column " + Spelling.quote(heading) + ", which holds no numbers");
                continue;
            }
            boolean nameless =
                    NAMELESS.contains(heading.toLowerCase(Locale.ROOT).replace(' ', '_'));
            if (entrants.put(heading, new Entrant(nameless ? WholeFiles.stem(file) : heading, Measure.MEAN)) != null) {
                throw table.error("two columns are named " + Spelling.quote(heading));
            }
        }
        if (entrants.isEmpty()) {
            throw table.error("expected a column of predictions beside case and queue");
        }
        var index = new CaseIndex(cases);
        var strays = new AtomicInteger();
        table.forEach(row -> index.of(row)
                .ifPresentOrElse(
                        place -> entrants.forEach((heading, entrant) -> {
                            if (row.has(heading)) {
                                entrant.predict(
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
        int waits = cases.stream().mapToInt(each -> each.system().size()).sum();
        entrants.values().forEach(entrant -> entrant.countMissing(waits));
        return List.copyOf(entrants.values());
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
