package org.pollinglab.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
            names = "--plugin",
            paramLabel = "JAR",
            order = 700,
            description = "Add the approximations in this jar. May be repeated.")
    private List<Path> jars = new ArrayList<>();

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

    private @Nullable List<Approximation> loaded;

    /** The plug-ins' formulas. Asking for them early refuses a broken jar before any long work. */
    List<Approximation> plugins() {
        if (loaded == null) {
            loaded = Plugins.load(jars);
        }
        return loaded;
    }

    List<Program> programs(Console console) {
        Duration patience = Duration.ofSeconds(Math.min(timeout, Integer.MAX_VALUE));
        return commands.stream()
                .map(command -> new Program(command, patience, console::warn))
                .toList();
    }

    /** Every guest as a formula, for work on {@code system} and its variations. */
    List<Approximation> formulas(PollingSystem system, List<Measure> measures, Console console) {
        return Stream.concat(
                        plugins().stream(),
                        programs(console).stream()
                                .flatMap(program -> ProgramFormulas.of(program, system, measures).stream()))
                .toList();
    }

    /** The field with every guest in it. */
    MethodSet join(MethodSet field, Run run, Console console) {
        MethodSet joined = field;
        for (Predictor guest : predictors(console)) {
            joined = joined.with(guest, run);
        }
        return joined;
    }

    /** A plug-in need not be safe for threads, so it gets one. */
    List<Predictor> predictors(Console console) {
        return Stream.concat(plugins().stream().map(formula -> Predictor.of(formula, 1)), programs(console).stream())
                .toList();
    }
}
