package org.pollinglab.testbed.stress;

import java.util.List;
import org.pollinglab.testbed.scoring.Errors.Miss;

/**
 * One of the largest errors, as a fresh and precise run has measured it.
 *
 * @param rank its place on its side, from 1
 * @param drivers what becomes of the error as each parameter in turn is moved, from the largest drop; only for rank 1
 */
public record Finding(Side side, int rank, Miss miss, List<String> warnings, List<Driver> drivers) {
    /** The largest error on the finding's side, in a system that differs from it in one key of the plan. */
    public record Driver(String key, Miss moved) {}

    /** The name of its model file, without the extension. */
    public String name() {
        return side + "-" + rank;
    }
}
