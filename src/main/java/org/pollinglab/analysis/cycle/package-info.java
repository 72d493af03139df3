/** A system as the formulas see it: its queues in their order of visit, and its fluid limit. Internal: not part of the library's API. */
@NullMarked
package org.pollinglab.analysis.cycle;

import org.jspecify.annotations.NullMarked;
