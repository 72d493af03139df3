package org.pollinglab.simulation.estimator;

/** Follows a simulation from any of its threads, and may end it early. */
public interface ProgressListener {
    ProgressListener NOBODY = new ProgressListener() {};

    /** The run now expects to serve so many more customers. It {@code takesLong} if a person would notice the wait. */
    default void expects(double customers, boolean takesLong) {}

    default void served(long customers) {}

    /** For work that cannot tell how much is left. */
    default void says(String state) {}

    default void ended() {}

    /** Once this is true, the run ends with what it has. */
    default boolean wantsStop() {
        return false;
    }
}
