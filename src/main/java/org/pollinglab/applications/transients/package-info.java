/**
 * A system from its start, and not in the long run. A {@link Transient} has the mean queue lengths over time, from each {@link Replication}
 * of a {@link TransientRun}. A {@link History} has every customer and move of one short run, for a log or a timeline, as a
 * {@link HistoryRecorder} wrote them down.
 */
@NullMarked
package org.pollinglab.applications.transients;

import org.jspecify.annotations.NullMarked;
