package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.design.Tuning;
import org.pollinglab.applications.ranking.PolicyRanking;
import org.pollinglab.cli.console.CaseProgress;
import org.pollinglab.cli.options.EngineOption;
import org.pollinglab.cli.options.RunOptions;
import org.pollinglab.cli.options.TruthOption;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "testbed", description = "Run a test bed. Without a plan, the paper's whole study.")
final class TestbedCommand extends RankingCommand {
    private static final double PRECISION = 0.0025;
    private static final double QUICK_PRECISION = 0.01;

    @Parameters(paramLabel = "PLAN", arity = "0..1", description = "A plan in YAML or JSON.")
    private @Nullable Path plan;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to store the run. The default is results/latest. An unfinished run there goes on.")
    private @Nullable Path out;

    @Option(
            names = "--overwrite",
            description = "Replace the run that the directory holds, once the new one is finished.")
    private boolean overwrite;

    @Option(names = "--quick", description = "A precision of 1%% instead of 0.25%%.")
    private boolean quick;

    @Option(
            names = "--shard",
            order = 600,
            paramLabel = "K/N",
            description = "Run only the K-th of N shares of about equal cost, for polling merge to join.")
    private Shard shard = Shard.WHOLE;

    @Option(
            names = "--check",
            order = 600,
            description = "Check the plan, the flags and the plug-ins, and run nothing.")
    private boolean onlyChecks;

    @Mixin
    private final RunOptions options = new RunOptions();

    @Mixin
    private final EngineOption engine = new EngineOption();

    @Mixin
    private final TruthOption truth = new TruthOption();

    @Override
    public void run() {
        if (quick && options.precision != null) {
            throw new BadInputException("give --quick or --precision, not both");
        }
        double precision = Objects.requireNonNullElse(options.precision, quick ? QUICK_PRECISION : PRECISION);
        var asked = new Setup(
                        plan == null ? Plan.paper() : Plan.read(plan),
                        options.seed,
                        precision,
                        options.percentilePrecision(),
                        options.cap(),
                        shard)
                .with(engine.chosen(), truth.chosen());
        if (plan != null) {
            PolicyRanking.requireRankable(asked.plan(), plan);
        }
        asked.plan().notes().forEach(output::warn);
        Invocation invocation = plugins.invocation(asked.plan());
        if (onlyChecks) {
            output.status("the plan is valid, and has "
                    + Digits.count(asked.plan().cases().size()) + " cases");
            return;
        }
        Path directory = Objects.requireNonNullElseGet(out, this::usualDirectory);
        Setup setup = overwrite ? asked : StoredRuns.toGoOnIn(directory, asked);
        try (var claimed = RunDirectory.claim(directory, setup, invocation, overwrite)) {
            OutsideMethods kept = OutsideMethods.read(List.of(claimed.workplace()), setup.plannedCases());
            OutsideMethods outside = begin(claimed, setup, invocation, kept, Provenance.in(claimed.workplace()));
            var trueWaits = new TrueWaits(setup, plugins.policies(), Tuning::best);
            Study study;
            try (var progress = new CaseProgress(output)) {
                study = Study.conduct(claimed, trueWaits, outside, options.threads(), progress);
            }
            publish(study, claimed);
        }
    }

    private Path usualDirectory() {
        return Path.of("results", shard.isWhole() ? "latest" : "latest-" + shard.number() + "-of-" + shard.count());
    }
}
