package org.pollinglab.testbed.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.pollinglab.BadInputException;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.truth.Setup;

/** A directory that a report on a finished run is written to: the run's own, or another. */
public final class ReportDirectory {
    /** A report elsewhere keeps a copy of the true waits here, so that it can give further tables without naming the run's directory. */
    private static final String RUN_COPY = ".polling-run";

    private ReportDirectory() {}

    /** Where the run lies that a directory holds, or that its report is about. */
    public static Path runIn(Path directory) {
        Path copy = directory.resolve(RUN_COPY);
        return !StoredRuns.holdsRun(directory) && StoredRuns.holdsRun(copy) ? copy : directory;
    }

    /**
     * Writes a report on the run in {@code source}, under the lock of {@code target}.
     *
     * @param lostMethods the methods whose answers {@code target} keeps and the new report lacks
     * @param answers writes the answers of the user's methods
     * @param report writes the report, given the commands that have led to it
     */
    public static void write(
            Path target,
            Path source,
            Setup setup,
            Invocation command,
            Supplier<List<String>> lostMethods,
            Consumer<OwnFiles> answers,
            BiConsumer<OwnFiles, Provenance> report) {
        DirectoryLock lock = DirectoryLock.exclusive(target);
        try (lock;
                var files = OwnFiles.in(target)) {
            files.requireReplaceable(ReportFiles.ALWAYS);
            files.requireReplaceable(List.of(Provenance.FILE));
            Provenance provenance = Provenance.in(source);
            Optional<String> identity = Optional.of(StoredRuns.identity(source));
            if (StoredRuns.holdsRun(target)) {
                StoredRuns.conflict(new RunFiles(target), setup).ifPresent(conflict -> {
                    throw taken(target, conflict);
                });
                provenance = Provenance.in(target).then(provenance.commands());
                identity = Optional.empty();
            }
            boolean isOwnReport = StoredRuns.holdsRun(target)
                    ? target.toAbsolutePath()
                            .normalize()
                            .equals(source.toAbsolutePath().normalize())
                    : Provenance.runOf(target).equals(identity);
            List<String> lost = isOwnReport ? List.of() : lostMethods.get();
            if (!lost.isEmpty()) {
                throw taken(target, "the report of another run, with the answers of " + Spelling.list(lost));
            }
            provenance = provenance.then(List.of(command));
            if (!StoredRuns.holdsRun(target)) {
                copyRun(source, files);
            }
            answers.accept(files);
            provenance.write(files, identity);
            report.accept(files, provenance);
            files.commit();
        }
    }

    private static void copyRun(Path source, OwnFiles files) {
        files.remove(name -> name.startsWith(RUN_COPY + "/"));
        for (String name :
                List.of(RunFiles.SETUP, RunFiles.FIGURE, RunFiles.WARNINGS, RunFiles.CHECKS, RunFiles.WAITS)) {
            Path file = source.resolve(name);
            try {
                if (Files.exists(file)) {
                    files.write(RUN_COPY + "/" + name, Files.readAllBytes(file));
                }
            } catch (IOException failure) {
                throw WholeFiles.cannotRead(file, failure);
            }
        }
    }

    private static BadInputException taken(Path target, String held) {
        return new BadInputException(target + ": holds " + held + "; choose another directory with {out}");
    }
}
