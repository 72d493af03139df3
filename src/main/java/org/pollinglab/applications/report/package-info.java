/**
 * The results for one system, as sentences, tables and charts. An {@link Analysis} is the answer of {@code analyze}: its
 * {@link AnalysisColumns} are read from each {@link AnswerRow}, and {@link AnalysisTables}, {@link StockTables}, {@link SlotWaits},
 * {@link DistributionRows} and {@link WaitCharts} show its parts. The other commands have {@link SweepTables} with a {@link SweepChart},
 * {@link CapacityTables}, {@link StabilityTables}, {@link ComparisonTables}, {@link DesignTables} with a {@link DecisionChart},
 * {@link TransientTables} and {@link FitTables}. An {@link AnswerPage} puts any of them on a web page, beside the {@link ModelTables} and
 * a {@link TimelineChart}.
 */
@NullMarked
package org.pollinglab.applications.report;

import org.jspecify.annotations.NullMarked;
