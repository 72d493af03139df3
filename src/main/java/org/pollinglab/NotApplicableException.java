package org.pollinglab;

/** A valid system that lies outside a method's assumptions. The message says which assumption fails. */
public final class NotApplicableException extends BadInputException {
    private static final long serialVersionUID = 1;

    /** Creates the error with the reason why the method does not apply. */
    public NotApplicableException(String reason) {
        super(reason);
    }
}
