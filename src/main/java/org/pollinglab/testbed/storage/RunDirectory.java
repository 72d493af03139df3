package org.pollinglab.testbed.storage;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Predictions;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Setup;

/** A directory that one run is written to. While this is open, no other process can write there. */
public final class RunDirectory implements AutoCloseable {
    final RunFiles files;
    final Setup setup;
    private final DirectoryLock lock;
    private Optional<Invocation> latest = Optional.empty();

    private RunDirectory(Path directory, Setup setup) {
        this.files = new RunFiles(directory);
        this.setup = setup;
        this.lock = DirectoryLock.exclusive(directory);
    }

    /** Takes a directory that is new or holds this very run. Only {@code overwrite} lets it hold another. */
    public static RunDirectory claim(Path directory, Setup setup, boolean overwrite) {
        BadInputException.at(
                "the plan is too large to store",
                () -> Documents.parse("run.json", SetupFile.json(setup), true, Decimal.POINT));
        var claimed = new RunDirectory(directory, setup);
        try {
            if (overwrite) {
                claimed.files.clear();
            }
            claimed.begin();
            return claimed;
        } catch (RuntimeException refused) {
            claimed.close();
            throw refused;
        }
    }

    /** Writes a report on {@code run} under the directory's lock, unless that would replace the report of another run. */
    public static <T> T forReport(Path directory, Run run, Supplier<T> writing) {
        return DirectoryLock.exclusive(directory).during(() -> {
            StoredRuns.conflict(new RunFiles(directory), run.setup()).ifPresent(conflict -> {
                throw new BadInputException(
                        directory + ": holds " + conflict + "; choose another directory with {out}");
            });
            return writing.get();
        });
    }

    /** Notes a command that works on this run, unless it would mix the waits of two policies of one name. */
    public void record(Invocation command) {
        Invocation.changedPolicy(path(), command).ifPresent(change -> {
            throw conflict("a run with " + change);
        });
        Invocation.add(List.of(command), path());
        latest = Optional.of(command);
    }

    /** Whether the command at work simulates the cases of a policy again. */
    boolean repeats(String policy) {
        return latest.filter(command -> command.repeats(policy)).isPresent();
    }

    public Path path() {
        return files.directory();
    }

    /** Stores a run that is not stored yet, with these predictions beside its truths. */
    public void store(Run run, List<? extends Predictions> beside) {
        if (!files.areFinished()) {
            WholeFiles.write(files.systems(), SystemsFile.lines(run.cases()));
            if (!run.figure().isEmpty()) {
                WholeFiles.write(files.figure(), WaitsFile.lines(run.figure(), run.measures(), beside));
            }
            if (run.all().stream().anyMatch(truth -> !truth.warnings().isEmpty())) {
                WholeFiles.write(files.warnings(), WarningsFile.lines(run.all()));
            }
            WholeFiles.sync(files.directory());
            WholeFiles.write(files.waits(), WaitsFile.lines(run.truths(), run.measures(), beside));
        }
        WholeFiles.sync(files.directory());
        WholeFiles.delete(files.journal());
    }

    @Override
    public void close() {
        lock.close();
    }

    private void begin() {
        Optional<String> conflict = files.holdRun()
                ? StoredRuns.conflict(files, setup)
                : files.present().stream().findFirst().map(file -> file.getFileName() + " from an unknown run");
        if (conflict.isPresent()) {
            throw conflict(conflict.get());
        }
        if (!files.areFinished()) {
            WholeFiles.write(
                    files.setup(),
                    SetupFile.json(
                            files.holdRun()
                                    ? StoredRuns.setupIn(files, setup.plan()).continuedBy(setup)
                                    : setup));
        }
    }

    private BadInputException conflict(String held) {
        return new BadInputException(path() + ": holds " + held
                + "; choose another directory with {out}, or replace the run with {overwrite}");
    }
}
