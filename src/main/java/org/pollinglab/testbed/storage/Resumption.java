package org.pollinglab.testbed.storage;

import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Runner;
import org.pollinglab.testbed.Setup;

/** Takes a run from wherever it was left to its end. */
public final class Resumption {
    private Resumption() {}

    /** Finds the truths that the directory still lacks. Each is in its journal from the moment it is found. */
    public static Run complete(RunDirectory directory, int threads, Runner.Progress progress) {
        Setup setup = directory.setup;
        if (directory.files.areFinished()) {
            Run stored = StoredRuns.read(directory.files, setup.plan());
            progress.starts(stored.all().size(), stored.all().size());
            return stored;
        }
        try (var journal = new Journal(
                directory.files.journal(), setup.cases(), setup.plan().measures())) {
            return new Run(
                    StoredRuns.setupIn(directory.files, setup.plan()),
                    Runner.truths(setup, journal.recovered(), journal::add, threads, progress));
        }
    }
}
