package org.pollinglab.testbed.storage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pollinglab.support.Checksums;

/** The files of a run in a directory. */
record RunFiles(Path directory) {
    static final String SETUP = "run.json";
    static final String SYSTEMS = "systems.csv";
    static final String FIGURE = "figure1.csv";
    static final String WARNINGS = "warnings.csv";
    static final String CHECKS = "checks.csv";

    /** It is put in its place last, so a run is finished when it exists. */
    static final String WAITS = "waits.csv";

    /** The tables whose checksums run.json holds. */
    static final List<String> TABLES = List.of(SYSTEMS, FIGURE, WARNINGS, CHECKS, WAITS);

    /** Every file that a reader of the run may open. */
    static final List<String> ALL = Stream.of(List.of(SETUP, Provenance.FILE), TABLES, Provenance.ANSWERS)
            .flatMap(List::stream)
            .toList();

    Path setup() {
        return directory.resolve(SETUP);
    }

    Path journal() {
        return directory.resolve("journal.txt");
    }

    Path figure() {
        return directory.resolve(FIGURE);
    }

    Path warnings() {
        return directory.resolve(WARNINGS);
    }

    Path checks() {
        return directory.resolve(CHECKS);
    }

    Path waits() {
        return directory.resolve(WAITS);
    }

    boolean holdRun() {
        return Files.exists(setup());
    }

    boolean areFinished() {
        return Files.exists(waits());
    }

    /** The name of a file that some run or report has left here. */
    Optional<String> anyPresent() {
        return ALL.stream()
                .filter(name -> Files.exists(directory.resolve(name)))
                .findFirst();
    }

    /** The checksum of run.json and of each table, by name, as far as they exist. Line ends do not count. */
    Map<String, String> checksums() {
        return Stream.concat(Stream.of(SETUP), TABLES.stream())
                .filter(name -> Files.exists(directory.resolve(name)))
                .collect(Collectors.toMap(name -> name, name -> Checksums.ofLines(directory.resolve(name))));
    }
}
