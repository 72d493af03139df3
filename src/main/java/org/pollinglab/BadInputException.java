package org.pollinglab;

import java.util.function.Supplier;

/** Input that cannot be used. The message is one line, written for the person who supplied it. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** Creates the error with a message that names its cause. */
    public BadInputException(String message) {
        super(message);
    }

    /** Runs {@code action}, and puts {@code place} in front of the message if it refuses its input. */
    public static <T> T at(String place, Supplier<T> action) {
        try {
            return action.get();
        } catch (BadInputException cause) {
            throw cause.at(place);
        }
    }

    /** This refusal with {@code place} in front of its message. */
    public BadInputException at(String place) {
        var located = new BadInputException(place + ": " + getMessage());
        located.initCause(this);
        return located;
    }
}
