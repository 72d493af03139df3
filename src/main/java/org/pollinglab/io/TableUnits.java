package org.pollinglab.io;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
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

/**
 * Brings a table's columns to one unit of time. That is the unit of the service time, or else of the first time that the table shows. A
 * table of nothing but rates is read in seconds.
 */
final class TableUnits {
    /** A column's unit is that of its heading, or else of the first cell that has one. */
    private final Map<String, Unit> units = new LinkedHashMap<>();

    private final Table table;
    private final List<Table.Row> rows;
    private final double hoursPerDay;

    /** The periods in which the table shows its times. */
    private final Set<String> shown = new LinkedHashSet<>();

    private final Unit target;

    TableUnits(Table table, List<Table.Row> rows, List<Unit> ofChangeovers, double hoursPerDay, Notes notes) {
        this.table = table;
        this.rows = rows;
        this.hoursPerDay = hoursPerDay;
        List<String> bare = new ArrayList<>();
        for (String column : table.knownColumns()) {
            if (ModelColumns.RATES.contains(column) || ModelColumns.TIMES.contains(column)) {
                Optional<Unit> unit = unitsOf(column).findFirst();
                unit.ifPresent(found -> units.put(column, fitting(column, found)));
                if (unit.isEmpty() && rows.stream().anyMatch(row -> row.has(column))) {
                    bare.add(Spelling.quote(table.heading(column)));
                }
            } else {
                requireNoUnit(column);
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
        Stream.concat(
                        units.keySet().stream()
                                .filter(ModelColumns.TIMES::contains)
                                .flatMap(this::shownIn),
                        ofChangeovers.stream())
                .forEach(unit -> shown.add(unit.period()));
        this.target = units.getOrDefault(
                "service_mean",
                shown.isEmpty() ? unitOfRates() : Unit.ofTime(shown.iterator().next()));
        noteConversions(notes);
    }

    /** Refuses brackets after the heading of a plain number, since they could change its meaning. */
    private void requireNoUnit(String column) {
        String heading = table.heading(column);
        if (!Unit.isIn(heading)) {
            return;
        }
        if (column.matches(".*cv")) {
            throw table.error(Spelling.quote(heading) + " is read as " + column
                    + ", a plain number; leave out the brackets, and give no percentage");
        }
        if (column.equals("batch") && !heading.matches("(?i).*[(\\[](pcs|pieces|units|items|parts|veh)[)\\]]")) {
            throw table.error(
                    Spelling.quote(heading) + " is read as batch, a number of customers; leave out the brackets");
        }
    }

    /** The unit of a column's heading, and then those of its cells. */
    Stream<Unit> unitsOf(String column) {
        if (!table.has(column)) {
            return Stream.empty();
        }
        return Stream.concat(
                BadInputException.at(table.place(), () -> Unit.of(table.heading(column))).stream(),
                rows.stream().flatMap(row -> TimeCells.unit(row.text(column)).stream()));
    }

    /** A duration such as 0:03:00 shows no one unit. */
    private Stream<Unit> shownIn(String column) {
        return Stream.concat(
                Unit.of(table.heading(column)).stream(),
                rows.stream().flatMap(row -> Unit.inCell(row.text(column)).stream()));
    }

    private Unit fitting(String column, Unit unit) {
        boolean isRate = ModelColumns.RATES.contains(column);
        if (unit.isRate() != isRate) {
            throw table.error(Spelling.quote(table.heading(column)) + " is read as " + column + ", which is "
                    + (isRate ? "a rate, but its unit is a time" : "a time, but its unit is a rate")
                    + "; correct the unit, or name the column "
                    + (isRate ? column.replace("_rate", "_mean") : "for what it holds"));
        }
        return unit;
    }

    /** Rates that are all per day, or per some longer period, stay so, since its length in seconds is unknown. */
    private Unit unitOfRates() {
        List<String> periods =
                units.values().stream().map(Unit::period).distinct().toList();
        Unit first = Unit.ofTime(periods.get(0));
        return periods.size() == 1 && first.seconds().orElse(Double.POSITIVE_INFINITY) > 3600 ? first : Unit.SECOND;
    }

    private void noteConversions(Notes notes) {
        var text = new StringBuilder(table.place() + ": all times are read in " + target.period() + "s");
        units.forEach((column, unit) -> {
            String heading = Spelling.quote(table.heading(column));
            double length = BadInputException.at(table.place() + ", " + heading, () -> length(unit));
            if (length != 1 && Unit.isIn(table.heading(column))) {
                text.append("; " + heading + (unit.isRate() == length > 1 ? " is divided by " : " is multiplied by ")
                        + Digits.full(Digits.rounded(Math.max(length, 1 / length), 12)));
            }
        });
        notes.detail().accept(text.toString());
    }

    /** The length of a period in the model's unit. The workbook of the closed form converts its own rates, and so says how long its day is. */
    private double length(Unit unit) {
        if (unit.isRate()
                && unit.seconds().orElse(0) > 3600
                && Double.isNaN(hoursPerDay)
                && table.has("arrival_rate")) {
            for (Table.Row row : rows) {
                if (row.hasFigure(WorkbookFormulas.CONVERTED_RATE) && row.number(WorkbookFormulas.CONVERTED_RATE) > 0) {
                    return Digits.rounded(row.figure("arrival_rate") / row.number(WorkbookFormulas.CONVERTED_RATE), 12);
                }
            }
        }
        return unit.in(target, hoursPerDay);
    }

    double number(Table.Row row, String column) {
        Unit usual = units.get(column);
        if (usual == null) {
            return row.number(column);
        }
        double figure = TimeCells.figure(row, column);
        Optional<Unit> own = TimeCells.unit(row.text(column));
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
        double length = row.parse(column, text -> length(unit));
        return figure * (unit.isRate() ? 1 / length : length);
    }

    Units ofModel() {
        if (units.isEmpty()) {
            return Units.NONE;
        }
        Unit rate = units.getOrDefault("arrival_rate", Unit.ofTime(target.period()));
        String counted = rate.counted().isEmpty() ? "per " : rate.counted().replaceFirst("^pc$", "pcs") + "/";
        boolean isMixed = shown.isEmpty()
                ? !rate.period().equals(target.period()) || !units.containsKey("arrival_rate")
                : !shown.equals(Set.of(target.period()));
        return new Units(target.period(), counted + Units.symbol(rate.period()), length(rate), isMixed, hoursPerDay);
    }
}
