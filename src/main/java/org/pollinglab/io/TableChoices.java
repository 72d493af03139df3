package org.pollinglab.io;

import java.util.List;
import java.util.Map;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Columns;

/**
 * What the user has said to settle how a model's table is read.
 *
 * @param columns for some keys, the heading of the column that holds it
 * @param ignored the names of the columns, rows and tabs that are no part of the model
 * @param sheet the tab that holds the queues, or empty
 * @param hoursPerDay the working hours of a day, or NaN
 * @param areForSeveralFiles whether a name that this file lacks may be meant for another
 * @param needsSpreads whether the question is one for which the table must state the spread of its times
 */
public record TableChoices(
        Decimal decimal,
        Map<String, String> columns,
        List<String> ignored,
        String sheet,
        double hoursPerDay,
        boolean areForSeveralFiles,
        boolean needsSpreads) {
    /** No choice but the decimal mark. */
    public static TableChoices of(Decimal decimal) {
        return new TableChoices(decimal, Map.of(), List.of(), "", Double.NaN, false, false);
    }

    /** Whether a row or a tab of this name is left out. */
    boolean ignores(String name) {
        return ignored.stream().anyMatch(given -> given.strip().equalsIgnoreCase(name.strip()));
    }

    boolean ignoresColumn(String heading) {
        return ignored.stream().anyMatch(given -> Columns.isCalled(heading, given));
    }

    boolean namesAnything() {
        return !columns.isEmpty() || !ignored.isEmpty() || !sheet.isEmpty();
    }
}
