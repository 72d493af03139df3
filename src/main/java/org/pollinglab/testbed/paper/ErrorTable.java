package org.pollinglab.testbed.paper;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * One method's errors, with a row per number of queues. It holds shares of the waits if it is binned, and else mean errors.
 *
 * @param id the paper's number, such as 3a, or another name
 * @param subject what the figures are, and the cases that they are about
 */
public record ErrorTable(
        String id,
        String method,
        String subject,
        String cases,
        boolean isBinned,
        List<String> columns,
        List<Cell> cells) {
    /**
     * A figure in percent, with its 95% half-width.
     *
     * @param value it is NaN if the method lacks any of the cell's waits
     * @param published the paper's figure, or NaN where there is none
     * @param waits the number of waits that it is taken over
     */
    public record Cell(
            int queues,
            String column,
            double value,
            double halfWidth,
            double published,
            long waits,
            CellEstimate noise) {}

    /** As the paper numbers it, such as 3(a). */
    public String label() {
        return id.replaceAll("[a-z]", "($0)");
    }

    public String title() {
        return subject + ": " + method + ", " + cases;
    }

    /** The cell in this row and column. */
    public Optional<Cell> cell(int queues, String column) {
        return cells.stream()
                .filter(cell -> cell.queues() == queues && cell.column().equals(column))
                .findFirst();
    }

    /** This table with the paper's figures, by the number of queues and the column. */
    ErrorTable beside(BiFunction<Integer, String, Double> published) {
        return new ErrorTable(
                id,
                method,
                subject,
                cases,
                isBinned,
                columns,
                cells.stream()
                        .map(cell -> new Cell(
                                cell.queues(),
                                cell.column(),
                                cell.value(),
                                cell.halfWidth(),
                                published.apply(cell.queues(), cell.column()),
                                cell.waits(),
                                cell.noise()))
                        .toList());
    }
}
