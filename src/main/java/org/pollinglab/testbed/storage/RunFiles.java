package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.support.WholeFiles;

/** The files that a run and its report leave in a directory. */
record RunFiles(Path directory) {
    private static final List<String> REPORT = List.of(
            "tables.csv",
            "tables.md",
            "tables.tex",
            "leaderboard.csv",
            "classes.csv",
            "limits.csv",
            "policies.csv",
            "outside-predictions.csv",
            "outside-limits.csv",
            "outside-figures.csv",
            Invocation.FILE,
            "report.html");

    Path setup() {
        return directory.resolve("run.json");
    }

    Path journal() {
        return directory.resolve("journal.txt");
    }

    Path systems() {
        return directory.resolve("systems.csv");
    }

    Path figure() {
        return directory.resolve("figure1.csv");
    }

    Path warnings() {
        return directory.resolve("warnings.csv");
    }

    /** Written last, so a run is finished when this exists. */
    Path waits() {
        return directory.resolve("waits.csv");
    }

    boolean holdRun() {
        return Files.exists(setup());
    }

    boolean areFinished() {
        return Files.exists(waits());
    }

    /** Those that exist. The setup is last, so that an interrupted clearing can be redone. */
    List<Path> present() {
        return Stream.of(
                        Stream.of(waits(), journal(), figure(), warnings(), systems()),
                        REPORT.stream().map(directory::resolve),
                        Stream.of(setup()))
                .flatMap(files -> files)
                .filter(Files::exists)
                .toList();
    }

    /** Deletes them all, and leaves whatever else the directory holds. */
    void clear() {
        WholeFiles.deleteAll(directory.resolve("worst"), "case-[0-9]*.yaml");
        WholeFiles.deleteAll(directory.resolve("figures"), "{errors-*,load-*,figure-*,policies}.{pdf,svg,csv}");
        present().forEach(WholeFiles::delete);
    }
}
