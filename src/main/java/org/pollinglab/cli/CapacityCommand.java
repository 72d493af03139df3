package org.pollinglab.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.report.CapacityTables;
import org.pollinglab.applications.report.StabilityTables;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.ExternalMethods;
import org.pollinglab.cli.options.Methods;
import org.pollinglab.cli.options.Values;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Capacity;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.StabilityLimit;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Digits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "capacity",
        description =
                "The largest factor on all arrival rates that keeps the waits within limits, or the model stable.")
final class CapacityCommand extends OneModelCommand {

    @Option(
            names = "--limit",
            split = ",",
            paramLabel = "[QUEUE=]WAIT",
            description =
                    "The longest acceptable mean wait or --measure, for one queue or for all. If the model has units, it may carry one, as in 4h. May be repeated. Without it, the limit is stability.")
    private List<String> limits = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            completionCandidates = Methods.Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. The default is exact, or else simulation.")
    private @Nullable String method;

    @Mixin
    private final ExternalMethods external = new ExternalMethods(plugins);

    @Override
    public void run() {
        if (limits.isEmpty()) {
            withoutLimits();
        } else {
            withLimits();
        }
    }

    private void withoutLimits() {
        PollingSystem system = models.readEvenIfUnstable(file, output);
        if (method != null || !measure.beside().isEmpty()) {
            throw new BadInputException("--method and --measure need a --limit");
        }
        StabilityTables tables;
        try (var progress = new SimulationProgress(output)) {
            Simulation settings = simulation.of(system).watchedBy(progress);
            tables = new StabilityTables(BadInputException.at(file.toString(), () -> StabilityLimit.of(settings)));
        }
        print("The capacity", file, system, tables, tables::listing, List::of);
    }

    private void withLimits() {
        PollingSystem system = read(file);
        Map<String, Double> byQueue = BadInputException.at(
                "--limit",
                () -> Values.byQueue(
                        limits.stream()
                                .map(limit -> inModelsUnit(limit, system))
                                .toList(),
                        system));
        Capacity capacity;
        try (var progress = new SimulationProgress(output)) {
            Method picked = method(simulation.of(system).watchedBy(progress));
            capacity = BadInputException.at(
                    file + ", by " + picked.name(), () -> Capacity.of(system, byQueue, picked, measure.value));
        }

        capacity.waits().warnings().forEach(output::warn);
        var tables = new CapacityTables(system, capacity, byQueue, measure.value);
        print(
                "The capacity",
                file,
                system,
                tables,
                tables::listing,
                () -> timeline(tables.heading(), simulation.of(capacity.waits().system())));
    }

    /** The limit as a bare number in the model's unit of time, after any queue's name. */
    private String inModelsUnit(String limit, PollingSystem system) {
        int equals = limit.lastIndexOf('=') + 1;
        String wait = limit.substring(equals);
        return limit.substring(0, equals)
                + Digits.full(
                        measure.value.equals(Measure.LOSS) ? Values.number(wait) : Values.time(wait, system.units()));
    }

    private Method method(Simulation settings) {
        if (method == null) {
            return simulation.truth(settings).measuring(measure.beside()).decided();
        }
        List<Method> picked = Methods.pick(
                List.of(method),
                settings,
                () -> Method.of(settings),
                external.formulas(settings.system(), measure.beside(), output));
        if (picked.size() > 1) {
            throw new BadInputException("--method takes one method here");
        }
        return picked.get(0);
    }
}
