package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.report.TransientTables;
import org.pollinglab.applications.transients.Transient;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.Values;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Units;
import org.pollinglab.render.Chart;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "transient",
        description = "The numbers waiting over time from a model's start, and how long a backlog takes to clear.")
final class TransientCommand extends SimulatingCommand implements Runnable {
    private static final int STEPS = 20;

    @Parameters(
            paramLabel = "FILE",
            description = "A model in YAML, JSON, CSV or XLSX. A queue's key initial is its backlog at time 0.")
    private Path file;

    @Option(
            names = "--at",
            split = ",",
            paramLabel = "T",
            description = "The times to look at. If the model has a unit, they may carry one, as in 2h.")
    private List<String> at = new ArrayList<>();

    @Option(names = "--until", paramLabel = "T", description = "Look at 20 even steps up to this time.")
    private @Nullable String until;

    @Option(names = "--chart", paramLabel = "FILE", description = "Draw the course, as .svg, .pdf or .png.")
    private @Nullable Path chart;

    @Override
    public void run() {
        if (chart != null) {
            Chart.requirePlace(chart);
        }
        PollingSystem system = models.readEvenIfUnstable(file, output);
        double[] times = times(system.units());
        Transient course;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings = simulation.of(system).watchedBy(progress);
            course = BadInputException.at(file.toString(), () -> Transient.of(settings, times));
        }
        if (!course.isPrecise()) {
            output.warn(
                    "the simulation stopped at its cap on customers, short of the precision, with half-widths of up to "
                            + Digits.significant(100 * course.precision(), 2)
                            + "% of the longest mean queue or of one customer; a higher --max-customers narrows them");
        }
        var tables = new TransientTables(output.label(file), course);
        print("The course", file, system, tables, tables::listing, () -> List.of(tables.chart()));
        if (chart != null) {
            tables.chart().write(chart);
            output.wrote(chart);
        }
    }

    private double[] times(Units units) {
        if (at.isEmpty() == (until == null)) {
            throw new BadInputException("give the times with --at, or the last of them with --until");
        }
        double[] times = (until == null
                        ? at.stream().mapToDouble(time -> Values.time(time, units))
                        : evenSteps(Values.time(until, units)))
                .sorted()
                .distinct()
                .toArray();
        if (times[0] < 0) {
            throw new BadInputException("expected times from 0 on, but one is " + Digits.full(times[0]));
        }
        return times;
    }

    private static DoubleStream evenSteps(double last) {
        return IntStream.rangeClosed(0, STEPS).mapToDouble(step -> Digits.rounded(last * step / STEPS, 12));
    }
}
