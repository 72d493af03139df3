package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pollinglab.report.testbed.RunReport;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Merge;
import org.pollinglab.testbed.storage.RunDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join shards into one run, with its report.")
final class MergeCommand extends RankingCommand {
    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards, in any order.")
    private List<Path> shards;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to store the run. The default is results/latest.")
    private Path out = Path.of("results", "latest");

    @Option(names = "--overwrite", description = "Replace whatever run that directory holds.")
    private boolean overwrite;

    @Override
    public void run() {
        // A broken plug-in is refused before anything is replaced.
        plugins.formulas();
        Run run = Merge.of(shards);
        OutsideMethods ofShards = OutsideMethods.read(shards, run.cases());
        Optional<String> changed = Invocation.changedFile(shards);
        changed.filter(name -> shards.stream()
                        .flatMap(shard -> Invocation.in(shard).stream())
                        .anyMatch(command -> command.policies().containsKey(name)))
                .ifPresent(name -> output.warn("the text of the policy " + Spelling.quote(name)
                        + " differs between the shards; if it decides differently, run them again"));
        if (changed.isPresent() && !ofShards.names().isEmpty()) {
            output.warn("the shards were run with different versions of " + Spelling.quote(changed.get())
                    + ", so their answers from " + Spelling.list(ofShards.names())
                    + " are left out; give the method to merge or report");
            ofShards = OutsideMethods.NONE;
        }
        List<Invocation> commands =
                shards.stream().flatMap(shard -> Invocation.in(shard).stream()).toList();
        Set<String> rankedBefore = RunReport.methodsIn(out);
        try (var claimed = RunDirectory.claim(out, run.setup(), overwrite)) {
            commands.forEach(claimed::record);
            claimed.record(plugins.invocation());
            OutsideMethods kept = OutsideMethods.read(List.of(out), run.cases()).updatedBy(ofShards);
            publish(run, claimed, askAndKeep(kept, run.setup(), out), Parallel.allCores(), rankedBefore);
        }
    }
}
