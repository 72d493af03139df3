package org.pollinglab.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.external.Program;
import org.pollinglab.testbed.external.ProgramFormulas;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.Predictor;
import picocli.CommandLine.Option;

/** Other people's methods: plug-ins in Java, and programs in any language. */
final class ExternalMethods {
    @Option(
            names = "--program",
            paramLabel = "COMMAND",
            order = 701,
            description =
                    "Add a command that reads systems.csv on standard input and writes predictions. May be repeated.")
    private List<String> commands = new ArrayList<>();

    @Option(
            names = "--program-timeout",
            paramLabel = "SECONDS",
            order = 702,
            converter = Values.Count.class,
            description = "Stop a program after this long. The default is 60.")
    private long timeout = 60;

    private final Plugins plugins;

    ExternalMethods(Plugins plugins) {
        this.plugins = plugins;
    }

    List<Program> programs(Console console) {
        Duration patience = Duration.ofSeconds(Math.min(timeout, Integer.MAX_VALUE));
        return commands.stream()
                .map(command -> new Program(command, patience, console::warn))
                .toList();
    }

    /** Every external method as a formula, for work on {@code system} and its variations. */
    List<Approximation> formulas(PollingSystem system, List<Measure> measures, Console console) {
        return Stream.concat(
                        plugins.formulas().stream(),
                        programs(console).stream()
                                .flatMap(program -> ProgramFormulas.of(program, system, measures).stream()))
                .toList();
    }

    /** These methods with every external method in it. */
    MethodSet join(MethodSet methods, Run run, Console console) {
        MethodSet joined = methods;
        for (Predictor other : predictors(console)) {
            joined = joined.with(other, run);
        }
        return joined;
    }

    /** A plug-in need not be safe for threads, so it gets one. */
    List<Predictor> predictors(Console console) {
        return Stream.concat(
                        plugins.formulas().stream().map(formula -> Predictor.of(formula, 1)),
                        programs(console).stream())
                .toList();
    }
}
