/**
 * The options that commands share. {@link ModelOptions} and {@link DecimalOption} say how to read a model, and {@link RunOptions},
 * {@link SimulationOptions}, {@link EngineOption} and {@link TruthOption} how to find its true waits. {@link Methods}, {@link MeasureOption}, {@link StockOption} and
 * {@link HistoryOptions} say what to find, and {@link BoardOptions} and
 * {@link WhereOption} what a leaderboard shows. {@link Plugins} loads the user's Java code, with
 * a {@link SourceCompiler} for source files, and {@link ExternalMethods} adds the user's other methods. {@link Values} reads numbers and units.
 */
@NullMarked
package org.pollinglab.cli.options;

import org.jspecify.annotations.NullMarked;
