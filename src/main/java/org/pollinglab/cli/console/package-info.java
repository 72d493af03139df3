/**
 * Where a command speaks. {@link Console} gives notes and warnings on standard error, and {@link Output} adds the
 * results, in the format that was asked for. A {@link Call} remembers what one use of a command has said, and {@link
 * CallRecord} is the part of that which a published file may hold. A {@link Host}, such as the Python package, hears
 * all of this in place of a terminal. {@link ProgressLine} shows how far long work has come, fed by {@link
 * SimulationProgress} or {@link CaseProgress}, and {@link Interrupt} lets Ctrl-C end it with the results so far.
 */
@NullMarked
package org.pollinglab.cli.console;

import org.jspecify.annotations.NullMarked;
