package org.pollinglab.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While this is open, Ctrl-C asks the command to stop, and gives it a moment to print what it has. */
public final class Interrupt implements AutoCloseable {
    private static final long GRACE_SECONDS = 10;

    private final CountDownLatch printed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::awaitCommand);
    private volatile boolean happened;

    public Interrupt() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public boolean hasHappened() {
        return happened;
    }

    @Override
    public void close() {
        printed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and ends now.
        }
    }

    private void awaitCommand() {
        happened = true;
        try {
            printed.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
    }
}
