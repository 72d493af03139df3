package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.cli.console.ProgressLine;
import org.pollinglab.cli.options.MeasureOption;
import org.pollinglab.cli.options.RunOptions;
import org.pollinglab.cli.options.TruthOption;
import org.pollinglab.cli.options.Values;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.report.StressReport;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.StressDirectory;
import org.pollinglab.testbed.stress.Stress;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "stress", description = "Search a plan's ranges for a method's largest errors.")
final class StressCommand extends RankingCommand {
    private static final double PRECISION = 0.0025;
    private static final long MOST_SCREENED = 100_000;

    /** A finalist in a hard corner should not take longer than the search did. */
    private static final long MOST_CUSTOMERS = 20_000_000;

    @Parameters(paramLabel = "PLAN", description = "A plan in YAML or JSON.")
    private Path plan;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "The method to search. With a plug-in or program that has only one, that is the default.")
    private @Nullable String method;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write. The default is results/latest-stress. An unfinished search there goes on.")
    private Path out = Path.of("results", "latest-stress");

    @Option(
            names = "--overwrite",
            description = "Replace the search that the directory holds, once the new one is finished.")
    private boolean overwrite;

    @Option(
            names = "--screen",
            paramLabel = "N",
            converter = Values.Count.class,
            description =
                    "How many random systems to screen. More find a smaller region. The default is 6000, and fewer also shorten the climb.")
    private long screened = Stress.USUAL_SCREENED;

    @Mixin
    private final MeasureOption measure = new MeasureOption();

    @Mixin
    private final RunOptions options = new RunOptions();

    @Mixin
    private final TruthOption truth = new TruthOption();

    @Override
    public void run() {
        if (screened > MOST_SCREENED) {
            throw new BadInputException("--screen takes at most " + Digits.count(MOST_SCREENED) + " systems, but is "
                    + Digits.count(screened));
        }
        Plan ranges = Plan.read(plan);
        ranges.notes().forEach(output::warn);
        Invocation invocation = plugins.invocation(ranges);
        Map.Entry<String, Predictor> chosen = choose(ranges);
        var stress = new Stress(
                ranges,
                chosen.getKey(),
                measure.value,
                options.seed,
                (int) screened,
                options.precision == null ? PRECISION : options.precision,
                options.maxCustomers == null ? MOST_CUSTOMERS : options.maxCustomers,
                plugins.policies(),
                truth.chosen());
        Function<List<Case>, PredictionSet> predictions =
                cases -> chosen.getValue().predict(cases, List.of(measure.value)).stream()
                        .filter(set -> set.name().equals(stress.method()))
                        .findFirst()
                        .orElseGet(() -> new PredictionSet(stress.method(), measure.value));
        try (var directory = StressDirectory.claim(out, stress.settings(), invocation, measure.value, overwrite)) {
            StressReport report;
            try (var progress = new ProgressLine(output, "systems")) {
                report = new StressReport(
                        stress, stress.run(predictions, directory.simulations(), options.threads(), progress::state));
            }
            directory.finish(report::write);
            report.warnings().forEach(output::warn);
            output.print(report::text, report::listing);
            output.wrote(out.resolve(StressReport.PAGE));
        }
    }

    /** A program shows the names of its methods only when it is asked about some systems. */
    private Map.Entry<String, Predictor> choose(Plan ranges) {
        Map<String, Predictor> known = new LinkedHashMap<>();
        plugins.formulas().forEach(formula -> known.put(formula.name(), Predictor.of(formula, 1)));
        List<Case> some = ranges.cases().subList(0, Math.min(20, ranges.cases().size()));
        external.programs(output)
                .forEach(program ->
                        program.predict(some, List.of(measure.value)).forEach(set -> known.put(set.name(), program)));
        if (method == null && known.size() != 1) {
            throw new BadInputException("name the method to search with --method"
                    + (known.isEmpty() ? "" : ": " + Spelling.list(known.keySet())));
        }
        String name = method == null ? known.keySet().iterator().next() : method;
        for (Catalogue.Entry entry : Catalogue.ENTRIES) {
            Approximation formula = entry.whenNamed();
            if (known.put(formula.name(), Predictor.of(formula, options.threads())) != null) {
                throw new BadInputException(
                        "two methods are named " + Spelling.quote(formula.name()) + "; rename the column");
            }
        }
        return known.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown("method", name, known.keySet()));
    }
}
