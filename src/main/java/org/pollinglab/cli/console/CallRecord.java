package org.pollinglab.cli.console;

import java.io.File;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.support.Checksums;
import org.pollinglab.support.PublicCommand;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.storage.Invocation;

/** What a file that is meant for publishing may say about the command that is running. */
public final class CallRecord {
    private final Call call;

    public CallRecord(Call call) {
        this.call = call;
    }

    /** The command with a hash of every file that it reads from an argument, or from a word of a program's command. */
    public Invocation invocation(Map<String, String> policies) {
        Map<String, String> byPath = new LinkedHashMap<>();
        files().forEach(file -> byPath.put(file, Checksums.ofBytes(Path.of(file))));
        Map<String, String> hashes = PublicCommand.byFileName(byPath);
        Host host = call.host;
        if (host != null) {
            policies.keySet().stream()
                    .filter(host.policies()::containsKey)
                    .forEach(name -> hashes.put(Invocation.POLICY_TEXT + name, Checksums.of(host.source(name))));
        }
        return new Invocation(command(), Resources.programVersion(), hashes, policies, Map.of());
    }

    /** The names under which the record has those of these words that are files. */
    public List<String> namesOf(List<String> words) {
        List<String> names = PublicCommand.distinctNames(files());
        List<Path> files = files().stream().map(Path::of).toList();
        return words.stream()
                .filter(CallRecord::isFile)
                .map(Path::of)
                .filter(files::contains)
                .map(file -> names.get(files.indexOf(file)))
                .distinct()
                .toList();
    }

    public String command() {
        return PublicCommand.of(call.arguments, CallRecord::isFile) + (call.host == null ? "" : " (from Python)");
    }

    /** A message without directories, and without the command of a program or anything that it said. */
    String publicText(String message) {
        String text = message.replaceFirst("(?s); it said: .*", "");
        List<String> words = PublicCommand.apart(call.arguments);
        for (int i = 1; i < words.size(); i++) {
            if (words.get(i - 1).equals("--program")) {
                text = text.replace(
                        Spelling.quote(words.get(i)),
                        Spelling.quote(PublicCommand.ofProgram(words.get(i), CallRecord::isFile)));
            }
        }
        // These are known, so they may hold spaces. A longer one may begin with a shorter.
        for (String directory : words.stream()
                .filter(word -> word.matches(".*[/\\\\].*\\.\\w+"))
                .map(word -> word.substring(
                        0, word.length() - PublicCommand.fileName(word).length()))
                .filter(directory -> directory.length() > 1)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList()) {
            text = text.replace(directory, "");
        }
        return PublicCommand.withoutDirectories(text);
    }

    private List<String> files() {
        return PublicCommand.apart(call.arguments).stream()
                .skip(1)
                .flatMap(argument -> Stream.concat(Stream.of(argument), PublicCommand.wordsOf(argument).stream()))
                .filter(CallRecord::isFile)
                .distinct()
                .toList();
    }

    private static boolean isFile(String word) {
        return new File(word).isFile() && new File(word).canRead();
    }
}
