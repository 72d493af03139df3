package org.pollinglab.io;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Brings a table's columns to one unit of time: that of the service time, or seconds if service is a rate. */
final class TableUnits {
    private final Map<String, Double> factors = new HashMap<>();

    TableUnits(Table table, Notes notes) {
        Map<String, Unit> units = new LinkedHashMap<>();
        List<String> bare = new ArrayList<>();
        for (String column : table.knownColumns()) {
            boolean isRate = ModelColumns.RATES.contains(column);
            String heading = Spelling.quote(table.heading(column));
            if (isRate || ModelColumns.TIMES.contains(column)) {
                BadInputException.at(table.place(), () -> Unit.of(table.heading(column)))
                        .ifPresentOrElse(unit -> units.put(column, unit), () -> bare.add(heading));
                if (units.containsKey(column) && units.get(column).isRate() != isRate) {
                    throw table.error(heading + " is read as " + column + ", which is "
                            + (isRate ? "a rate, but its unit is a time" : "a time, but its unit is a rate")
                            + "; correct the unit, or name the column "
                            + (isRate ? column.replace("_rate", "_mean") : "for what it holds"));
                }
            } else if (column.matches(".*cv|batch") && Unit.isIn(table.heading(column))) {
                throw table.error(heading + " is read as " + column
                        + ", a plain number; leave out the brackets, and give no percentage");
            }
        }
        if (units.isEmpty()) {
            return;
        }
        if (!bare.isEmpty()) {
            throw table.error("some headings have a unit, but not " + Spelling.list(bare)
                    + "; add it, as in 'switchover_mean (s)'");
        }
        requireOneThingCounted(table, units);
        boolean isOnePeriod =
                units.values().stream().map(Unit::period).distinct().count() == 1;
        Unit first = units.values().iterator().next();
        Unit target = units.getOrDefault(
                "service_mean", isOnePeriod && first.seconds().isEmpty() ? first : Unit.SECOND);
        List<String> converted = new ArrayList<>();
        units.forEach((column, unit) -> {
            double length = BadInputException.at(table.place(), () -> unit.in(target));
            factors.put(column, unit.isRate() ? 1 / length : length);
            if (length != 1) {
                converted.add(Spelling.quote(table.heading(column))
                        + (unit.isRate() == length > 1 ? " is divided by " : " is multiplied by ")
                        + Digits.full(Digits.rounded(Math.max(length, 1 / length), 12)));
            }
        });
        notes.note()
                .accept(table.place() + ": all times and results are in " + target.period() + "s"
                        + converted.stream().map(text -> "; " + text).collect(joining()));
        if (!isOnePeriod
                && units.values().stream().anyMatch(unit -> unit.seconds().orElse(0) >= 86_400)) {
            notes.warning()
                    .accept(
                            table.place()
                                    + ": a day is taken as 24 hours of operation, and a week as 7 days; if the server works less, give hours");
        }
    }

    double number(Table.Row row, String column) {
        return row.number(column) * factors.getOrDefault(column, 1.0);
    }

    private static void requireOneThingCounted(Table table, Map<String, Unit> units) {
        List<String> counted = units.values().stream()
                .map(Unit::counted)
                .filter(thing -> !thing.isEmpty())
                .distinct()
                .toList();
        if (counted.size() > 1) {
            throw table.error("one rate counts " + Spelling.quote(counted.get(0)) + " and the other "
                    + Spelling.quote(counted.get(1)) + "; convert one, or use the same word if they are the same");
        }
    }
}
