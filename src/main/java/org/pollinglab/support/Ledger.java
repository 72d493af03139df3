package org.pollinglab.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The hidden list of the files that polling-lab has written in a directory. Each line has a checksum and a file's name from that
 * directory. A file is the product's own only while it still has a checksum that is listed for it.
 */
final class Ledger {
    private static final String NAME = ".polling-files";
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64}) (.+)");

    private final Path directory;
    private final Map<String, Set<String>> checksums = new TreeMap<>();

    Ledger(Path directory) {
        this.directory = directory;
        Path file = directory.resolve(NAME);
        try {
            if (Files.exists(file)) {
                for (String text :
                        new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
                    Matcher line = LINE.matcher(text);
                    if (line.matches() && isInside(line.group(2))) {
                        list(line.group(2), line.group(1));
                    }
                }
            }
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    /** The files that it lists, whether or not they have changed since. */
    Set<String> names() {
        return checksums.keySet();
    }

    /** Whether the file is still as polling-lab wrote it. */
    boolean holds(String name) {
        Path file = directory.resolve(name);
        return checksums.containsKey(name)
                && Files.isRegularFile(file)
                && checksums.get(name).contains(Checksums.ofLines(file));
    }

    /**
     * Lists more checksums, by file. Earlier ones stay, so a crash before the files are replaced loses nothing. The lines are appended in
     * one write, so commands that run side by side keep each other's.
     */
    void add(Map<String, String> written) {
        var lines = new StringBuilder();
        written.forEach((name, checksum) -> {
            if (list(name, checksum)) {
                lines.append(line(name, checksum));
            }
        });
        if (lines.isEmpty()) {
            return;
        }
        Path file = directory.resolve(NAME);
        try {
            Files.writeString(
                    file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND, StandardOpenOption.DSYNC);
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }

    /** Forgets the earlier versions of the files that were just {@code written}, and the files that are gone. The caller holds the directory's lock. */
    void compact(Map<String, String> written) {
        written.forEach((name, checksum) -> checksums.put(name, new HashSet<>(Set.of(checksum))));
        checksums.keySet().removeIf(name -> !Files.exists(directory.resolve(name)));
        WholeFiles.write(
                directory.resolve(NAME),
                checksums.entrySet().stream()
                        .flatMap(file ->
                                file.getValue().stream().sorted().map(checksum -> line(file.getKey(), checksum))));
    }

    /** Whether the checksum is new for this file. */
    private boolean list(String name, String checksum) {
        return checksums.computeIfAbsent(name, unlisted -> new HashSet<>()).add(checksum);
    }

    /** A line starts with its line break, so that it never joins the stump of a torn one. */
    private static String line(String name, String checksum) {
        return "\n" + checksum + " " + name;
    }

    /** A ledger may come from somebody else, and must not reach beyond its directory. */
    private boolean isInside(String name) {
        try {
            Path base = directory.toAbsolutePath().normalize();
            return base.resolve(name).normalize().startsWith(base);
        } catch (InvalidPathException invalid) {
            return false;
        }
    }
}
