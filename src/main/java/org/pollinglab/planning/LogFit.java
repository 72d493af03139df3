package org.pollinglab.planning;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.applications.logs.FittedLog;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Simulation;

/**
 * A model fitted to a log of customers. It reads the log, gives the model, and finds the model's waits so that they can be compared
 * with those in the log. The manual's page about logs describes the columns, the fit and that check.
 */
public final class LogFit {
    /** The most customers that the check of the model simulates, which takes a few seconds. */
    private static final long CHECKED = 100_000_000;

    /** Per customer of the log. The model's interval is then a hundredth of the log's, and more would change no verdict. */
    private static final long CHECKED_PER_LOGGED = 10_000;

    private final FittedLog log;
    private final boolean replays;

    private LogFit(FittedLog log, boolean replays) {
        this.log = log;
        this.replays = replays;
    }

    /**
     * Fits a log in CSV, gzipped CSV or XLSX whose headings and times speak for themselves.
     *
     * @throws BadInputException if the log cannot be read, or can be read in two ways; the message gives the line or cell
     */
    public static LogFit of(Path file) {
        return of(file, new LogOptions(Conventions.AUTO, null), List.of());
    }

    /**
     * Fits a log as the options say.
     *
     * @param order the order of visits; if it is empty, the order that the log shows, or else that of the names
     * @throws BadInputException if the log cannot be read, or can be read in two ways; the message gives the line or cell
     */
    public static LogFit of(Path file, LogOptions options, List<String> order) {
        return new LogFit(new FittedLog(file, options, order), false);
    }

    /** The same fit, with a model that replays the log's own arrivals and services as traces. */
    public LogFit replayed() {
        return new LogFit(log, true);
    }

    /**
     * The fitted model.
     *
     * @throws BadInputException if it is unstable, or cannot carry the log's bursts
     */
    public PollingSystem system() {
        return replays ? log.replay() : log.system();
    }

    /** What the log showed: its statistics, its observed waits, and the notes on how it was read. */
    public FittedLog log() {
        return log;
    }

    /**
     * The model's waits, exact or simulated, as precisely as a comparison with the log's needs them. There are none if the log has
     * no start times, or if {@link #system} refuses the model.
     *
     * @param settings adds the caller's own settings to the simulation, such as who watches it
     * @throws BadInputException if the simulation refuses the model
     */
    public Optional<Waits> waitsToCheck(UnaryOperator<Simulation> settings) {
        if (log.observedWait(0).isEmpty()) {
            return Optional.empty();
        }
        PollingSystem system;
        try {
            system = system();
        } catch (BadInputException refused) {
            return Optional.empty();
        }
        Simulation simulation = Simulation.of(system)
                .precision(0.02)
                .maxCustomers(Math.min(CHECKED, CHECKED_PER_LOGGED * Math.max(100, log.served())))
                .withinBudget();
        return Optional.of(Method.exactOrSimulated(settings.apply(simulation)).waits(system));
    }
}
