package org.pollinglab.io.text;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;

/** A text file whose columns are set apart by spaces, as numerical programs write them. It splits the cells of another reading further. */
record SpacedCells(Cells whole) implements Cells {
    private static final Pattern SPACES = Pattern.compile(" +");

    @Override
    public void read(int first, Predicate<Line> wantsMore) {
        whole.read(first, line -> wantsMore.test(split(line)));
    }

    @Override
    public List<Line> top() {
        return whole.top().stream().map(SpacedCells::split).toList();
    }

    @Override
    public String place(int row) {
        return whole.place(row);
    }

    @Override
    public char delimiter() {
        return ' ';
    }

    @Override
    public long mostRows() {
        return whole.mostRows();
    }

    private static Line split(Line line) {
        return new Line(
                line.number(),
                line.cells().stream()
                        .flatMap(cell -> SPACES.splitAsStream(cell.text()))
                        .map(Cell::of)
                        .toList(),
                line.fault());
    }
}
