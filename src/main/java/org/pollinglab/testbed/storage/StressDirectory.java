package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pollinglab.BadInputException;
import org.pollinglab.io.text.TextFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.TruthCache;

/** A directory that holds one search for worst cases. While this is open, no other process can write there. */
public final class StressDirectory implements AutoCloseable {
    private static final String SETUP = "stress.json";
    private static final String JOURNAL = "stress-journal.txt";

    private final DirectoryLock lock;
    private final Journal journal;

    private StressDirectory(DirectoryLock lock, Journal journal) {
        this.lock = lock;
        this.journal = journal;
    }

    /** Takes a directory that is new or holds a search with these very settings. Only {@code overwrite} lets it hold another. */
    public static StressDirectory claim(
            Path directory, Map<String, Object> settings, Invocation command, Measure measure, boolean overwrite) {
        DirectoryLock lock = DirectoryLock.exclusive(directory);
        try {
            Path setup = directory.resolve(SETUP);
            String json = Writing.json(settings);
            if (overwrite) {
                WholeFiles.delete(directory.resolve(JOURNAL));
                WholeFiles.delete(directory.resolve(Invocation.FILE));
            } else if ((Files.exists(setup) && !TextFiles.read(setup).equals(json))
                    || Invocation.changedPolicy(directory, command).isPresent()) {
                throw new BadInputException(
                        directory
                                + ": holds a search with another plan, policy, method or setting; choose another directory with {out}, or replace it with {overwrite}");
            }
            WholeFiles.write(setup, json);
            Invocation.add(List.of(command), directory);
            return new StressDirectory(lock, new Journal(directory.resolve(JOURNAL), List.of(measure)));
        } catch (RuntimeException refused) {
            lock.close();
            throw refused;
        }
    }

    /** Every simulation of the search. With them it retraces its steps at once. */
    public TruthCache simulations() {
        return journal;
    }

    @Override
    public void close() {
        journal.close();
        lock.close();
    }
}
