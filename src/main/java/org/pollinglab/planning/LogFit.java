package org.pollinglab.planning;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.log.FittedLog;
import org.pollinglab.log.LogOptions;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.Estimate;

/** A model fitted to a log of customers, by the mean and SCV of each time. */
public final class LogFit {
    /**
     * One kind of time at one queue. The intervals take the times as independent.
     *
     * @param queue the queue's name
     * @param time {@code arrival} for the gaps between arrivals, {@code service}, {@code switchover} or {@code setup}
     * @param count the number of observations
     * @param mean their mean
     * @param scv their squared coefficient of variation
     */
    public record Statistic(String queue, String time, long count, Estimate mean, Estimate scv) {}

    private final FittedLog fit;

    private LogFit(FittedLog fit) {
        this.fit = fit;
    }

    /** Fits a log in CSV or XLSX, with the defaults of {@link #of(Path, Conventions, Duration, List)}. */
    public static LogFit of(Path file) {
        return of(file, Conventions.AUTO, null, List.of());
    }

    /**
     * Fits a log in CSV or XLSX.
     *
     * @param unit the unit of plain numbers beside timestamps, and so of the model; if null, seconds
     * @param order the order of visits; if empty, that which the log shows, or else the order of the names
     * @throws BadInputException if the log cannot be read; the message gives the line or cell
     */
    public static LogFit of(Path file, Conventions conventions, @Nullable Duration unit, List<String> order) {
        return new LogFit(new FittedLog(file, new LogOptions(conventions, unit), order));
    }

    /**
     * The fitted model, to six digits. If the server takes the oldest customer of any queue, it has one queue for all.
     *
     * @throws BadInputException if it is unstable
     */
    public PollingSystem system() {
        return fit.system();
    }

    /** The mean wait in the log at a queue, by its position from 0 among those of the statistics, if the log has start times. */
    public Optional<Estimate> observedWait(int queue) {
        return fit.observedWait(queue);
    }

    /** How the log was read and what it showed, as sentences. */
    public List<String> notes() {
        return fit.notes();
    }

    /** What was measured, in the order of the queues. */
    public List<Statistic> statistics() {
        return fit.statistics().stream()
                .map(each -> new Statistic(each.queue(), each.time(), each.count(), each.mean(), each.scv()))
                .toList();
    }

    /** What was assumed, and where the model may mislead, as sentences. */
    public List<String> warnings() {
        return fit.warnings();
    }
}
