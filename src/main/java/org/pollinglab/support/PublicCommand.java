package org.pollinglab.support;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;

/**
 * A command line as it may be published. It keeps the command and its flags. Of a file it keeps only the name, of a directory nothing, and
 * of a {@code --program} only the names of its files, since the rest may hold a key or a token.
 */
public final class PublicCommand {
    private static final String OMITTED = "...";
    private static final String PROGRAM = "--program";
    private static final Pattern PLAIN = Pattern.compile("[\\w%+=:,./@-]+");
    private static final Set<String> TAKE_PATHS =
            Set.of("--out", "--plugin", "--chart", "--log", "--timeline", "--distributions");

    /** The flags without a value, after which a word is again a file or a directory. */
    private static final Set<String> SWITCHES = Set.of(
            "--",
            "--overwrite",
            "--quick",
            "--by-class",
            "--verbose",
            "--debug",
            "--explain",
            "--by-slot",
            "--dynamic",
            "--drop-limits");

    /** The directories in a path that is absolute, or that ends in the name of a file which the product reads. */
    private static final Pattern DIRECTORIES = Pattern.compile(
            "(?<![^\\s'\"(=])(?:(?:[A-Za-z]:\\\\|~?/)[^\\s'\"]+[/\\\\]|[^\\s'\"(=]*[/\\\\](?=[^\\s'\"/\\\\]+\\.(?i:csv|tsv|txt|gz|xls[xm]|ya?ml|json|java|jar)\\b))");

    private PublicCommand() {}

    /** The public form of these arguments, given which words are {@code files}. */
    public static String of(List<String> arguments, Predicate<String> isFile) {
        List<String> shown = new ArrayList<>(List.of("polling", arguments.get(0)));
        String flag = "";
        for (String word : apart(arguments.subList(1, arguments.size()))) {
            if (flag.isEmpty() && word.startsWith("--")) {
                shown.add(word);
                flag = SWITCHES.contains(word) ? "" : word;
            } else {
                shown.add(quoted(valueOf(flag, word, isFile)));
                flag = "";
            }
        }
        return String.join(" ", shown);
    }

    /** The public form of a command that a shell or Python was given as this text. */
    public static String ofTyped(String typed, Set<String> files) {
        if (!typed.startsWith("polling ")) {
            return typed.replaceFirst("(?s)\\(.*", "(" + OMITTED + ")");
        }
        List<String> words = Pattern.compile("(?:'[^']*+'|\\\\'|[^\\s'])++")
                .matcher(typed)
                .results()
                .map(word -> word.group().replaceAll("(?s)^'(.*)'$", "$1").replace("'\\''", "'"))
                .toList();
        return of(words.subList(1, words.size()), files::contains);
    }

    /** The arguments with each {@code --flag=value} as two words. */
    public static List<String> apart(List<String> arguments) {
        return arguments.stream()
                .flatMap(word -> word.matches("(?s)--[a-z-]+=.*") ? Stream.of(word.split("=", 2)) : Stream.of(word))
                .toList();
    }

    /** The words of a shell's command that may name a file. */
    public static List<String> wordsOf(String program) {
        // A file that the output is sent to is no part of the code.
        return new StringTokenizer(
                        program.replaceAll(">+\\s*('[^']*'|\"[^\"]*\"|[^\\s;|&]+)", " "),
                        StringMatcherFactory.INSTANCE.charSetMatcher(" \t\n;|&<>="),
                        StringMatcherFactory.INSTANCE.quoteMatcher())
                .getTokenList();
    }

    /** The names of a program's files, between marks for all that is left out. */
    public static String ofProgram(String program, Predicate<String> isFile) {
        return Stream.concat(wordsOf(program).stream().filter(isFile).map(PublicCommand::fileName), Stream.of(OMITTED))
                .collect(joining(" ", OMITTED + " ", ""));
    }

    /** Hashes by the names of their files. Namesakes from different directories are numbered. */
    public static Map<String, String> byFileName(Map<String, String> byPath) {
        Map<String, String> byName = new TreeMap<>();
        List<String> paths = List.copyOf(byPath.keySet());
        List<String> names = distinctNames(paths);
        for (int i = 0; i < paths.size(); i++) {
            byName.put(names.get(i), byPath.get(paths.get(i)));
        }
        return byName;
    }

    /** The name of each of these files, with a number after any that has come before. */
    public static List<String> distinctNames(List<String> paths) {
        Map<String, Integer> counts = new HashMap<>();
        List<String> names = new ArrayList<>();
        for (String path : paths) {
            int count = counts.merge(fileName(path), 1, Integer::sum);
            names.add(fileName(path) + (count == 1 ? "" : " (" + count + ")"));
        }
        return names;
    }

    /** The last part of a path from any operating system. */
    public static String fileName(String path) {
        return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    }

    /** A message without the directories of any path in it. */
    public static String withoutDirectories(String text) {
        return DIRECTORIES.matcher(text).replaceAll("");
    }

    private static String valueOf(String flag, String word, Predicate<String> isFile) {
        if (flag.equals(PROGRAM)) {
            return ofProgram(word, isFile);
        }
        if (flag.isEmpty() || TAKE_PATHS.contains(flag)) {
            return isFile.test(word) ? fileName(word) : OMITTED;
        }
        return withoutDirectories(word);
    }

    private static String quoted(String word) {
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
