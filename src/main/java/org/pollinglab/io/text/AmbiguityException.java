package org.pollinglab.io.text;

import org.pollinglab.BadInputException;

/** A cell that is sound but has two readings. The user must choose, so a reader may not skip it as spoilt. */
public final class AmbiguityException extends BadInputException {
    private static final long serialVersionUID = 1;

    AmbiguityException(String message) {
        super(message);
    }
}
