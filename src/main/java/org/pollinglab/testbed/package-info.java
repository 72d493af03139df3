/**
 * The test bed: many systems, their true waits, and how far each method is from those. Start with {@link Study}, which states the paper's
 * study in its four steps.
 *
 * <p>The packages below follow those steps. {@code plan} builds the cases, and {@code truth} finds their true waits. {@code scoring} sets
 * predictions against those, and {@code external} brings in the predictions of the user's own methods. {@code paper} makes the paper's tables.
 * {@code storage} keeps a run on disk, and {@code report} writes its tables and its page. Two further checks of a formula need no run: {@code
 * stress} searches for its worst cases, and {@code limits} tests it in the known limits.
 */
@NullMarked
package org.pollinglab.testbed;

import org.jspecify.annotations.NullMarked;
