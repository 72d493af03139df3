package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;

/**
 * A command that has written to a directory, as a referee needs it. A directory's provenance.json lists all of them.
 *
 * @param hashes the SHA-256 of each file that the command names and each function that it was given
 * @param policies the SHA-256 of the code of each policy that was simulated
 */
public record Invocation(String command, String version, Map<String, String> hashes, Map<String, String> policies) {
    /** In place of the hash of a policy in Python, which may read anything in its process. Its cases are never taken from an earlier call. */
    public static final String UNHASHED = "none";

    static final String FILE = "provenance.json";

    /** Those in a directory, from the first. A run of release 1.1.0 or before has none. */
    public static List<Invocation> in(Path directory) {
        Path file = directory.resolve(FILE);
        return !Files.exists(file)
                ? List.of()
                : Documents.read(file, Decimal.POINT).get("commands").items().stream()
                        .map(node -> new Invocation(
                                node.get("command").text(),
                                node.get("program_version").text(),
                                texts(node.get("sha256")),
                                texts(node.get("policies"))))
                        .toList();
    }

    /** Adds commands to a directory's list. One that is given again moves to the end. */
    public static void add(List<Invocation> later, Path directory) {
        List<Map<String, Object>> all = Stream.concat(
                        in(directory).stream().filter(earlier -> !later.contains(earlier)),
                        later.stream().distinct())
                .map(each -> Writing.fields(
                        "command",
                        each.command,
                        "program_version",
                        each.version,
                        "sha256",
                        each.hashes,
                        "policies",
                        each.policies))
                .toList();
        WholeFiles.write(directory.resolve(FILE), Writing.json(Map.of("commands", all)));
    }

    /** A policy that these commands have simulated with different code, so that their waits must not be mixed. */
    static Optional<String> changedPolicy(Stream<Invocation> commands) {
        return changed(commands.map(Invocation::policies))
                .map(policy -> "other code for the policy " + Spelling.quote(policy));
    }

    /** A file or function of which these directories have last used different versions. */
    public static Optional<String> changedFile(List<Path> directories) {
        return changed(directories.stream().map(directory -> {
            Map<String, String> latest = new HashMap<>();
            in(directory).forEach(command -> latest.putAll(command.hashes));
            return latest;
        }));
    }

    private static Optional<String> changed(Stream<Map<String, String>> hashes) {
        Map<String, String> first = new HashMap<>();
        return hashes.flatMap(each -> each.entrySet().stream())
                .filter(hash -> !first.computeIfAbsent(hash.getKey(), any -> hash.getValue())
                        .equals(hash.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static Optional<String> changedPolicy(Path directory, Invocation next) {
        return changed(Stream.concat(in(directory).stream(), Stream.of(next)).map(command -> {
                    Map<String, String> kept = new HashMap<>(command.policies);
                    kept.keySet().removeIf(next::repeats);
                    return kept;
                }))
                .map(policy -> "other code for the policy " + Spelling.quote(policy));
    }

    /** Whether this command simulates the cases of a policy again, whatever the run holds. */
    boolean repeats(String policy) {
        return UNHASHED.equals(policies.get(policy));
    }

    private static Map<String, String> texts(Node node) {
        Map<String, String> texts = new LinkedHashMap<>();
        node.fields().forEach((key, value) -> texts.put(key, value.text()));
        return texts;
    }
}
