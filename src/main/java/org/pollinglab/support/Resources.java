package org.pollinglab.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Files that are packed in the jar. */
public final class Resources {
    private Resources() {}

    /** The text of a file, by its path below the root package. */
    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public static byte[] bytes(String name) {
        return read("/org/pollinglab/" + name);
    }

    /** The text of a file in a WebJar. */
    public static String library(String name) {
        return new String(read("/META-INF/resources/webjars/" + name), UTF_8);
    }

    private static byte[] read(String name) {
        try (InputStream in = Resources.class.getResourceAsStream(name)) {
            return requireNonNull(in, name).readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String programVersion() {
        return text("version.properties").strip().substring("version=".length());
    }
}
