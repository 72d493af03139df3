package org.pollinglab.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.io.IOUtils;

/** Files that are packed in the jar. */
public final class Resources {
    private Resources() {}

    /** The text of a file, by its path below the root package. */
    public static String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    public static byte[] bytes(String name) {
        return read("org/pollinglab/" + name);
    }

    /** The text of a file in a WebJar. */
    public static String library(String name) {
        return new String(read("META-INF/resources/webjars/" + name), UTF_8);
    }

    private static byte[] read(String name) {
        try {
            return IOUtils.resourceToByteArray(name, Resources.class.getClassLoader());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static String programVersion() {
        return text("version.properties").strip().substring("version=".length());
    }
}
