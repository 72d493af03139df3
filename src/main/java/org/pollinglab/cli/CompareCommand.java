package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pollinglab.applications.design.Comparison;
import org.pollinglab.applications.report.AnswerPage;
import org.pollinglab.applications.report.ComparisonTables;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.model.PollingSystem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Simulate models on the same customers, and give their differences from the first.")
final class CompareCommand extends SimulatingCommand implements Runnable {
    @Parameters(
            paramLabel = "FILE",
            arity = "2..*",
            description = "Models with the same queues, in YAML, JSON, CSV or XLSX.")
    private List<Path> files;

    @Override
    public void run() {
        List<String> labels = output.labels(files);
        List<Comparison.Named> models = IntStream.range(0, files.size())
                .mapToObj(place -> new Comparison.Named(labels.get(place), read(files.get(place))))
                .toList();
        Comparison comparison;
        try (var progress = new SimulationProgress(output)) {
            comparison =
                    Comparison.of(models, simulation.of(models.get(0).system()).watchedBy(progress), List.of());
        }
        comparison.warnings().forEach(output::warn);

        var tables = new ComparisonTables(labels, comparison);
        Map<String, PollingSystem> byName = new LinkedHashMap<>();
        models.forEach(model -> byName.put(model.name(), model.system()));
        output.print(
                tables::text,
                () -> tables.listing().withUnit(row -> models.get(0).system().units()),
                () -> new AnswerPage(
                        "A comparison of " + models.size() + " models", byName, List.of(tables), List.of()));
    }
}
