package org.pollinglab.simulation.path;

/** One history of a system, from empty, as an engine simulates it. */
public interface SamplePath {
    /**
     * Runs whole cycles, at least one, until {@code customers} more have been served. The clock starts from zero each
     * time, so that it keeps its digits.
     */
    Segment advance(long customers, WaitListener listener);
}
