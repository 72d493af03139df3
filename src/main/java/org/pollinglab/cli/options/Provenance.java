package org.pollinglab.cli.options;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.text.matcher.StringMatcherFactory;
import org.pollinglab.cli.console.Call;
import org.pollinglab.cli.console.Host;
import org.pollinglab.support.Resources;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.storage.Invocation;

/** What a run records of the command that is running. */
final class Provenance {
    private static final Pattern PLAIN = Pattern.compile("[\\w%+=:,./@-]+");

    private Provenance() {}

    /** Every file that an argument names gets a hash, and so does one that is a word of a program's command. */
    static Invocation of(Call call, Map<String, String> policies) {
        Map<String, String> hashes = new TreeMap<>();
        call.arguments.stream()
                .map(argument -> argument.replaceFirst("^--[a-z-]+=", ""))
                .flatMap(argument -> Stream.concat(Stream.of(argument), words(argument)))
                .filter(word -> new File(word).isFile() && new File(word).canRead())
                .forEach(file -> hashes.put(file, sha256(Path.of(file))));
        Host host = call.host;
        if (host == null) {
            return new Invocation(
                    call.arguments.stream().map(Provenance::quoted).collect(joining(" ", "polling ", "")),
                    Resources.programVersion(),
                    hashes,
                    policies);
        }
        // A file that the user's call does not name is a temporary one, as for a plan that was given as a dict.
        hashes.keySet()
                .removeIf(file ->
                        !host.call().contains(String.valueOf(Path.of(file).getFileName())));
        Stream.concat(
                        host.formulas().keySet().stream(),
                        policies.keySet().stream().filter(host.policies()::containsKey))
                .forEach(name -> hashes.put(name, sha256(host.source(name))));
        return new Invocation(host.call(), Resources.programVersion(), hashes, policies);
    }

    static String sha256(Path file) {
        try (InputStream content = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(content);
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    static String sha256(String text) {
        return DigestUtils.sha256Hex(text);
    }

    private static Stream<String> words(String command) {
        return new org.apache.commons.text.StringTokenizer(
                        command,
                        StringMatcherFactory.INSTANCE.charSetMatcher(" \t\n;|&<>"),
                        StringMatcherFactory.INSTANCE.quoteMatcher())
                .getTokenList().stream();
    }

    private static String quoted(String argument) {
        return PLAIN.matcher(argument).matches() ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }
}
