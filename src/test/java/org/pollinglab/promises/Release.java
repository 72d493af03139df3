package org.pollinglab.promises;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.pollinglab.Scratch;

/** A release, with what its own jar made. Those samples never change. */
record Release(String version) {
    static Stream<Release> all() {
        return Stream.of("1.0.0", "1.1.0", "1.2.0", "1.3.0").map(Release::new);
    }

    Path file(String name) {
        return Path.of("src/test/resources/released", version, name);
    }

    Stream<String> lines(String name) {
        return Scratch.read(file(name)).lines();
    }
}
