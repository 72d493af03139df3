/**
 * The verdict on stability, for systems of which no theorem tells. {@link Recovery} has its three tests.
 * {@link BacklogStarts} chooses the backlogs, and a {@link Drift} follows the run from one of them. The {@link Pilot}
 * is the run from empty. Both watch their queues through {@link Backlogs}. docs/background/stability.md gives the
 * reasons.
 */
@NullMarked
package org.pollinglab.simulation.stability;

import org.jspecify.annotations.NullMarked;
