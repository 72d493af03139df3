package org.pollinglab.model;

import org.pollinglab.BadInputException;

/** A system whose queues would grow without end. */
public final class UnstableException extends BadInputException {
    private static final long serialVersionUID = 1;

    public UnstableException(String message) {
        super(message);
    }
}
