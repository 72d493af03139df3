package org.pollinglab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Tab;
import org.pollinglab.io.text.Table;
import org.pollinglab.support.Spelling;

/** Which tab of a workbook holds the queues, and whether another tab could be the model or a part of it. */
final class ModelTabs {
    private ModelTabs() {}

    /** The tab that the user names, or else all that are neither hidden nor ignored. */
    static List<Tab> candidates(Path file, List<Tab> tabs, TableChoices choices) {
        List<Tab> named =
                tabs.stream().filter(tab -> isNamed(tab.name(), choices)).toList();
        if (!named.isEmpty()) {
            return named;
        }
        List<String> names =
                tabs.stream().map(tab -> Spelling.quote(tab.name())).toList();
        if (!choices.sheet().isEmpty() && !choices.areForSeveralFiles()) {
            throw new BadInputException(file + ": there is no tab " + Spelling.quote(choices.sheet())
                    + (tabs.isEmpty() ? ", since the file is no workbook" : "; the tabs are " + Spelling.list(names)));
        }
        List<Tab> open = tabs.stream()
                .filter(tab -> !tab.isHidden() && !choices.ignores(tab.name()))
                .toList();
        if (open.stream().noneMatch(ModelTabs::isModel)) {
            tabs.stream()
                    .filter(tab -> isModel(tab) && !choices.ignores(tab.name()))
                    .findFirst()
                    .ifPresent(tab -> {
                        throw new BadInputException(
                                file + ": the queues are on the hidden tab " + Spelling.quote(tab.name())
                                        + "; unhide it, or give {sheet=" + Spelling.quote(tab.name()) + "}");
                    });
        }
        return open;
    }

    /** Unless the user has named the tab, refuses any other that is a whole model, or that has times or further columns for these queues. */
    static void requireOne(Path file, Table table, List<String> queues, List<String> alsoRead, TableChoices choices) {
        if (isNamed(table.sheet(), choices)) {
            return;
        }
        var names = new ChangeoverLayout.Names(queues);
        for (Tab tab : table.otherTabs()) {
            boolean isOwn = WorkbookFormulas.areIn(table) && tab.name().equals(TrueWaitsTab.NAME);
            if (tab.isHidden() || choices.ignores(tab.name()) || alsoRead.contains(tab.name()) || isOwn) {
                continue;
            }
            String read = Spelling.quote(table.sheet());
            String other = Spelling.quote(tab.name());
            if (isModel(tab)) {
                throw new BadInputException(file + ": the tabs " + read + " and " + other
                        + " could each be the model; name one, as in {sheet=" + other + "}");
            }
            addition(tab, table, names).ifPresent(heading -> {
                throw new BadInputException(
                        file + ": the tab " + other + " has " + Spelling.quote(heading) + " for the queues of the tab "
                                + read + "; copy that column there, or give {sheet=" + read + "} to do without it");
            });
        }
    }

    private static boolean isNamed(String tab, TableChoices choices) {
        return !tab.isEmpty() && tab.strip().equalsIgnoreCase(choices.sheet().strip());
    }

    private static boolean isModel(Tab tab) {
        return tab.top().stream()
                .map(cells -> cells.stream()
                        .flatMap(cell -> ModelColumns.KNOWN.meantBy(cell).stream())
                        .toList())
                .anyMatch(columns -> columns.stream().anyMatch(column -> column.matches("arrival_(rate|mean)"))
                        && columns.stream().anyMatch(column -> column.matches("service_(rate|mean)")));
    }

    /** A heading that the model lacks, above a figure in a queue's row. */
    private static Optional<String> addition(Tab tab, Table table, ChangeoverLayout.Names names) {
        List<List<String>> rows = tab.top();
        for (int row = 0; row < rows.size(); row++) {
            List<String> cells = rows.get(row);
            if (cells.stream().noneMatch(cell -> names.find(cell).isPresent())) {
                continue;
            }
            for (int column = 0; column < cells.size(); column++) {
                if (cells.get(column).matches("[.,]?\\d.*")
                        && names.find(cells.get(column)).isEmpty()) {
                    Optional<String> heading = headingAbove(rows, row, column).filter(text -> adds(text, table));
                    if (heading.isPresent()) {
                        return heading;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** The nearest text above a cell. */
    private static Optional<String> headingAbove(List<List<String>> rows, int row, int column) {
        return IntStream.range(0, row)
                .mapToObj(distance -> rows.get(row - 1 - distance))
                .filter(cells -> column < cells.size())
                .map(cells -> cells.get(column))
                .filter(text -> text.matches("\\p{L}.*"))
                .findFirst();
    }

    private static boolean adds(String heading, Table table) {
        return ModelColumns.KNOWN
                .meantBy(heading)
                .map(column -> !table.has(column) && !column.matches("name|order|route|phase"))
                .orElseGet(() -> OtherColumns.isAboutTimes(heading));
    }
}
