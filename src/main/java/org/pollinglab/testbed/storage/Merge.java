package org.pollinglab.testbed.storage;

import static java.util.Comparator.comparingInt;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;

/** Joins shards into the run that one process would have made. */
public final class Merge {
    private Merge() {}

    public static Run of(List<Path> directories) {
        Setup first = null;
        Map<Integer, Path> shards = new TreeMap<>();
        List<String> problems = new ArrayList<>();
        for (Path directory : directories) {
            Setup setup;
            try {
                setup = StoredRuns.setupIn(new RunFiles(directory), first == null ? null : first.plan());
            } catch (BadInputException unreadable) {
                problems.add(String.valueOf(unreadable.getMessage()));
                continue;
            }
            first = first == null ? setup : first.continuedBy(setup);
            Optional<String> difference = mismatch(setup, first);
            if (difference.isPresent()) {
                problems.add(directory + " holds a run with " + difference.get());
            } else if (shards.putIfAbsent(setup.shard().number(), directory) != null) {
                problems.add(directory + " repeats shard " + setup.shard());
            } else if (!new RunFiles(directory).areFinished()) {
                problems.add("shard " + setup.shard() + " in " + directory + " is not finished");
            }
        }
        Provenance.changedPolicy(shards.values().stream().map(Provenance::in).toList())
                .ifPresent(change -> problems.add("some shards were run with " + change));
        int count = first == null ? 0 : first.shard().count();
        List<Shard> missing = IntStream.rangeClosed(1, count)
                .filter(number -> !shards.containsKey(number))
                .mapToObj(number -> new Shard(number, count))
                .toList();
        if (!missing.isEmpty()) {
            problems.add("missing " + (missing.size() == 1 ? "shard " : "shards ") + Spelling.list(missing));
        }
        if (first == null || !problems.isEmpty()) {
            throw new BadInputException("cannot merge: " + String.join("; ", problems));
        }
        Plan plan = first.plan();
        List<Run> parts = shards.values().stream()
                .map(directory -> StoredRuns.read(new RunFiles(directory), plan))
                .toList();
        return new Run(
                first.withShard(Shard.WHOLE),
                parts.stream()
                        .flatMap(part -> part.all().stream())
                        .sorted(comparingInt(truth -> truth.subject().number()))
                        .toList(),
                parts.stream()
                        .flatMap(part -> part.checks().stream())
                        .sorted(comparingInt(check -> check.subject().number()))
                        .toList());
    }

    private static Optional<String> mismatch(Setup setup, Setup first) {
        if (setup.shard().count() != first.shard().count()) {
            return Optional.of("shard " + setup.shard() + ", which is not one of "
                    + first.shard().count());
        }

        return setup.differenceFrom(first.withShard(setup.shard()));
    }
}
