package org.pollinglab.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.ChangeoverLayout.Entry;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.Unit;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * A changeover matrix from a table, in the unit of its model. {@link ChangeoverLayout} finds the cells. This class
 * takes each time's unit from its cell, its heading or a title, in that order, and refuses a move that has no time.
 * The layouts are under "Changeover tables" in docs/reference/models.md.
 */
final class ChangeoverTable {
    /** What people put where a queue meets itself. */
    private static final Pattern NO_MOVE = Pattern.compile("(?i)[-–—x×/\\\\.*]*|n/?a");

    /** The time of a move with a given mean. */
    interface MoveTime {
        Distribution of(Queue from, Queue to, double mean);
    }

    private final ChangeoverLayout layout;
    /** The units of single cells and columns. */
    private final List<Unit> ownUnits;

    ChangeoverTable(ChangeoverLayout layout) {
        this.layout = layout;
        this.ownUnits = layout.entries().stream()
                .flatMap(entry -> ownUnit(entry).stream())
                .distinct()
                .toList();
    }

    String sheet() {
        return layout.table().sheet();
    }

    /** The units that it shows. */
    List<Unit> units() {
        return Stream.concat(unitOfTitles().stream(), ownUnits.stream())
                .distinct()
                .toList();
    }

    /** Refuses bare times beside a table whose own times have units, since they could be in any of those. */
    void requireUnit() {
        if (units().isEmpty()) {
            throw layout.table()
                    .error(
                            "the changeovers have no unit, and the model's other times or rates have one; add it to each of their headings, as in "
                                    + Spelling.quote(
                                            layout.table().has("time")
                                                    ? "Time (min)"
                                                    : layout.entries().get(0).to() + " (min)")
                                    + ", or on a tab of their own to its title");
        }
    }

    /** The one matrix among some sheets of a file, if there is any. */
    static Optional<ChangeoverTable> in(Path file, List<String> names, Decimal decimal, Predicate<Table> isWanted) {
        List<ChangeoverLayout> found = ChangeoverLayout.in(file, new ChangeoverLayout.Names(names), decimal, isWanted);
        if (found.stream().anyMatch(each -> !each.table().isOnHiddenTab())) {
            found = found.stream().filter(each -> !each.table().isOnHiddenTab()).toList();
        }
        List<String> tabs =
                found.stream().map(each -> Spelling.quote(each.table().sheet())).toList();
        if (found.size() > 1) {
            throw new BadInputException(file + ": the sheets " + Spelling.list(tabs)
                    + " all hold a changeover matrix; keep one of them, or leave the others out with {ignore=NAME}");
        }
        if (found.size() == 1 && found.get(0).table().isOnHiddenTab()) {
            throw new BadInputException(file + ": the hidden tab " + tabs.get(0)
                    + " holds a changeover matrix; unhide it if it counts, or give {ignore=" + tabs.get(0) + "}");
        }
        return found.stream().findFirst().map(ChangeoverTable::new);
    }

    /** The routing with this matrix. A move that it lacks needs a switch-over or set-up to fall back on. */
    Routing addTo(Routing routing, List<Queue> queues, Units units, MoveTime moveTime, Notes notes) {
        Map<List<String>, Entry> entries = entriesByMove();
        Optional<Unit> titleUnit = unitOfTitles();
        if (units.time().isEmpty() && !units().isEmpty()) {
            throw layout.table()
                    .error(
                            "the changeovers have a unit, and the model has none to convert them to; give its times and rates theirs, as in 'Demand (pcs/h)', or with the key unit in YAML");
        }
        Routing result = routing;
        for (Queue from : queues) {
            Map<String, Distribution> row = new LinkedHashMap<>();
            for (Queue to : queues) {
                Entry entry = entries.get(List.of(from.name(), to.name()));
                boolean staysPut = from.name().equals(to.name());
                if (entry != null && givesTime(entry)) {
                    double mean = meanInModelsUnit(entry, titleUnit, units);
                    if (mean > 0 || !staysPut) {
                        row.put(to.name(), moveTime.of(from, to, mean));
                    }
                } else if (!staysPut && from.switchover().mean() + to.setup().mean() == 0) {
                    throw missingTime(from.name(), to.name(), entry);
                }
            }
            if (!row.isEmpty()) {
                result = result.changeovers(from.name(), row);
            }
        }
        noteReading(titleUnit, notes);
        return result;
    }

