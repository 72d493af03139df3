/**
 * The paper's tables. {@link PaperTables} defines Tables 2 to 8, each by its method, its {@link Family} of cases and its {@link Layout}. The layout
 * makes the cells of an {@link ErrorTable}, and {@link CellEstimate} gives each its value and its interval. {@link Agreement} sets them beside the published cells.
 */
@NullMarked
package org.pollinglab.testbed.paper;

import org.jspecify.annotations.NullMarked;
