package org.pollinglab.testbed.storage;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.TextFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.simulation.Engine;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.testbed.Setup;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;

/** A run's setup as JSON, with the version of the stored format. */
final class SetupFile {
    /** Version 2 has measures beside the mean, and the plan keys that version 1 would refuse. */
    private static final int FORMAT_VERSION = 2;

    private SetupFile() {}

    /** If the file holds the {@code likely} plan, its cases are not built a second time, since they may fill the heap. */
    static Setup read(Path file, @Nullable Plan likely) {
        Node root = Documents.read(file, Decimal.POINT);
        boolean isLikely = likely != null
                && TextFiles.read(file)
                        .endsWith(
                                Writing.json(Map.of("plan", likely.resolved())).substring(1));
        Node version = root.get("format_version");
        long format = version.whole(1, Integer.MAX_VALUE);
        if (format > FORMAT_VERSION) {
            throw version.error("format " + version.text() + " needs a later polling-lab; this one reads up to format "
                    + FORMAT_VERSION);
        }
        return new Setup(
                likely != null && isLikely ? likely : new Plan(root.get("plan"), file),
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
                                .filter(name -> name.oneOf("fast", "event").equals("event"))
                                .isPresent()
                        ? Engine.EVENT
                        : Engine.FAST);
    }

    static String json(Setup setup) {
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
        if (setup.engine() == Engine.EVENT) {
            fields.put("engine", "event");
        }
        fields.put("plan", setup.plan().resolved());
        return Writing.json(fields);
    }

    private static double share(Node precision) {
        if (!(precision.number() > 0 && precision.number() < 1)) {
            throw precision.error("must be above 0 and below 1");
        }
        return precision.number();
    }
}
