package org.pollinglab.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;

/**
 * The one way in which a command changes a user's directory. It replaces or deletes a file only if polling-lab wrote it and nobody has
 * changed it since, which the directory's {@link Ledger} tells. New content is first written beside its place. Nothing old goes until
 * {@link #commit} has found all of it whole on disk, and closing without a commit leaves the directory as it was.
 */
public final class OwnFiles implements AutoCloseable {
    private final Path directory;
    private final Ledger ledger;
    private final Map<String, WholeFiles.Draft> drafts = new LinkedHashMap<>();
    private final Map<String, String> checksums = new LinkedHashMap<>();
    private final Set<String> removed = new LinkedHashSet<>();

    /** The checksums of the product's files that the ledger does not list yet. */
    private final Map<String, String> unlisted = new LinkedHashMap<>();

    private OwnFiles(Path directory) {
        this.directory = directory;
        this.ledger = new Ledger(directory);
    }

    /** Begins a change to the directory of a run, a report or a search. The caller holds its lock. */
    public static OwnFiles in(Path directory) {
        var files = new OwnFiles(directory);
        UnlistedOutput.in(directory, files.ledger.names()).forEach(files::adopt);
        return files;
    }

    /** Writes a chart, which may replace an earlier chart but no other file. */
    public static void writeChart(Path file, byte[] content) {
        requireChart(file);
        writeAlone(file, content);
    }

    /** Refuses, before any long work, a place that {@link #writeChart} would refuse. */
    public static void requireChart(Path file) {
        if (!Files.exists(file)) {
            return;
        }
        var ledger = new Ledger(parentOf(file));
        String name = nameOf(file);
        boolean isOwn = ledger.names().contains(name) ? ledger.holds(name) : UnlistedOutput.isChart(file);
        if (!isOwn) {
            throw foreign(file, "name another file for the chart");
        }
    }

    /** Writes a model, workbook or log. The user goes on to work with such a file, so other content is replaced only when they say so. */
    public static void writeNew(Path file, byte[] content, boolean overwrite) {
        try {
            if (!overwrite && Files.isRegularFile(file) && !Arrays.equals(Files.readAllBytes(file), content)) {
                throw existing(file);
            }
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
        writeAlone(file, content);
    }

    /** Refuses, before any long work, a file that is not the product's own, unless the user lets it be replaced. */
    public static void requireNew(Path file, boolean overwrite) {
        if (!overwrite && Files.exists(file) && !new Ledger(parentOf(file)).holds(nameOf(file))) {
            throw existing(file);
        }
    }

    public Path directory() {
        return directory;
    }

    /** Refuses, before any long work, a directory in which one of these names is a file of the user's. */
    public void requireReplaceable(List<String> names) {
        for (String name : names) {
            if (Files.exists(directory.resolve(name)) && !isOwn(name)) {
                throw foreign(directory.resolve(name), "choose another directory with {out}");
            }
        }
    }

    public void write(String name, String text) {
        write(name, text.getBytes(UTF_8));
    }

    public void write(String name, byte[] content) {
        add(name, WholeFiles.draft(directory.resolve(name), content));
    }

    /** Writes text that need not fit in memory. */
    public void write(String name, Stream<String> parts) {
        add(name, WholeFiles.draft(directory.resolve(name), parts));
    }

    /** Makes a file that has been written the last so far to take its place. */
    public void putLast(String name) {
        drafts.put(name, requireNonNull(drafts.remove(name)));
    }

    /** Removes those of the product's own files that have such a name, unless this change writes them. */
    public void remove(Predicate<String> isStale) {
        Stream.concat(ledger.names().stream(), unlisted.keySet().stream())
                .filter(isStale)
                .filter(this::isOwn)
                .forEach(removed::add);
    }

    /** The checksum that a file will have after the commit, if it will exist. */
    public Optional<String> checksumOf(String name) {
        if (checksums.containsKey(name)) {
            return Optional.of(checksums.get(name));
        }
        if (removed.contains(name) || !Files.isRegularFile(directory.resolve(name))) {
            return Optional.empty();
        }
        return Optional.of(Checksums.ofLines(directory.resolve(name)));
    }

    /** Puts the new files in their places, in the order in which they were written, and then removes the stale ones. */
    public void commit() {
        requireReplaceable(
                drafts.keySet().stream().filter(name -> !isUnchanged(name)).toList());
        ledger.add(unlisted);
        publish();
        removed.stream()
                .filter(name -> !checksums.containsKey(name))
                .map(directory::resolve)
                .forEach(WholeFiles::delete);
        WholeFiles.sync(directory);
        ledger.compact(checksums);
        List.of(checksums.keySet(), unlisted.keySet(), removed).forEach(Set::clear);
    }

    @Override
    public void close() {
        drafts.values().forEach(WholeFiles.Draft::discard);
    }

    private static void writeAlone(Path file, byte[] content) {
        try (var files = new OwnFiles(parentOf(file))) {
            files.write(nameOf(file), content);
            files.publish();
        }
    }

    private void add(String name, WholeFiles.Draft draft) {
        drafts.put(name, draft);
        checksums.put(name, Checksums.ofLines(draft.partial()));
    }

    private void publish() {
        ledger.add(checksums);
        drafts.values().forEach(WholeFiles.Draft::publish);
        drafts.clear();
    }

    private void adopt(String name) {
        unlisted.put(name, Checksums.ofLines(directory.resolve(name)));
    }

    private boolean isOwn(String name) {
        return unlisted.containsKey(name) || ledger.holds(name);
    }

    private boolean isUnchanged(String name) {
        Path file = directory.resolve(name);
        return Files.isRegularFile(file) && Checksums.ofLines(file).equals(checksums.get(name));
    }

    private static Path parentOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), Path.of(""));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The refusal to replace a file that is not the product's own. */
    public static BadInputException foreign(Path file, String remedy) {
        return new BadInputException(file
                + ": polling-lab did not write this file, or it has been changed since, so it is not replaced; move it away, or "
                + remedy);
    }

    private static BadInputException existing(Path file) {
        return new BadInputException(file + ": exists already; choose another name, or replace it with {overwrite}");
    }
}
