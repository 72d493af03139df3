package org.pollinglab.testbed.scoring;

/** Why a method has no usable prediction for a wait. Each reads as what the method did. */
public enum Fault {
    MISSING("gave no prediction"),
    DECLINED("does not cover the system"),
    NOT_FINITE("gave a prediction that is not a finite number"),
    REPEATED("gave more than one prediction"),
    WRONG_LENGTH("answered with the wrong number of queues"),
    EXCEPTION("threw an exception");

    private final String deed;

    Fault(String deed) {
        this.deed = deed;
    }

    @Override
    public String toString() {
        return deed;
    }
}
