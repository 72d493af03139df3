package org.pollinglab.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Table;
import org.pollinglab.io.text.TableEdit;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Notes;
import org.pollinglab.support.WholeFiles;

/** A model's table, changed only where another design of that model differs: in its order, disciplines, visit times and cycle. */
@Internal
public final class RedesignedTable {
    private RedesignedTable() {}

    /** Refuses a file that cannot be a changed copy of the model's. */
    public static void requireFit(Path model, Path copy) {
        if (!ModelFiles.isTable(model)
                || WholeFiles.extension(model).startsWith("xls")
                        != WholeFiles.extension(copy).startsWith("xls")) {
            throw new BadInputException(copy + ": a design is written to a .yaml or .json file"
                    + (ModelFiles.isTable(model)
                            ? ", or to a ." + WholeFiles.extension(model) + " file as its model is"
                            : ", since its model is no table"));
        }
    }

    /** The content of the copy. */
    public static byte[] bytes(Path model, Decimal decimal, PollingSystem design) {
        ModelTable table = ModelTable.open(model, decimal, Notes.to(note -> {}));
        PollingSystem present = table.system(model);
        List<Table.Row> rows = table.rows();
        if (design.legs().size() > design.size()) {
            throw new BadInputException(
                    "the design visits a queue twice in a cycle, which a table cannot hold; write it to a .yaml file");
        }
        var edit = new TableEdit(table.table());
        for (int i = 0; i < rows.size(); i++) {
            Queue before = present.queue(i);
            Queue after = design.queue(i);
            if (!after.discipline().equals(before.discipline())) {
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
            for (var factor : factors.entrySet()) {
                if (rows.get(i).has(factor.getKey()) && Double.isFinite(factor.getValue()) && factor.getValue() != 1) {
                    edit.scale(rows.get(i), factor.getKey(), factor.getValue());
                }
            }
        }
        if (!design.route().stops().equals(present.route().stops())) {
            reorder(edit, rows, design);
        }
        return edit.bytes();
    }

    /** Numbered phases get new numbers, and otherwise the rows move. */
    private static void reorder(TableEdit edit, List<Table.Row> rows, PollingSystem design) {
        if (!TableRouting.areNumbered(rows)) {
            edit.reorder(
                    design.legs().stream().map(leg -> rows.get(leg.queue())).toList());
            return;
        }
        List<String> numbers = List.copyOf(TableRouting.phases(rows).keySet());
        for (int place = 0; place < numbers.size(); place++) {
            for (int queue : design.route().queuesAt(place)) {
                edit.set(rows.get(queue), ModelColumns.PHASE, numbers.get(place));
            }
        }
    }
}
