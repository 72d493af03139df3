package org.pollinglab.model;

import org.pollinglab.distribution.Distribution;

/**
 * One step of the server's cycle: a visit, and the switch-over that follows it.
 *
 * @param queue the position of the visited queue in {@link PollingSystem#queues()}
 * @param switchover the time from the end of this visit to the start of the next
 */
public record Leg(int queue, Distribution switchover) {}
