package org.pollinglab.io;

import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** Tells a list of arrival times from the list of interarrival times that a model needs. */
public final class RecordedArrivals {
    /** Fewer values than this come in rising order too often, at random or because somebody typed them so. */
    private static final int LEAST_RISING = 10;

    private RecordedArrivals() {}

    /** The system, unless the recorded interarrival times of a queue only ever rise. */
    public static PollingSystem checked(PollingSystem system) {
        for (Queue queue : system.queues()) {
            if (queue.arrivals().onlyRises() && queue.arrivals().recordedValues() >= LEAST_RISING) {
                throw new BadInputException(
                        "the recorded interarrival times of " + queue
                                + " only ever rise, so they look like the moments of arrival; if they are, give their differences, and otherwise list them in another order");
            }
        }
        return system;
    }
}
