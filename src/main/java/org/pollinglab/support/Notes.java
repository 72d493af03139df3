package org.pollinglab.support;

import java.util.function.Consumer;

/**
 * Hears what a reader did with a file.
 *
 * @param detail a routine reading, which few need to see
 * @param note something that was assumed or left out
 * @param warning something that may well make the results wrong
 */
public record Notes(Consumer<String> detail, Consumer<String> note, Consumer<String> warning) {
    /** One listener for all. */
    public static Notes to(Consumer<String> listener) {
        return new Notes(listener, listener, listener);
    }
}
