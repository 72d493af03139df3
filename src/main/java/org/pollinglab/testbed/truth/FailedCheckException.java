package org.pollinglab.testbed.truth;

/** A run's true waits disagree with their second opinions. That is a fault of the program, and not of its input. */
public final class FailedCheckException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FailedCheckException(String message) {
        super(message);
    }
}
