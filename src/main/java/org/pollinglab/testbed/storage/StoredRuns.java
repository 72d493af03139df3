package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Checksums;
import org.pollinglab.support.Latest;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.truth.Predictions;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.Truth;

/** Finished runs in their directories. A run is read only if it is still what was computed. */
public final class StoredRuns {
    /** By the checksums of its files, so that any change to one of them has the run read and checked again. */
    private static final Latest<Map<String, String>, Run> LAST_READ = Latest.empty();

    private StoredRuns() {}

    public static boolean holdsRun(Path directory) {
        return new RunFiles(directory).holdRun();
    }

    /**
     * The setup with which to go on in a directory. A run keeps the systems that it was begun on, so a plan that leaves the rule for overruns
     * open takes the stored one.
     */
    public static Setup toGoOnIn(Path directory, Setup wanted) {
        var files = new RunFiles(directory);
        if (!files.holdRun()
                || wanted.plan().cases().stream()
                        .noneMatch(each -> each.system().routing().assumesOverrun())) {
            return wanted;
        }
        Plan stored = setupIn(files, wanted.plan()).plan();
        return wanted.plan().fitsOverrunsOf(stored) && wanted.plan().measures().equals(stored.measures())
                ? wanted.withPlan(stored)
                : wanted;
    }

    /** The finished run in a directory, which is not just a shard. */
    public static Run readWhole(Path directory) {
        Run run = readAny(directory);
        if (!run.setup().shard().isWhole()) {
            throw new BadInputException(
                    directory + ": holds only shard " + run.setup().shard() + "; join the shards with polling merge");
        }
        return run;
    }

    /** The finished run or shard in a directory. */
    public static Run readAny(Path directory) {
        var files = new RunFiles(directory);
        Map<String, String> checksums = files.checksums();
        return LAST_READ.get(checksums, () -> read(files, checksums, null));
    }

    static Run read(RunFiles files, @Nullable Plan likely) {
        return read(files, files.checksums(), likely);
    }

    private static Run read(RunFiles files, Map<String, String> checksums, @Nullable Plan likely) {
        Setup setup = setupIn(files, likely);
        if (!files.areFinished()) {
            throw new BadInputException(
                    files.directory() + ": the run is not finished; give its testbed command again to go on");
        }
        SetupFile.requireUnchanged(files, checksums);
        // A run without checksums may have been saved by a spreadsheet, so its decimal mark has to be found.
        Decimal decimal = SetupFile.hasChecksums(files) ? Decimal.POINT : Decimal.AUTO;
        List<Case> cases = setup.cases();
        Map<Boolean, List<Case>> planned = cases.stream()
                .collect(Collectors.partitioningBy(
                        each -> each.number() <= setup.plan().cases().size()));
        List<Measure> measures = setup.plan().measures();
        List<Truth> truths = new ArrayList<>(
                WaitsFile.read(files.waits(), planned.getOrDefault(true, List.of()), measures, decimal));
        List<Case> figure = planned.getOrDefault(false, List.of());
        if (!figure.isEmpty()) {
            truths.addAll(WaitsFile.read(files.figure(), figure, measures, decimal));
        }
        return new Run(setup, WarningsFile.addTo(truths, files.warnings()), ChecksFile.read(files.checks(), cases));
    }

    /** Writes a run with these predictions beside its true waits. */
    static void write(Run run, List<? extends Predictions> beside, OwnFiles files) {
        files.remove(RunFiles.TABLES::contains);
        files.write(RunFiles.SYSTEMS, SystemsFile.lines(run.cases()));
        if (!run.figure().isEmpty()) {
            files.write(RunFiles.FIGURE, WaitsFile.lines(run.figure(), run.measures(), beside));
        }
        if (run.all().stream().anyMatch(truth -> !truth.warnings().isEmpty())) {
            files.write(RunFiles.WARNINGS, WarningsFile.lines(run.all()));
        }
        if (!run.checks().isEmpty()) {
            files.write(RunFiles.CHECKS, ChecksFile.lines(run.checks()));
        }
        files.write(RunFiles.WAITS, WaitsFile.lines(run.truths(), run.measures(), beside));
        Map<String, String> checksums = new TreeMap<>();
        RunFiles.TABLES.forEach(name -> files.checksumOf(name).ifPresent(checksum -> checksums.put(name, checksum)));
        files.write(RunFiles.SETUP, SetupFile.json(run.setup(), checksums));
        files.putLast(RunFiles.WAITS);
    }

    /** What tells a finished run from any other: the checksum of its waits. */
    static String identity(Path directory) {
        return Checksums.ofLines(new RunFiles(directory).waits());
    }

    static Setup setupIn(RunFiles files, @Nullable Plan likely) {
        if (!files.holdRun()) {
            throw new BadInputException(files.directory()
                    + (Files.exists(files.directory())
                            ? ": holds no run, as it has no run.json"
                            : ": no such directory"));
        }
        return SetupFile.read(files.setup(), likely);
    }

    /** What sets the stored run apart from {@code wanted}, if there is a run and anything does. */
    static Optional<String> conflict(RunFiles files, Setup wanted) {
        return files.holdRun()
                ? setupIn(files, wanted.plan()).differenceFrom(wanted).map(difference -> "a run with " + difference)
                : Optional.empty();
    }
}
