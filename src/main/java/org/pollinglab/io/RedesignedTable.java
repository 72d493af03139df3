package org.pollinglab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.TableEdit;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Notes;
import org.pollinglab.support.WholeFiles;

/** A model's table, changed only where another design of that model differs: in its order, disciplines, visit times and cycle. */
public final class RedesignedTable {
    private RedesignedTable() {}

    /** Refuses a file that cannot be a changed copy of the model's. */
    public static void requireFit(Path model, Path copy) {
        String refusal = copy + ": a design is written to a .yaml or .json file";
        if (!ModelFiles.isTable(model)) {
            throw new BadInputException(refusal + ", since its model is no table");
        }
        String format = WholeFiles.extension(model);
        if (!WholeFiles.extension(copy).matches(format.startsWith("xls") ? "xlsx|xlsm" : "csv|tsv|txt")) {
            throw new BadInputException(refusal + ", or to a ." + format + " file as its model is");
        }
    }

    /** The content of the copy. */
    public static byte[] bytes(
            Path model, TableChoices choices, PollingSystem design, Path copy, Consumer<String> warnings) {
        ModelTable table = ModelTable.open(model, choices, Notes.to(note -> {}));
        PollingSystem present = table.system(model);
        List<Table.Row> rows = table.rows();
        if (design.legs().size() > design.size()) {
            throw new BadInputException(
                    "the design visits a queue twice in a cycle, which a table cannot hold; write it to a .yaml file");
        }
        var edit = new TableEdit(table.table());
        boolean needsDisciplines = !table.table().has("discipline")
                && IntStream.range(0, rows.size())
                        .anyMatch(i -> !design.queue(i)
                                .discipline()
                                .equals(present.queue(i).discipline()));
        for (int i = 0; i < rows.size(); i++) {
            Queue before = present.queue(i);
            Queue after = design.queue(i);
            if (needsDisciplines || !after.discipline().equals(before.discipline())) {
                edit.set(rows.get(i), "discipline", after.discipline().toString());
            }
            Map<String, Double> factors = Map.of(
                    ModelColumns.GREEN,
                    after.maxVisit() / before.maxVisit(),
                    "max_visit",
                    after.maxVisit() / before.maxVisit(),
                    "min_visit",
                    after.minVisit() / before.minVisit(),
                    "cycle",
                    design.routing().cycle() / present.routing().cycle());
            Table.Row row = rows.get(i);
            factors.forEach((column, factor) -> {
                if (row.has(column) && Double.isFinite(factor) && factor != 1) {
                    edit.scale(row, column, TimeCells.figure(row, column), factor);
                }
            });
        }
        if (!design.route().stops().equals(present.route().stops())) {
            for (int place = 0; place < design.route().stops().size(); place++) {
                for (int queue : design.route().queuesAt(place)) {
                    edit.set(rows.get(queue), ModelColumns.SEQUENCE, place + 1);
                }
            }
            if (WorkbookFormulas.areIn(table.table())) {
                warnings.accept(
                        copy
                                + ": the workbook's own formulas follow the order of its rows; the command workbook makes one in the order of its column sequence");
            }
        }
        return edit.bytes(
                QueueSheet.inputs(table.table()).toList(),
                WholeFiles.extension(copy).equals("xlsm"));
    }
}
