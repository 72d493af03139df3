package org.pollinglab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Tab;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * The parts of a file that make up a model: the table of its queues, the rows of that table that count, and any changeover matrix. Finding
 * them applies the user's choices, and refuses a tab or a hidden row that leaves the model in doubt.
 */
record QueueSheet(Table table, List<Table.Row> rows, Optional<ChangeoverTable> changeovers) {
    static QueueSheet find(Path file, TableChoices choices, Notes notes) {
        Columns kind = ModelColumns.KNOWN;
        Table whole = open(file, kind, choices);
        if (!whole.has("name")) {
            kind = ModelColumns.BY_PHASE;
            whole = open(file, kind, choices);
        }
        List<Table.Row> all = new ArrayList<>();
        whole.scan(row -> all.add(row) && all.size() <= 2 * PollingSystem.MOST_QUEUES);
        requireNamesFound(whole, all, choices);
        var names = new ChangeoverLayout.Names(all.stream()
                .map(row -> row.text("name"))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList());
        Set<Integer> further = names.placesIn(whole.headings());
        // A queue may be named like a column, as green paint is.
        boolean hasMatrix = further.size() >= 2
                && further.stream().map(whole.headings()::get).anyMatch(whole.otherColumns()::contains);
        Set<Integer> ofMatrix = hasMatrix ? further : Set.of();
        Columns columns = columnsMeant(whole, kind, ofMatrix, choices);
        Table table = whole.as(columns, ofMatrix);

        Optional<ChangeoverTable> changeovers;
        List<String> alsoRead = new ArrayList<>();
        if (hasMatrix) {
            changeovers = Optional.of(new ChangeoverTable(ChangeoverLayout.inFurtherColumns(whole, names)));
        } else {
            changeovers = onOtherTab(file, table, names, choices);
            changeovers.ifPresent(matrix -> alsoRead.add(matrix.sheet()));
        }
        ModelTabs.requireOne(file, table, names.all(), alsoRead, choices);
        // For a text file this notes an encoding that was guessed.
        table.noteReading(file, alsoRead, table.otherTabs().isEmpty() ? notes.note() : notes.detail());
        table.ignoreOthers(columns, notes.detail());
        table.require("name");
        table.require("arrival_rate", "arrival_mean");
        table.require("service_mean", "service_rate");
        List<Table.Row> rows = rowsOf(table, choices);
        rows.forEach(row -> inputs(table).forEach(row::requireNoError));
        return new QueueSheet(table, rows, changeovers);
    }

    /** The columns of this kind, with the user's choices, and without the headings that are {@link BorrowedWords}. */
    private static Columns columnsMeant(Table whole, Columns kind, Set<Integer> ofMatrix, TableChoices choices) {
        Columns chosen = kind.choosing(choices.columns(), choices.ignored());
        Table table = whole.as(chosen, ofMatrix);
        List<String> ignored = new ArrayList<>(choices.ignored());
        if (table.has("name")) {
            ignored.addAll(BorrowedWords.in(table, rowsOf(table, choices), chosen));
        }
        return kind.choosing(choices.columns(), ignored);
    }

    /** The model's columns, less those that a workbook computes. */
    static Stream<String> inputs(Table table) {
        return table.knownColumns().stream().filter(column -> !WorkbookFormulas.isComputed(column));
    }

    private static Table open(Path file, Columns columns, TableChoices choices) {
        return Table.openAmong(
                file,
                ModelTable.MOST_MEGABYTES,
                columns.choosing(choices.columns(), choices.ignored()),
                choices.decimal(),
                tabs -> ModelTabs.candidates(file, tabs, choices));
    }

    private static Optional<ChangeoverTable> onOtherTab(
            Path file, Table table, ChangeoverLayout.Names names, TableChoices choices) {
        if (table.otherTabs().isEmpty()) {
            return Optional.empty();
        }
        return ChangeoverTable.in(
                file,
                names.all(),
                choices.decimal(),
                other -> !other.sheet().equals(table.sheet()) && !choices.ignores(other.sheet()));
    }

    private static List<Table.Row> rowsOf(Table table, TableChoices choices) {
        List<Table.Row> rows = new ArrayList<>();
        table.forEach(row -> {
            // One more may be a row of totals.
            if (rows.size() > PollingSystem.MOST_QUEUES) {
                throw row.error("name", "more than the limit of " + PollingSystem.MOST_QUEUES + " queues");
            }
            boolean isSpare = WorkbookFormulas.areIn(table) && inputs(table).noneMatch(row::has);
            if (!isSpare && !choices.ignores(SummaryRows.label(row))) {
                rows.add(row);
            }
        });
        return rows;
    }

    /** A name that is misspelt would otherwise leave in what the user meant to leave out. */
    private static void requireNamesFound(Table table, List<Table.Row> rows, TableChoices choices) {
        if (choices.areForSeveralFiles()) {
            return;
        }
        Predicate<String> isHeading =
                name -> table.headings().stream().anyMatch(heading -> Columns.isCalled(heading, name));
        String headings = Spelling.list(table.headings().stream()
                .filter(heading -> !heading.isEmpty())
                .map(Spelling::quote)
                .toList());
        for (String name : choices.columns().values()) {
            if (!isHeading.test(name)) {
                throw table.error("{column} names " + Spelling.quote(name) + ", but the headings are " + headings);
            }
        }
        List<String> others = Stream.concat(
                        rows.stream().map(SummaryRows::label),
                        table.otherTabs().stream().map(Tab::name))
                .toList();
        for (String name : choices.ignored()) {
            if (!isHeading.test(name)
                    && others.stream().noneMatch(other -> other.strip().equalsIgnoreCase(name.strip()))) {
                throw table.error("{ignore} names " + Spelling.quote(name)
                        + ", which is no column, row or tab; the headings are " + headings);
            }
        }
    }
}
