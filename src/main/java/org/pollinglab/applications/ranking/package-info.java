/**
 * The ranking of a plan's policies. {@link PolicyRanking} compares their weighted mean waits on each system of a run, and {@link PolicyTables} is
 * its section in the run's report.
 */
@NullMarked
package org.pollinglab.applications.ranking;

import org.jspecify.annotations.NullMarked;
