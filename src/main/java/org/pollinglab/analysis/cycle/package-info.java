/** A system as the formulas see it: its queues in their order of visit, and its fluid limit. */
@NullMarked
package org.pollinglab.analysis.cycle;

import org.jspecify.annotations.NullMarked;
