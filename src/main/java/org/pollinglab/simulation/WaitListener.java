package org.pollinglab.simulation;

/** Hears of every single wait, in ticks. */
@FunctionalInterface
interface WaitListener {
    WaitListener NOBODY = (queue, wait) -> {};

    void waited(int queue, double wait);
}
