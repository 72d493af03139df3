package org.pollinglab;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;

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

    public static Path model(Path directory, String name, PollingSystem system) {
        ModelFiles.write(system, directory.resolve(name));
        return directory.resolve(name);
    }
}
