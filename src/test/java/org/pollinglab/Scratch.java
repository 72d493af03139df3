package org.pollinglab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Checksums;

/** Files for tests to read. */
public final class Scratch {
    private Scratch() {}

    public static Path write(Path directory, String name, String text) {
        return write(directory, name, text.getBytes(UTF_8));
    }

    public static Path write(Path directory, String name, byte[] content) {
        try {
            Files.createDirectories(directory.resolve(name).getParent());
            return Files.write(directory.resolve(name), content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Copies a directory with all that it holds, and returns the copy. */
    public static Path copy(Path source, Path target) {
        try {
            FileUtils.copyDirectory(source.toFile(), target.toFile(), false);
            return target;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The checksum of every file below a directory, but for the hidden ones. */
    public static Map<String, String> contents(Path directory) {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> directory.relativize(file).toString())
                    .filter(name -> !name.startsWith("."))
                    .collect(toMap(name -> name, name -> Checksums.ofBytes(directory.resolve(name))));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static Path model(Path directory, String name, PollingSystem system) {
        return write(directory, name, ModelFiles.text(system, Path.of(name)));
    }
}
