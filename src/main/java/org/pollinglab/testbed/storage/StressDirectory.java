package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.TextFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.truth.TruthCache;

/**
 * A directory that holds one search for worst cases. While this is open, no other process can write there. A search that replaces another is
 * worked on in a hidden directory inside, so the old results stay until the new ones are whole.
 */
public final class StressDirectory implements AutoCloseable {
    private static final String SETUP = "stress.json";
    private static final String JOURNAL = "stress-journal.txt";
    private static final String REPLACEMENT = ".polling-next-search";

    private final Path directory;
    private final String settings;
    private final Invocation command;
    private final DirectoryLock lock;

    /** Where the unfinished search lies: the directory itself, or the hidden one. */
    private final Path work;

    private final Journal journal;

    private StressDirectory(
            Path directory,
            String settings,
            Invocation command,
            Measure measure,
            boolean overwrite,
            DirectoryLock lock) {
        this.directory = directory;
        this.settings = settings;
        this.command = command;
        this.lock = lock;
        try (var files = OwnFiles.in(directory)) {
            files.requireReplaceable(List.of(SETUP, Provenance.FILE, "stress.csv", "stress.md"));
        }
        Journal.requireOwn(directory.resolve(JOURNAL));
        this.work = workplace(overwrite);
        try (var files = OwnFiles.in(work)) {
            describe(files, Provenance.in(work));
            files.commit();
        }
        this.journal = new Journal(work.resolve(JOURNAL), List.of(measure));
    }

    /** Takes a directory that is new or holds a search with these very settings. Only {@code overwrite} lets it hold another. */
    public static StressDirectory claim(
            Path directory, Map<String, Object> settings, Invocation command, Measure measure, boolean overwrite) {
        DirectoryLock lock = DirectoryLock.exclusive(directory);
        try {
            return new StressDirectory(directory, Writing.json(settings), command, measure, overwrite, lock);
        } catch (RuntimeException refused) {
            lock.close();
            throw refused;
        }
    }

    /** Every simulation of the search. With them it retraces its steps at once. */
    public TruthCache simulations() {
        return journal;
    }

    /** Stores the search's {@code results} in the place of any earlier ones. */
    public void finish(Consumer<OwnFiles> results) {
        journal.close();
        try (var files = OwnFiles.in(directory)) {
            // A run in the same directory keeps its record.
            boolean startsAfresh = !work.equals(directory) && !StoredRuns.holdsRun(directory);
            describe(files, startsAfresh ? Provenance.in(work) : Provenance.in(directory));
            results.accept(files);
            files.commit();
        }
        if (!work.equals(directory)) {
            new WholeFiles.Draft(work.resolve(JOURNAL), directory.resolve(JOURNAL)).publish();
            WholeFiles.deleteScratch(work);
        }
    }

    @Override
    public void close() {
        journal.close();
        lock.close();
    }

    private Path workplace(boolean overwrite) {
        Path aside = directory.resolve(REPLACEMENT);

        if (!Files.exists(directory.resolve(SETUP))) {
            Journal.delete(directory.resolve(JOURNAL));
            return directory;
        }
        boolean isFinished = Files.exists(directory.resolve("stress.csv"));
        if (holdsThisSearch(directory) && !(overwrite && isFinished)) {
            return directory;
        }
        if (overwrite) {
            if (!holdsThisSearch(aside)) {
                WholeFiles.deleteScratch(aside);
            }
            return aside;
        }
        throw new BadInputException(
                directory
                        + ": holds a search with another plan, policy, method or setting; choose another directory with {out}, or replace it with {overwrite}");
    }

    private boolean holdsThisSearch(Path place) {
        return Files.exists(place.resolve(SETUP))
                && TextFiles.read(place.resolve(SETUP)).replace("\r", "").equals(settings)
                && Provenance.in(place).changedPolicy(command).isEmpty();
    }

    private void describe(OwnFiles files, Provenance earlier) {
        files.write(SETUP, settings);
        earlier.then(List.of(command)).write(files, Provenance.runOf(files.directory()));
    }
}
