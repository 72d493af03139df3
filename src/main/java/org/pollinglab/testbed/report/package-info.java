/**
 * The report on a run: its tables for the terminal and for print, and its HTML page.
 *
 * <p>{@link RunReport} gathers everything and writes the files, and {@link RunPage} lays out the page. {@link Reproduction} sets the paper's tables
 * and claims beside ours, and {@link Figures} draws its two figures. {@link ErrorTables} formats any table of errors, also those that a user asks
 * for with a {@link TableRequest}. The ranking of the methods is in {@link BoardTables} and {@link BoardCharts}, their errors by parameter in
 * {@link Breakdown}, the worst cases in {@link CaseTables}, and the known limits in {@link LimitsTable}. {@link TruthSection} says how the true waits
 * were checked, and {@link PlanParts} describes the plan. The {@link Explorer} is the interactive part of the page. An application may add an
 * {@link OtherRanking}, and {@link StressReport} is the report on a search for worst cases.
 */
@NullMarked
package org.pollinglab.testbed.report;

import org.jspecify.annotations.NullMarked;
