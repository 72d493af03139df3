package org.pollinglab.testbed.scoring;

import java.util.List;

/** A range of absolute errors in percent, which includes its lower end. */
public record Bin(int from, int to) {
    private static final int OPEN = Integer.MAX_VALUE;

    /** The paper's four bins, and one for the errors that it leaves out. */
    public static final List<Bin> ALL =
            List.of(new Bin(0, 5), new Bin(5, 10), new Bin(10, 15), new Bin(15, 20), new Bin(20, OPEN));

    public boolean holds(double error) {
        return 100 * error >= from && (to == OPEN || 100 * error < to);
    }

    @Override
    public String toString() {
        return to == OPEN ? ">" + from : from + "-" + to;
    }
}
