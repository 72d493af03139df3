package org.pollinglab.simulation.path;

/** Hears of every single wait, in ticks. */
@FunctionalInterface
public interface WaitListener {
    WaitListener NOBODY = (queue, wait) -> {};

    void waited(int queue, double wait);
}
