/**
 * A system from its start, and not in the long run. A {@link Transient} has the mean queue lengths over time, from many replications. A {@link
 * History} has every customer and move of one short run, for a log or a timeline.
 */
@NullMarked
package org.pollinglab.applications.transients;

import org.jspecify.annotations.NullMarked;
