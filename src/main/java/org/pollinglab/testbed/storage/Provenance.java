package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.support.Checksums;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;

/** The commands that have made a run or a report, from the first. A directory keeps them in its provenance.json. */
public record Provenance(List<Invocation> commands) {
    public static final Provenance NONE = new Provenance(List.of());

    public static final String PREDICTIONS = "outside-predictions.csv";
    public static final String FIGURES = "outside-figures.csv";
    public static final String LIMITS = "outside-limits.csv";

    /** The files with the answers of the user's methods. Their checksums are here, since they may change after the run is finished. */
    public static final List<String> ANSWERS = List.of(PREDICTIONS, FIGURES, LIMITS);

    static final String FILE = "provenance.json";

    /** That of a directory. A run of release 1.1.0 or before has none. */
    public static Provenance in(Path directory) {
        return new Provenance(root(directory).stream()
                .flatMap(root -> root.get("commands").items().stream())
                .map(Invocation::read)
                .toList());
    }

    /** Refuses stored answers that have been changed. The user may delete them, to drop those methods. */
    public static void requireUnchangedAnswers(Path directory) {
        root(directory)
                .flatMap(root -> root.find("checksums"))
                .map(Invocation::texts)
                .ifPresent(checksums -> {
                    for (String name : ANSWERS) {
                        Path file = directory.resolve(name);
                        if (Files.exists(file) && !Checksums.ofLines(file).equals(checksums.get(name))) {
                            throw changedAnswers(file);
                        }
                    }
                });
    }

    public static BadInputException changedAnswers(Path file) {
        return new BadInputException(
                file
                        + ": has been changed or cut short since it was stored; restore it, or delete the files outside-*.csv and give the methods again");
    }

    /** The {@link StoredRuns#identity identity} of the run that a directory's report is about, if it says. */
    static Optional<String> runOf(Path directory) {
        return root(directory).flatMap(root -> root.find("run")).map(Node::text);
    }

    /** These commands and later ones. A command that is given again moves to the end. */
    public Provenance then(List<Invocation> later) {
        return new Provenance(
                Stream.concat(commands.stream().filter(earlier -> !later.contains(earlier)), later.stream())
                        .distinct()
                        .toList());
    }

    /** The hashes of the files that a kept method's answers came from. Releases up to 1.3.0 did not say, so there every file counts. */
    public Map<String, String> codeOf(String method) {
        Map<String, String> code = latestHashes();
        for (Invocation command : commands) {
            List<String> files = command.methods().get(method);
            if (files != null) {
                code = new TreeMap<>(command.hashes());
                code.keySet().retainAll(files);
            }
        }
        return code;
    }

    /** Whether a method's answers came from a command with a program or a plug-in, and not from a file or a Python function. */
    public boolean cameWithProgram(String method) {
        return commands.stream()
                .anyMatch(command -> command.methods().containsKey(method)
                        && command.command().matches(".* --(program|plugin) .*"));
    }

    /** Writes the list, with the checksums of the answers that the directory will hold and, for a report, the identity of its run. */
    void write(OwnFiles files, Optional<String> run) {
        Map<String, Object> fields = Writing.fields();
        run.ifPresent(identity -> fields.put("run", identity));
        fields.put("commands", commands.stream().map(Invocation::fields).toList());
        Map<String, String> checksums = new TreeMap<>();
        ANSWERS.forEach(name -> files.checksumOf(name).ifPresent(checksum -> checksums.put(name, checksum)));
        fields.put("checksums", checksums);
        files.write(FILE, Writing.json(fields));
    }

    /** A policy whose kept waits came from other code than the next command has, in words that follow "a run with". */
    Optional<String> changedPolicy(Invocation next) {
        return differing(Stream.concat(commands.stream(), Stream.of(next)).map(command -> {
                    Map<String, String> kept = new HashMap<>(command.policies());
                    kept.keySet().removeIf(next::repeats);
                    return kept;
                }))
                .map(Provenance::otherCode);
    }

    /** A policy that these shards have simulated with different code, in words that follow "a run with". */
    static Optional<String> changedPolicy(List<Provenance> shards) {
        Stream<Map<String, String>> texts = shards.stream().map(shard -> {
            Map<String, String> hashes = shard.latestHashes();
            hashes.keySet().removeIf(key -> !key.startsWith(Invocation.POLICY_TEXT));
            return hashes;
        });
        return differing(shards.stream()
                        .flatMap(shard -> shard.commands.stream())
                        .map(Invocation::policies))
                .or(() -> differing(texts).map(key -> key.substring(Invocation.POLICY_TEXT.length())))
                .map(Provenance::otherCode);
    }

    private Map<String, String> latestHashes() {
        Map<String, String> latest = new TreeMap<>();
        commands.forEach(command -> latest.putAll(command.hashes()));
        return latest;
    }

    /** A key that has different hashes in two of these maps. */
    private static Optional<String> differing(Stream<Map<String, String>> hashes) {
        Map<String, String> first = new HashMap<>();
        return hashes.flatMap(each -> each.entrySet().stream())
                .filter(hash -> !first.computeIfAbsent(hash.getKey(), any -> hash.getValue())
                        .equals(hash.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static String otherCode(String policy) {
        return "other code for the policy " + Spelling.quote(policy);
    }

    private static Optional<Node> root(Path directory) {
        Path file = directory.resolve(FILE);
        return Files.exists(file) ? Optional.of(Documents.read(file, Decimal.POINT)) : Optional.empty();
    }
}
