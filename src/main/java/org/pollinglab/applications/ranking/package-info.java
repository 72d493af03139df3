/**
 * The ranking of a plan's policies. An {@link Outcome} is one policy's weighted mean wait and losses on one system of a run.
 * {@link PolicyRanking} compares those, and {@link PolicyTables} is its section in the run's report.
 */
@NullMarked
package org.pollinglab.applications.ranking;

import org.jspecify.annotations.NullMarked;