    private Map<List<String>, Entry> entriesByMove() {
        Map<List<String>, Entry> entries = new HashMap<>();
        for (Entry entry : layout.entries()) {
            if (entries.put(List.of(entry.from(), entry.to()), entry) != null) {
                throw entry.row().error(entry.column(), "a second time " + move(entry.from(), entry.to()));
            }
        }
        return entries;
    }

    private static boolean givesTime(Entry entry) {
        String text = entry.row().text(entry.column());
        boolean marksNoMove =
                entry.from().equals(entry.to()) && NO_MOVE.matcher(text).matches();
        return !text.isEmpty() && !marksNoMove;
    }

    /** The error for a move that has a blank cell, or no cell at all. */
    private BadInputException missingTime(String from, String to, @Nullable Entry blank) {
        String message = "there is no time " + move(from, to) + "; give one, even if it is 0";
        if (blank != null) {
            return blank.row().error(blank.column(), message);
        }
        return misspeltHeading(to).orElseGet(() -> layout.table().error(message));
    }

    private double meanInModelsUnit(Entry entry, Optional<Unit> titleUnit, Units units) {
        entry.row().requireNoError(entry.column());
        double figure = TimeCells.figure(entry.row(), entry.column());
        return entry.row().parse(entry.column(), text -> {
            Optional<Unit> unit = ownUnit(entry).or(() -> titleUnit);
            if (figure < 0 || unit.filter(Unit::isRate).isPresent()) {
                throw new BadInputException("expected a time of at least 0, but found " + Spelling.quote(text));
            }
            if (unit.isEmpty() && figure > 0 && !ownUnits.isEmpty()) {
                throw new BadInputException("other changeovers have a unit, so this one needs one too");
            }
            return figure
                    * unit.map(own -> own.in(Unit.ofTime(units.time()), units.hoursPerDay()))
                            .orElse(1.0);
        });
    }

    /** That of the cell, or else of its column's heading. */
    private Optional<Unit> ownUnit(Entry entry) {
        String heading = layout.table().heading(entry.column());
        String text = entry.row().text(entry.column());
        Optional<Unit> ofCell = TimeCells.unit(text);
        boolean isQueueName = heading.equalsIgnoreCase(entry.to()) || heading.equalsIgnoreCase(entry.from());
        if (ofCell.isPresent() || isQueueName || !Unit.isIn(heading)) {
            return ofCell;
        }
        return Unit.inTitle(heading.replaceFirst("^.*(?=[(\\[])", ""));
    }

    private Optional<Unit> unitOfTitles() {
        List<Unit> named = layout.titles().stream()
                .flatMap(title -> Unit.inTitle(title).stream())
                .distinct()
                .toList();
        if (named.size() > 1) {
            throw layout.table()
                    .error("the titles of the changeovers name both "
                            + named.get(0).period() + "s and " + named.get(1).period() + "s; keep one unit");
        }
        return named.stream().findFirst();
    }

    private void noteReading(Optional<Unit> titleUnit, Notes notes) {
        String subject = layout.table().place() + ": the changeovers ";
        String read =
                "are read" + titleUnit.map(unit -> " in " + unit.period() + "s").orElse("");
        if (layout.table().has("time")) {
            notes.detail()
                    .accept(subject + "under " + Spelling.quote(layout.table().heading("time")) + " " + read
                            + " from this list");
        } else if (layout.isTransposed()) {
            notes.detail().accept(subject + read + ", each from its column to its row");
        } else {
            notes.detail().accept(subject + read + ", each from its row to its column");
        }
    }

    /** The error for a heading that nearly spells this queue, which has no column. Beside a model's own columns, only that shows it to be a mistake. */
    private Optional<BadInputException> misspeltHeading(String name) {
        List<String> headings = layout.table().headings();
        if (layout.table().has("time")) {
            return Optional.empty();
        }
        return Spelling.nearest(name, headings, 2)
                .filter(heading -> layout.entries().stream()
                        .noneMatch(
                                entry -> entry.to().equals(name) || entry.to().equalsIgnoreCase(heading)))
                .map(heading ->
                        new BadInputException(layout.table().place(headings.indexOf(heading)) + ": unknown queue "
                                + Spelling.quote(heading) + "; did you mean " + Spelling.quote(name) + "?"));
    }

    private static String move(String from, String to) {
        return "from " + Spelling.quote(from) + " to " + Spelling.quote(to);
    }
}
