package org.pollinglab.support;

/** Ends the work of a thread that was interrupted. It is an error, so that nothing takes it for a method's failure and goes on. */
public final class Interrupted extends Error {
    private static final long serialVersionUID = 1;

    /** Long work calls this now and then. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Interrupted();
        }
    }
}
