package org.pollinglab.testbed.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Predictions;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;

/**
 * A directory that one run is written to. While this is open, no other process can write there. A run that replaces another is worked on in
 * a hidden directory inside, so the old run stays whole until the new one and its report are.
 */
public final class RunDirectory implements AutoCloseable {
    private static final String REPLACEMENT = ".polling-next-run";

    /** Where the unfinished run lies: the directory itself, or the hidden one. */
    final RunFiles work;

    final Setup setup;
    private final Path directory;
    private final DirectoryLock lock;
    private final Invocation command;

    private RunDirectory(Path directory, Setup setup, Invocation command, boolean overwrite, DirectoryLock lock) {
        this.directory = directory;
        this.setup = setup;
        this.command = command;
        this.lock = lock;
        try (var files = OwnFiles.in(directory)) {
            files.requireReplaceable(RunFiles.ALL);
            files.requireReplaceable(setup.shard().isWhole() ? ReportFiles.ALWAYS : List.of());
        }
        this.work = workplace(overwrite);
    }

    /** Takes a directory that is new or holds this very run. Only {@code overwrite} lets it hold another. */
    public static RunDirectory claim(Path directory, Setup setup, Invocation command, boolean overwrite) {
        BadInputException.at(
                "the plan is too large to store",
                () -> Documents.parse(RunFiles.SETUP, SetupFile.json(setup), true, Decimal.POINT));
        DirectoryLock lock = DirectoryLock.exclusive(directory);
        try {
            return new RunDirectory(directory, setup, command, overwrite, lock);
        } catch (RuntimeException refused) {
            lock.close();
            throw refused;
        }
    }

    public Path path() {
        return directory;
    }

    /** The directory that holds what earlier commands have kept of this run. */
    public Path workplace() {
        return work.directory();
    }

    /** Stores the setup, the commands so far and the {@code answers} of the user's methods, before the long work that may be interrupted. */
    public void begin(Provenance provenance, Consumer<OwnFiles> answers) {
        try (var files = OwnFiles.in(work.directory())) {
            if (!work.areFinished()) {
                if (!work.holdRun()) {
                    Journal.delete(work.journal());
                }
                Journal.requireOwn(work.journal());
                files.write(RunFiles.SETUP, SetupFile.json(continuedSetup()));
            }
            answers.accept(files);
            provenance.write(files, Optional.empty());
            files.commit();
        }
    }

    /** Stores the run with these predictions beside its true waits, and its {@code report}. */
    public void finish(Run run, List<? extends Predictions> beside, Consumer<OwnFiles> report) {
        try (var files = OwnFiles.in(directory)) {
            if (isReplacement()) {
                files.remove(name -> RunFiles.ALL.contains(name) || ReportFiles.includes(name));
                carryOver(files);
            }
            if (!work.areFinished() || hasRepeatedCases()) {
                StoredRuns.write(run, beside, files);
            }
            if (!isReplacement()) {
                // A failure of the report need not cost the run.
                files.commit();
                Journal.delete(work.journal());
            }
            report.accept(files);
            files.commit();
        }
        if (isReplacement()) {
            Journal.delete(new RunFiles(directory).journal());
            WholeFiles.deleteScratch(work.directory());
        }
    }

    @Override
    public void close() {
        lock.close();
    }

    /** Whether an earlier command's waits for this case still count. They do not under a policy whose code has no hash. */
    boolean keeps(Case subject) {
        return !(subject.system().routing().rule() instanceof CodedPolicy policy && command.repeats(policy.name()));
    }

    boolean hasRepeatedCases() {
        return !setup.cases().stream().allMatch(this::keeps);
    }

    /** The setup with the versions of the program that have worked on it before. */
    Setup continuedSetup() {
        return work.holdRun() ? StoredRuns.setupIn(work, setup.plan()).continuedBy(setup) : setup;
    }

    /** An unfinished run of this setup goes on where it lies, so that repeating an interrupted command loses nothing. */
    private RunFiles workplace(boolean overwrite) {
        var home = new RunFiles(directory);
        if (!overwrite) {
            conflictIn(home).ifPresent(held -> {
                throw new BadInputException(directory + ": holds " + held
                        + "; choose another directory with {out}, or replace the run with {overwrite}");
            });
            return home;
        }
        if (home.anyPresent().isEmpty() || canGoOn(home)) {
            return home;
        }
        var aside = new RunFiles(directory.resolve(REPLACEMENT));
        if (!canGoOn(aside)) {
            WholeFiles.deleteScratch(aside.directory());
        }
        return aside;
    }

    private boolean canGoOn(RunFiles files) {
        try {
            return files.holdRun() && !files.areFinished() && conflictIn(files).isEmpty();
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    private boolean isReplacement() {
        return !work.directory().equals(directory);
    }

    private void carryOver(OwnFiles files) {
        for (String name : Stream.concat(Provenance.ANSWERS.stream(), Stream.of(Provenance.FILE))
                .toList()) {
            Path kept = work.directory().resolve(name);
            if (Files.exists(kept)) {
                try (Stream<String> lines = Files.lines(kept)) {
                    files.write(name, lines.map(line -> line + "\n"));
                } catch (IOException failure) {
                    throw WholeFiles.cannotRead(kept, failure);
                }
            }
        }
    }

    private Optional<String> conflictIn(RunFiles files) {
        if (!files.holdRun()) {
            return files.anyPresent().map(name -> name + " from an unknown run");
        }
        return StoredRuns.conflict(files, setup)
                .or(() ->
                        Provenance.in(files.directory()).changedPolicy(command).map(change -> "a run with " + change));
    }
}
