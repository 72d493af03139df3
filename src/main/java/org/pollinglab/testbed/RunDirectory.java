package org.pollinglab.testbed;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Documents;
import org.pollinglab.support.WholeFiles;

/** A directory that holds one run. While this is open, no other process can write there. */
public final class RunDirectory implements AutoCloseable {
    private static final String SETUP = "run.json";
    private static final String JOURNAL = "journal.txt";
    private static final String SYSTEMS = "systems.csv";
    private static final String FIGURE = "figure1.csv";
    private static final String WARNINGS = "warnings.csv";

    /** Written last, so a run is finished when this exists. */
    private static final String WAITS = "waits.csv";

    /** All that a run and its report leave behind. The setup is last, so that an interrupted clearing can be redone. */
    private static final List<String> RESULTS = List.of(
            WAITS,
            JOURNAL,
            FIGURE,
            WARNINGS,
            SYSTEMS,
            "tables.csv",
            "tables.md",
            "tables.tex",
            "leaderboard.csv",
            "report.html",
            SETUP);

    private final Path directory;
    private final Setup setup;
    private final DirectoryLock lock;

    private RunDirectory(Path directory, Setup setup, DirectoryLock lock) {
        this.directory = directory;
        this.setup = setup;
        this.lock = lock;
    }

    /** Takes a directory that is new or holds this very run. Only {@code overwrite} lets it hold another. */
    public static RunDirectory claim(Path directory, Setup setup, boolean overwrite) {
        String json = setup.json();
        BadInputException.at("the plan is too large to store", () -> Documents.parse(SETUP, json, true, Decimal.POINT));
        var claimed = new RunDirectory(directory, setup, DirectoryLock.exclusive(directory));
        try {
            if (overwrite) {
                claimed.clear();
            }
            claimed.requireNoOtherRun();
            if (!isFinished(directory)) {
                WholeFiles.write(
                        directory.resolve(SETUP),
                        holdsRun(directory)
                                ? setupIn(directory, setup.plan())
                                        .continuedBy(setup)
                                        .json()
                                : json);
            }
            return claimed;
        } catch (RuntimeException refused) {
            claimed.close();
            throw refused;
        }
    }

    /** The finished run or shard in a directory. */
    static Run read(Path directory, @Nullable Plan likely) {
        Setup setup = setupIn(directory, likely);
        if (!isFinished(directory)) {
            throw new BadInputException(
                    directory + ": the run is not finished; give its testbed command again to go on");
        }
        Map<Boolean, List<Case>> planned = setup.cases().stream()
                .collect(Collectors.partitioningBy(
                        each -> each.number() <= setup.plan().cases().size()));
        List<Truth> truths =
                new ArrayList<>(WaitsFile.read(directory.resolve(WAITS), planned.getOrDefault(true, List.of())));
        List<Case> figure = planned.getOrDefault(false, List.of());
        if (!figure.isEmpty()) {
            truths.addAll(WaitsFile.read(directory.resolve(FIGURE), figure));
        }
        return new Run(setup, WarningsFile.addTo(truths, directory.resolve(WARNINGS)));
    }

    /** The finished run in a directory, which is not just a shard. */
    public static Run readWhole(Path directory) {
        Run run = DirectoryLock.whileReading(directory, () -> read(directory, null));
        if (!run.setup().shard().isWhole()) {
            throw new BadInputException(
                    directory + ": holds only shard " + run.setup().shard() + "; join the shards with polling merge");
        }
        return run;
    }

    static Setup setupIn(Path directory, @Nullable Plan likely) {
        Path file = directory.resolve(SETUP);
        if (!holdsRun(directory)) {
            throw new BadInputException(directory
                    + (Files.exists(directory) ? ": holds no run, as it has no " + SETUP : ": no such directory"));
        }
        return Setup.read(file, likely);
    }

    /** Writes a report on {@code run} under the directory's lock, unless that would replace the report of another run. */
    public static <T> T forReport(Path directory, Run run, Supplier<T> writing) {
        return DirectoryLock.exclusive(directory).during(() -> {
            Optional<String> difference = holdsRun(directory)
                    ? setupIn(directory, run.setup().plan()).differenceFrom(run.setup())
                    : Optional.empty();
            if (difference.isPresent()) {
                throw new BadInputException(
                        directory + ": holds a run with " + difference.get() + "; choose another directory with --out");
            }
            return writing.get();
        });
    }

    private static boolean holdsRun(Path directory) {
        return Files.exists(directory.resolve(SETUP));
    }

    static boolean isFinished(Path directory) {
        return Files.exists(directory.resolve(WAITS));
    }

    /** Computes whatever is still missing, and stores the run. */
    public Run complete(int threads, Runner.Progress progress) {
        if (isFinished(directory)) {
            Run stored = read(directory, setup.plan());
            progress.starts(stored.all().size(), stored.all().size());
            delete(directory.resolve(JOURNAL));
            return stored;
        }
        List<Case> cases = setup.cases();
        Run run;
        try (var journal = new Journal(directory.resolve(JOURNAL), cases)) {
            run = new Run(setupIn(directory, setup.plan()), Runner.truths(cases, setup, journal, threads, progress));
        }
        store(run);
        return run;
    }

    public void store(Run run) {
        WholeFiles.write(
                directory.resolve(SYSTEMS),
                SystemsFile.lines(run.truths().stream().map(Truth::of).toList()));
        if (!run.figure().isEmpty()) {
            WholeFiles.write(directory.resolve(FIGURE), WaitsFile.lines(run.figure()));
        }
        if (run.all().stream().anyMatch(truth -> !truth.warnings().isEmpty())) {
            WholeFiles.write(directory.resolve(WARNINGS), WarningsFile.lines(run.all()));
        }
        WholeFiles.sync(directory);
        WholeFiles.write(directory.resolve(WAITS), WaitsFile.lines(run.truths()));
        WholeFiles.sync(directory);
        delete(directory.resolve(JOURNAL));
    }

    @Override
    public void close() {
        lock.close();
    }

    private void requireNoOtherRun() {
        Optional<String> conflict = holdsRun(directory)
                ? setupIn(directory, setup.plan()).differenceFrom(setup).map(difference -> "a run with " + difference)
                : RESULTS.stream()
                        .filter(name -> Files.exists(directory.resolve(name)))
                        .findFirst()
                        .map(name -> name + " from an unknown run");
        if (conflict.isPresent()) {
            throw new BadInputException(directory + ": holds " + conflict.get()
                    + "; choose another directory with --out, or replace the run with --overwrite");
        }
    }

    private void clear() {
        Path worst = directory.resolve("worst");
        if (Files.isDirectory(worst)) {
            try (DirectoryStream<Path> models = Files.newDirectoryStream(worst, "case-[0-9]*.yaml")) {
                models.forEach(RunDirectory::delete);
            } catch (IOException failure) {
                throw WholeFiles.cannotWrite(worst, failure);
            }
        }
        RESULTS.forEach(name -> delete(directory.resolve(name)));
    }

    private static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }
}
