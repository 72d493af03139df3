package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Merge;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.truth.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join shards into one run, with its report.")
final class MergeCommand extends RankingCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards, in any order.")
    private List<Path> shards;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to store the run. The default is results/latest.")
    private Path out = Path.of("results", "latest");

    @Option(names = "--overwrite", description = "Replace the run that the directory holds, once the new one is whole.")
    private boolean overwrite;

    @Override
    public void run() {
        // A broken plug-in is refused before the shards are read.
        plugins.formulas();
        Run run = Merge.of(shards);
        OutsideMethods ofShards = OutsideMethods.read(shards, run.cases());
        List<String> mixed = ofShards.names().stream()
                .filter(method -> OutsideMethods.differsBetween(shards, method))
                .toList();
        if (!mixed.isEmpty()) {
            output.warn("the shards were run with different versions of "
                    + Spelling.list(mixed.stream().map(Spelling::quote).toList())
                    + ", so those answers are dropped; give the method to merge or report");
        }
        List<Invocation> commands = shards.stream()
                .flatMap(shard -> Provenance.in(shard).commands().stream())
                .toList();
        // The shards have simulated the policies, and a run that is already in the directory must have had the same
        // code.
        Invocation command = plugins.invocation();
        try (var claimed = RunDirectory.claim(out, run.setup(), command.withPoliciesOf(commands), overwrite)) {
            OutsideMethods kept = OutsideMethods.read(List.of(claimed.workplace()), run.cases())
                    .updatedBy(ofShards.only(method -> !mixed.contains(method)));
            OutsideMethods outside = begin(
                    claimed,
                    run.setup(),
                    command,
                    kept,
                    Provenance.in(claimed.workplace()).then(commands));
            publish(Study.on(run, outside, Parallel.allCores()), claimed);
        }
    }
}
