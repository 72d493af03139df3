package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.report.AnswerPage;
import org.pollinglab.applications.report.StockTables;
import org.pollinglab.applications.report.TimelineChart;
import org.pollinglab.cli.options.ModelOptions;
import org.pollinglab.cli.options.SimulationOptions;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import picocli.CommandLine.Mixin;

/** A command that reads the user's models, and may simulate them. */
abstract class SimulatingCommand extends PrintingCommand {
    @Mixin
    final SimulationOptions simulation = new SimulationOptions(plugins);

    @Mixin
    final ModelOptions models = new ModelOptions();

    PollingSystem read(Path file) {
        return models.read(file, output);
    }

    /** Prints the findings about one model. Only a page needs its charts. */
    void print(
            String subject,
            Path file,
            PollingSystem system,
            Findings findings,
            Supplier<Listing<?>> listing,
            Supplier<List<Chart>> charts) {
        output.print(
                findings::text,
                () -> listing.get().withUnit(row -> system.units()),
                () -> new AnswerPage(
                        subject + " of " + file.getFileName(),
                        Map.of(output.label(file), system),
                        List.of(findings),
                        charts.get()));
    }

    /** A second run, for the server and the queues' lengths. It is refused if it contradicts the first, and empty if it was stopped. */
    Optional<Occupancy> watched(String subject, SimulationResult waits, Supplier<Occupancy> run, PollingSystem system) {
        try {
            Occupancy seen = BadInputException.at(subject, run);
            if (!seen.agreesWith(waits)) {
                throw new BadInputException(
                        subject
                                + ": two independent runs give different waits, so the system swings more slowly than a run shows; give more {customers}, or follow it over time with the command transient");
            }
            if (seen.isLongEnough()) {
                StockTables.noteDoubts(subject, system, seen, output.notes());
            } else if (seen.questions().hasFillRate() || seen.questions().hasDeadline()) {
                output.fail(subject + ": there is no stock and no share that is late, because "
                        + seen.unseen().orElseThrow() + "; a finer {precision} or more {customers} lengthens the run");
            } else if (waits.hasIntervals()) {
                output.warn(subject + ": the figures on the server and the queues' lengths have no intervals, because "
                        + seen.unseen().orElseThrow());
            }
            return Optional.of(seen);
        } catch (CancellationException stopped) {
            output.fail(subject + ": " + stopped.getMessage());
            return Optional.empty();
        }
    }

    /** Writes a chart. One that the user did not ask for is left out on a machine without fonts. */
    void draw(Chart chart, Path file, boolean isAskedFor) {
        if (isAskedFor || Chart.canBeDrawn()) {
            chart.write(file);
            output.wrote(file);
        } else {
            output.note("there is no chart, because Java finds no fonts");
        }
    }

    /** A few cycles of a system, under a heading that says which design or demand it is. */
    List<Chart> timeline(String heading, Simulation settings) {
        return timeline(settings).stream().map(chart -> chart.under(heading)).toList();
    }

    /** A few cycles of a system, unless it cannot be simulated. */
    List<Chart> timeline(Simulation settings) {
        try {
            return List.of(TimelineChart.ofCycles(settings));
        } catch (BadInputException refused) {
            output.detail("there is no timeline: " + refused.getMessage());
            return List.of();
        }
    }
}
