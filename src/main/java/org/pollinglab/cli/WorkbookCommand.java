package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.console.Console;
import org.pollinglab.cli.console.SimulationProgress;
import org.pollinglab.cli.options.ModelOptions;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.TrueWaitsTab;
import org.pollinglab.io.WorkbookFile;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "workbook", description = "Write a spreadsheet with the paper's formula as live cells.")
final class WorkbookCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A model in YAML, JSON, CSV or XLSX.")
    private Path file;

    @Option(names = "--out", paramLabel = "FILE", description = "Where to write it. The default is MODEL.xlsx.")
    private @Nullable Path out;

    @Option(names = "--overwrite", description = "Replace that file if it exists.")
    private boolean overwrite;

    @Mixin
    private final ModelOptions models = new ModelOptions();

    @Mixin
    private final Console console = new Console();

    @Override
    public void run() {
        Path workbook = out != null ? out : Path.of(WholeFiles.stem(file) + ".xlsx");
        if (!WholeFiles.extension(workbook).equals("xlsx")) {
            throw new BadInputException(workbook + ": a workbook is written to an .xlsx file");
        }
        if (workbook.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize())) {
            throw new BadInputException(workbook
                    + ": the workbook would replace the model that it is made from; name another file with --out");
        }
        PollingSystem system = models.read(file, console);
        console.beginsLongWork("working out the cells", system);
        PollingSystem reduced = BadInputException.at(
                file + ": the workbook's formula does not apply", () -> WorkbookFile.reduced(system));
        Optional<TrueWaitsTab> truth = trueWaits(system, reduced);
        byte[] content = WorkbookFile.bytes(system, truth);
        if (!system.times().allMatch(Distribution::isFit)) {
            console.note("a workbook keeps only the mean and SCV of a named distribution");
        }
        if (!system.routing().equals(Routing.CYCLIC)) {
            console.note("a workbook lists the queues in order of visit, and keeps only the changeovers on that route");
        }
        Approximations.interpolation()
                .warnings(system, Set.of(Measure.MEAN))
                .forEach(truth.isPresent() ? console::detail : console::warn);
        OwnFiles.writeNew(workbook, content, overwrite);
        console.wrote(workbook);
    }

    /** The exact or else simulated waits of the model as it was written, beside the formula's for what a workbook keeps of it. */
    private Optional<TrueWaitsTab> trueWaits(PollingSystem system, PollingSystem reduced) {
        Waits truth;
        try (var progress = new SimulationProgress(console)) {
            truth = Method.truth(Simulation.of(system).watchedBy(progress)).waits(system);
        } catch (NotApplicableException unknown) {
            console.warn("the workbook has no true waits to check its formula against: " + unknown.getMessage());
            return Optional.empty();
        }
        truth.warnings().forEach(console::warn);
        Waits formula = Method.of(Approximations.interpolation()).waits(reduced);
        return Optional.of(new TrueWaitsTab(IntStream.range(0, reduced.size())
                .mapToObj(place -> {
                    String name = reduced.queue(place).name();
                    Estimate wait = truth.meanWait(system.positionOf(name));
                    return new TrueWaitsTab.Wait(
                            name,
                            wait.value(),
                            wait.halfWidth(),
                            formula.meanWait(place).value());
                })
                .toList()));
    }
}
