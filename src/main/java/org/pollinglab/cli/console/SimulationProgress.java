package org.pollinglab.cli.console;

import java.util.function.BooleanSupplier;
import org.pollinglab.simulation.estimator.ProgressListener;

/** Shows how far each simulation of a command has come. */
public final class SimulationProgress implements ProgressListener, AutoCloseable {
    private final ProgressLine line;
    private final BooleanSupplier stop;
    private Runnable beforeLongWait = () -> {};

    public SimulationProgress(Console console) {
        this(console, () -> false);
    }

    public SimulationProgress(Console console, BooleanSupplier stop) {
        this.line = new ProgressLine(console, "customers");
        this.stop = stop;
    }

    /** Does something once, as soon as a simulation turns out to take long. */
    public void beforeLongWait(Runnable action) {
        beforeLongWait = action;
    }

    @Override
    public void expects(double customers, boolean takesLong) {
        if (takesLong) {
            beforeLongWait.run();
            beforeLongWait = () -> {};
        }
        line.expect((long) customers);
    }

    @Override
    public void says(String state) {
        line.say(state);
    }

    @Override
    public void served(long customers) {
        line.advance(customers);
    }

    @Override
    public void ended() {
        line.finish();
    }

    @Override
    public boolean wantsStop() {
        return stop.getAsBoolean();
    }

    @Override
    public void close() {
        line.close();
    }
}
