package org.pollinglab.testbed.storage;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.TextFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Overrun;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Checksums;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.Source;

/** A run's setup as JSON, with the version of the stored format. */
final class SetupFile {
    /** Version 2 has measures beside the mean, and the plan keys that version 1 would refuse. Version 3 has checksums, and
     * states the rule for overruns wherever there is a cycle. */
    private static final int FORMAT_VERSION = 3;

    private static final int FIRST_WITH_CHECKSUMS = 3;

    /** Stands for the checksum of run.json itself while that is worked out. */
    private static final String BLANK = "0".repeat(64);

    private SetupFile() {}

    /** If the file holds the {@code likely} plan, its cases are not built a second time, since they may fill the heap. */
    static Setup read(Path file, @Nullable Plan likely) {
        Node root = Documents.read(file, Decimal.POINT);
        Node version = root.get("format_version");
        long format = version.whole(1, Integer.MAX_VALUE);
        if (format > FORMAT_VERSION) {
            throw version.error("format " + version.text() + " needs a later polling-lab; this one reads up to format "
                    + FORMAT_VERSION);
        }
        boolean isLikely = likely != null
                && TextFiles.read(file)
                        .replace("\r", "")
                        .endsWith(
                                Writing.json(Map.of("plan", likely.resolved())).substring(1));
        return new Setup(
                likely != null && isLikely
                        ? likely
                        : Plan.stored(format < 3 ? finishingOverruns(root.get("plan")) : root.get("plan"), file),
                root.get("seed").whole(Long.MIN_VALUE, Long.MAX_VALUE),
                share(root.get("precision")),
                // A run of version 1 is one of version 2 that has only the mean.
                format == 1 ? Simulation.DEFAULT_PERCENTILE_PRECISION : share(root.get("percentile_precision")),
                root.get("max_customers").whole(1, Long.MAX_VALUE),
                root.get("shard").parse(Shard::parse),
                root.find("program_versions").orElse(root.get("program_version")).oneOrMore().stream()
                        .map(Node::text)
                        .toList(),
                root.find("engine")
                        .map(name -> Engine.valueOf(
                                name.oneOf("fast", "event", "reference").toUpperCase(Locale.ROOT)))
                        .orElse(Engine.FAST),
                root.find("truth")
                        .map(name -> Source.valueOf(
                                name.oneOf("simulation", "numerical").toUpperCase(Locale.ROOT)))
                        .orElse(Source.SIMULATION));
    }

    static boolean hasChecksums(RunFiles files) {
        return Documents.read(files.setup(), Decimal.POINT)
                        .get("format_version")
                        .number()
                >= FIRST_WITH_CHECKSUMS;
    }

    /** Refuses a finished run if any of its files has changed, by the checksums {@code found} for them. Only systems.csv may be missing. */
    static void requireUnchanged(RunFiles files, Map<String, String> found) {
        if (!hasChecksums(files)) {
            return;
        }
        Node root = Documents.read(files.setup(), Decimal.POINT);
        Map<String, String> checksums =
                root.find("checksums").map(Invocation::texts).orElse(Map.of());
        String own = checksums.getOrDefault(RunFiles.SETUP, BLANK);
        if (!own.equals(
                Checksums.of(TextFiles.read(files.setup()).replace("\r", "").replace(own, BLANK)))) {
            throw changed(files.setup());
        }
        for (String name : RunFiles.TABLES) {
            Path file = files.directory().resolve(name);
            if (found.containsKey(name)) {
                if (!found.get(name).equals(checksums.get(name))) {
                    throw changed(file);
                }
            } else if (checksums.containsKey(name) && !name.equals(RunFiles.SYSTEMS)) {
                throw new BadInputException(
                        file + ": is missing from the run; restore it, or run the plan again in another directory");
            }
        }
    }

    private static BadInputException changed(Path file) {
        return new BadInputException(
                file
                        + ": has been changed since the run was stored, as its checksum shows; restore it, or run the plan again in another directory");
    }

    /** The setup of a run that is not finished. */
    static String json(Setup setup) {
        return Writing.json(fields(setup, Map.of()));
    }

    /** The setup of a finished run, with the checksums of its tables and of this text itself. */
    static String json(Setup setup, Map<String, String> ofTables) {
        Map<String, String> checksums = new TreeMap<>(ofTables);
        checksums.put(RunFiles.SETUP, BLANK);
        checksums.put(RunFiles.SETUP, Checksums.of(Writing.json(fields(setup, checksums))));
        return Writing.json(fields(setup, checksums));
    }

    private static Map<String, Object> fields(Setup setup, Map<String, String> checksums) {
        Map<String, Object> fields = Writing.fields(
                "format_version",
                FORMAT_VERSION,
                "program_version",
                setup.programVersions().get(0));
        if (setup.programVersions().size() > 1) {
            fields.put("program_versions", setup.programVersions());
        }
        fields.put("seed", setup.seed());
        fields.put("precision", setup.precision());
        fields.put("percentile_precision", setup.percentilePrecision());
        fields.put("max_customers", setup.maxCustomers());
        fields.put("shard", setup.shard().toString());
        if (setup.engine() != Engine.FAST) {
            fields.put("engine", setup.engine().toString());
        }
        if (setup.truth() != Source.SIMULATION) {
            fields.put("truth", setup.truth().toString());
        }
        if (!checksums.isEmpty()) {
            fields.put("checksums", checksums);
        }
        fields.put("plan", setup.plan().resolved());
        return fields;
    }

    private static double share(Node precision) {
        if (!(precision.number() > 0 && precision.number() < 1)) {
            throw precision.error("must be above 0 and below 1");
        }
        return precision.number();
    }

    /** Before version 3, a cycle without a rule for overruns finished them. */
    private static Node finishingOverruns(Node plan) {
        UnaryOperator<Node> stated =
                part -> part.find("cycle").isPresent() ? part.withDefault("overrun", Overrun.FINISH.toString()) : part;
        return plan.changing("grids", stated)
                .changing("samples", stated)
                .changing("models", item -> stated.apply(item.changing("model", stated)));
    }
}
