package org.pollinglab.testbed.paper;

import java.util.List;
import org.pollinglab.testbed.paper.ErrorTable.Cell;

/** How the published cells stand beside ours, and whether noise in the paper's own simulations explains those that differ. */
public record Agreement(List<ErrorTable> tables) {
    /** The differences, in points, up to which a cell agrees. */
    public static final double IN_MEANS = 0.05;

    public static final double IN_BINS = 0.7;

    /** The standard deviation of the paper's true waits at load 0.99, as a share of them, that fits its cells best. */
    public static final double NOISE = 0.005;

    /** Where our interval lies against the tolerance round the published figure. */
    public enum Verdict {
        AGREES,
        UNDECIDED,
        DIFFERS
    }

    /** A published cell. */
    public record Place(ErrorTable table, Cell cell) {
        public Verdict verdict() {
            double beyond = Math.abs(cell.value() - cell.published()) - tolerance();
            if (beyond > cell.halfWidth()) {
                return Verdict.DIFFERS;
            }
            return beyond > -cell.halfWidth() ? Verdict.UNDECIDED : Verdict.AGREES;
        }

        private double tolerance() {
            return table.isBinned() ? IN_BINS : IN_MEANS;
        }

        private boolean isExplainedBy(double bias, double noise) {
            CellEstimate.Moved moved = cell.noise().under(each -> each.factors().load() == 0.99, bias, noise);
            return Math.abs(100 * moved.mean() - cell.published()) <= tolerance() + 200 * moved.deviation();
        }

        @Override
        public String toString() {
            return "Table " + table.label() + " at N = " + cell.queues() + ", column " + cell.column();
        }
    }

    public List<Place> published() {
        return tables.stream()
                .flatMap(table -> table.cells().stream()
                        .filter(cell -> !Double.isNaN(cell.published()))
                        .map(cell -> new Place(table, cell)))
                .toList();
    }

    public List<Place> with(Verdict verdict) {
        return published().stream().filter(place -> place.verdict() == verdict).toList();
    }

    /** Those that are beyond the tolerance and two standard deviations, if the simulated waits at load 0.99 have this bias and noise. */
    public List<Place> unexplainedBy(double bias, double noise) {
        return published().stream()
                .filter(place -> !place.isExplainedBy(bias, noise))
                .toList();
    }
}
