/**
 * How the server spends its time, how long the queues are, and the stock that they call for. An {@link Occupancy} comes from an {@link OccupancyRun}. Its
 * {@link OccupancyRecorder} passes each event to the {@link TimeAverages}, which keep {@link QueueCounts} in a {@link CountHistogram} per batch. {@link
 * Ratio} gives the intervals, and a {@link Stock} is read from the counts.
 */
@NullMarked
package org.pollinglab.applications.occupancy;

import org.jspecify.annotations.NullMarked;
