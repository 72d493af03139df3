/**
 * Tests a formula in the situations where theory gives the mean wait, such as light and heavy traffic.
 *
 * <p>Each {@link Limit} is one such situation, with a {@link Probe} for each system that tests it. The known waits come from {@link Theory}, which
 * shares no code with the formulas. {@link Deviations} holds how far one method departs from them.
 */
@NullMarked
package org.pollinglab.testbed.limits;

import org.jspecify.annotations.NullMarked;
