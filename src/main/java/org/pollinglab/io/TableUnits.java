package org.pollinglab.io;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.model.Units;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Brings a table's columns to one unit of time: that of the service time, or seconds if service is a rate. */
final class TableUnits {
    /** A column's unit is that of its heading, or else of the first cell that has one. */
    private final Map<String, Unit> units = new LinkedHashMap<>();

    private final Table table;
    private final Unit target;

    TableUnits(Table table, List<Table.Row> rows, Set<String> unread, Notes notes) {
        this.table = table;
        List<String> bare = new ArrayList<>();
        for (String column : table.knownColumns()) {
            if (unread.contains(column)) {
                continue;
            }
            boolean isRate = ModelColumns.RATES.contains(column);
            String heading = Spelling.quote(table.heading(column));
            if (isRate || ModelColumns.TIMES.contains(column)) {
                BadInputException.at(table.place(), () -> Unit.of(table.heading(column)))
                        .or(() -> rows.stream()
                                .flatMap(row -> Unit.inCell(row.text(column)).stream())
                                .findFirst())
                        .ifPresentOrElse(unit -> units.put(column, unit), () -> {
                            if (rows.stream().anyMatch(row -> row.has(column))) {
                                bare.add(heading);
                            }
                        });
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
            this.target = Unit.SECOND;
            return;
        }
        if (!bare.isEmpty()) {
            throw table.error("some columns have a unit, but not " + Spelling.list(bare)
                    + "; add it, as in 'switchover_mean (s)'");
        }
        requireOneThingCounted(table, units);
        boolean isOnePeriod =
                units.values().stream().map(Unit::period).distinct().count() == 1;
        Unit first = units.values().iterator().next();
        this.target = units.getOrDefault(
                "service_mean", isOnePeriod && first.seconds().isEmpty() ? first : Unit.SECOND);
        List<String> converted = new ArrayList<>();
        units.forEach((column, unit) -> {
            double length = BadInputException.at(table.place(), () -> unit.in(target));
            if (length != 1 && Unit.isIn(table.heading(column))) {
                converted.add(Spelling.quote(table.heading(column))
                        + (unit.isRate() == length > 1 ? " is divided by " : " is multiplied by ")
                        + Digits.full(Digits.rounded(Math.max(length, 1 / length), 12)));
            }
        });
        notes.detail()
                .accept(table.place() + ": all times are read in " + target.period() + "s"
                        + converted.stream().map(text -> "; " + text).collect(joining()));
        List<Double> periods = Stream.concat(
                        units.values().stream(),
                        rows.stream()
                                .flatMap(row -> units.keySet().stream().map(row::text))
                                .flatMap(text -> Unit.inCell(text).stream()))
                .map(unit -> unit.seconds().orElse(0))
                .distinct()
                .toList();
        if (periods.size() > 1 && Collections.max(periods) >= 86_400) {
            notes.warning()
                    .accept(
                            table.place()
                                    + ": a day is taken as 24 hours of operation, and a week as 7 days; if the server works less, give hours");
        }
    }

    double number(Table.Row row, String column) {
        Unit usual = units.get(column);
        if (usual == null) {
            return row.number(column);
        }
        double figure = row.figure(column);
        Optional<Unit> own = Unit.inCell(row.text(column));
        if (own.isEmpty() && figure != 0 && !Unit.isIn(table.heading(column))) {
            throw row.error(column, "other cells of this column have a unit, so this one needs one too");
        }
        Unit unit = own.orElse(usual);
        if (unit.isRate() != usual.isRate()
                || !(unit.counted().isEmpty()
                        || usual.counted().isEmpty()
                        || unit.counted().equals(usual.counted()))) {
            throw row.error(column, "the unit of " + Spelling.quote(row.text(column)) + " does not fit the column's");
        }
        double length = row.parse(column, any -> unit.in(target));
        return figure * (unit.isRate() ? 1 / length : length);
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

    Units ofModel() {
        Unit rate = units.getOrDefault("arrival_rate", target);
        return units.isEmpty()
                ? Units.NONE
                : new Units(
                        target.period(),
                        (rate.counted().isEmpty() ? "per " : rate.counted().replaceFirst("^pc$", "pcs") + "/")
                                + Units.symbol(rate.period()),
                        rate.in(target));
    }
}
