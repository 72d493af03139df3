package org.pollinglab.testbed;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.TextFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Resources;

/**
 * Everything that decides a run's results, as run.json holds it.
 *
 * @param programVersions those that have worked on the run, from the one that began it
 */
public record Setup(
        Plan plan, long seed, double precision, long maxCustomers, Shard shard, List<String> programVersions) {
    private static final int FORMAT_VERSION = 1;

    public Setup(Plan plan, long seed, double precision, long maxCustomers, Shard shard) {
        this(plan, seed, precision, maxCustomers, shard, List.of(Resources.programVersion()));
    }

    /** If the file holds the {@code likely} plan, its cases are not built a second time, since they may fill the heap. */
    static Setup read(Path file, @Nullable Plan likely) {
        Node root = Documents.read(file, Decimal.POINT);
        boolean isLikely = likely != null
                && TextFiles.read(file)
                        .endsWith(
                                Writing.json(Map.of("plan", likely.resolved())).substring(1));
        Node version = root.get("format_version");
        if (version.whole(1, Integer.MAX_VALUE) > FORMAT_VERSION) {
            throw version.error("format " + version.text() + " needs a later polling-lab; this one reads up to format "
                    + FORMAT_VERSION);
        }
        Node precision = root.get("precision");
        if (!(precision.number() > 0 && precision.number() < 1)) {
            throw precision.error("must be above 0 and below 1");
        }
        return new Setup(
                likely != null && isLikely ? likely : new Plan(root.get("plan"), file),
                root.get("seed").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                precision.number(),
                root.get("max_customers").whole(1, Long.MAX_VALUE),
                root.get("shard").parse(Shard::parse),
                root.find("program_versions").orElse(root.get("program_version")).oneOrMore().stream()
                        .map(Node::text)
                        .toList());
    }

    String json() {
        Map<String, Object> fields =
                Writing.fields("format_version", FORMAT_VERSION, "program_version", programVersions.get(0));
        if (programVersions.size() > 1) {
            fields.put("program_versions", programVersions);
        }
        fields.putAll(Writing.fields(
                "seed",
                seed,
                "precision",
                precision,
                "max_customers",
                maxCustomers,
                "shard",
                shard.toString(),
                "plan",
                plan.resolved()));
        return Writing.json(fields);
    }

    /** This setup once the versions of {@code later} have worked on it too. */
    Setup continuedBy(Setup later) {
        return new Setup(
                plan,
                seed,
                precision,
                maxCustomers,
                shard,
                Stream.concat(programVersions.stream(), later.programVersions.stream())
                        .distinct()
                        .toList());
    }

    /** The cases that this run computes. */
    List<Case> cases() {
        return shard.select(plan.casesWithFigure());
    }

    Setup withShard(Shard other) {
        return new Setup(plan, seed, precision, maxCustomers, other, programVersions);
    }

    /** What sets this run apart from {@code wanted}, in words that follow "a run with". */
    Optional<String> differenceFrom(Setup wanted) {
        return Stream.of(
                        plan.hasSameCases(wanted.plan) ? "" : "another plan",
                        difference("seed", seed, wanted.seed),
                        difference(
                                "precision",
                                Digits.brief(100 * precision) + "%",
                                Digits.brief(100 * wanted.precision) + "%"),
                        difference("precision", precision, wanted.precision),
                        difference("a cap on customers of", maxCustomers, wanted.maxCustomers),
                        difference("shard", shard, wanted.shard))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private static String difference(String name, Object found, Object wanted) {
        return found.equals(wanted) ? "" : name + " " + found + ", not " + wanted;
    }
}
