package org.pollinglab.support;

import java.util.function.Consumer;

/** Hears what a reader did with a file. A warning is a note on something that may well make the results wrong. */
public record Notes(Consumer<String> note, Consumer<String> warning) {
    /** One listener for both. */
    public static Notes to(Consumer<String> listener) {
        return new Notes(listener, listener);
    }
}
