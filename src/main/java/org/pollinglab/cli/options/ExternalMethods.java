package org.pollinglab.cli.options;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.cli.console.CallRecord;
import org.pollinglab.cli.console.Console;
import org.pollinglab.cli.console.Host;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Latest;
import org.pollinglab.support.PublicCommand;
import org.pollinglab.testbed.external.Inquiry;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.external.Program;
import org.pollinglab.testbed.external.ProgramFormulas;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.SystemsFile;
import picocli.CommandLine.Option;

/** Other people's methods: plug-ins in Java, and programs in any language. */
public final class ExternalMethods {
    /** Fewer cases are quick to write, and must not take the place of a run's. */
    private static final int FEWEST_CASES_KEPT = 500;

    private static final Latest<List<Case>, String> LAST_SYSTEMS = Latest.empty();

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

    public ExternalMethods(Plugins plugins) {
        this.plugins = plugins;
    }

    /** Those that answer many systems at once: the programs, and a host's formulas. */
    public List<Predictor> programs(Console console) {
        Duration patience = Duration.ofSeconds(Math.min(timeout, Integer.MAX_VALUE));
        return Stream.<Predictor>concat(
                        commands.stream().map(command -> new Program(command, patience, console::warn)),
                        console.host().stream()
                                .flatMap(host -> host.formulas().entrySet().stream())
                                .map(formula -> predictor(formula.getKey(), formula.getValue())))
                .toList();
    }

    /** Every external method as a formula, for work on {@code system} and its variations. */
    public List<Approximation> formulas(PollingSystem system, List<Measure> measures, Console console) {
        return Stream.concat(
                        plugins.formulas().stream(),
                        programs(console).stream()
                                .flatMap(program -> ProgramFormulas.of(program, system, measures).stream()))
                .toList();
    }

    /** What they all say about some cases of a plan. One that fails is left out, and handed to {@code failed}. */
    public Inquiry ask(
            Invocation command, Plan plan, List<Case> cases, Console console, Consumer<BadInputException> failed) {
        Map<Predictor, List<String>> words = new LinkedHashMap<>();
        // A plug-in need not be safe for threads, so it gets one.
        plugins.formulas()
                .forEach(formula -> words.put(
                        Predictor.of(formula, 1),
                        List.of(plugins.fileOf(formula).toString())));
        for (Predictor predictor : programs(console)) {
            words.put(
                    predictor,
                    predictor instanceof Program program ? PublicCommand.wordsOf(program.command()) : List.of());
        }
        Inquiry inquiry = Inquiry.of(command);
        for (Map.Entry<Predictor, List<String>> source : words.entrySet()) {
            List<String> code = new CallRecord(console.call()).namesOf(source.getValue());
            try {
                inquiry = inquiry.and(
                        OutsideMethods.ask(source.getKey(), cases, plan, console::warn),
                        code,
                        cases,
                        builtInNames(plan));
            } catch (BadInputException failure) {
                failed.accept(failure);
                inquiry = inquiry.andFailed(code);
            }
        }
        return inquiry;
    }

    public static List<String> builtInNames(Plan plan) {
        return plan.measures().stream()
                .flatMap(measure -> MethodSet.formulas(plan, measure).stream())
                .map(Approximation::name)
                .toList();
    }

    private static Predictor predictor(String name, Host.Formula formula) {
        return (cases, measures) -> {
            PrimitiveIterator.OfDouble values = Arrays.stream(formula.predict(
                            systemsText(cases),
                            measures.stream().map(Measure::toString).collect(joining(","))))
                    .iterator();
            List<PredictionSet> sets = new ArrayList<>();
            for (Measure measure : measures) {
                var set = new PredictionSet(name, measure);
                for (Case each : cases) {
                    for (int queue = 0; queue < each.system().size(); queue++) {
                        double value = values.nextDouble();
                        if (!Double.isNaN(value)) {
                            set.predict(each, queue, value);
                        }
                    }
                }
                if (measure.equals(Measure.MEAN) || !set.abstains()) {

                    sets.add(set);
                }
            }
            return sets;
        };
    }

    /** The text of systems.csv. A host tends to try one formula after another on the same run. */
    private static String systemsText(List<Case> cases) {
        Supplier<String> text = () -> SystemsFile.lines(cases).collect(joining());
        return cases.size() < FEWEST_CASES_KEPT ? text.get() : LAST_SYSTEMS.get(List.copyOf(cases), text);
    }
}
