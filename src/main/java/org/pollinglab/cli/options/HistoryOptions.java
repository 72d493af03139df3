package org.pollinglab.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.logs.HistoryLog;
import org.pollinglab.applications.report.TimelineChart;
import org.pollinglab.applications.transients.History;
import org.pollinglab.cli.console.Console;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.OwnFiles;
import picocli.CommandLine.Option;

/** The record of a short run, as a log and as a picture. */
public final class HistoryOptions {
    private static final long LOGGED = 10_000;

    private static final long MOST_DRAWN = 2000;

    @Option(
            names = "--log",
            order = 600,
            paramLabel = "FILE",
            description =
                    "Write a short run's customers as a CSV log that fit reads: 10000, or as many as --customers says.")
    private @Nullable Path log;

    @Option(
            names = "--timeline",
            paramLabel = "FILE",
            description =
                    "Draw the server and the queues, as .svg, .pdf or .png: a few whole cycles, or the first --customers if those are at most 2000.")
    private @Nullable Path timeline;

    @Option(
            names = "--overwrite",
            order = 600,
            description = "Let the log or the distributions replace a file that exists.")
    private boolean overwrite;

    public boolean overwrites() {
        return overwrite;
    }

    public boolean isWanted() {
        return log != null || timeline != null;
    }

    /** Writes what was asked for, of the system that was read from the {@code model}. */
    public void write(SimulationOptions options, Path model, PollingSystem system, Console console) {
        if (!isWanted()) {
            return;
        }
        Simulation settings = options.of(system);
        Long asked = options.customers;
        if (timeline != null) {
            BadInputException.at(model.toString(), () -> drawn(settings, asked)).write(timeline);
            console.wrote(timeline);
        }
        if (log != null) {
            int customers = (int) Math.min(Integer.MAX_VALUE, asked == null ? LOGGED : asked);
            History history = BadInputException.at(model.toString(), () -> History.of(settings, customers));
            OwnFiles.writeNew(log, HistoryLog.text(system, history).getBytes(UTF_8), overwrite);
            console.wrote(log);
        }
    }

    private static Chart drawn(Simulation settings, @Nullable Long customers) {
        if (customers == null || customers > MOST_DRAWN) {
            return TimelineChart.ofCycles(settings);
        }
        return TimelineChart.ofStart(settings, customers.intValue());
    }
}
