/**
 * Model files, in and out. Start at {@link ModelFiles}, which reads a model from any format, and {@link WorkbookFile},
 * which writes one as a spreadsheet with the closed form in {@link WorkbookFormulas} and a {@link TrueWaitsTab}.
 *
 * <p>A YAML or JSON model is a {@link ModelDocument}, whose parts are read and written by {@link DistributionFields},
 * {@link RoutingFields} and {@link NumberFields}. {@link PolicyFields} reads the keys of a policy alone, and {@link
 * ParameterRange} the range of one of its parameters. {@link RecordedArrivals} refuses arrival times that are given as
 * interarrival times.
 *
 * <p>A CSV or XLSX model is a {@link ModelTable}. {@link QueueSheet} finds it among the {@link ModelTabs} by its
 * {@link ModelColumns} and the user's {@link TableChoices}. {@link TableUnits} and {@link TimeCells} convert its
 * figures, {@link TableRouting} reads its route, and {@link ChangeoverLayout} and {@link ChangeoverTable} read a
 * matrix of changeovers. A sheet made for people holds more than a model, so {@link SummaryRows}, {@link
 * OtherColumns}, {@link BorrowedWords}, {@link BlankCells} and {@link CountedThings} each leave out one kind of
 * harmless content and refuse what is in doubt. {@link RedesignedTable} writes a better design back into a copy of the
 * user's table.
 */
@NullMarked
package org.pollinglab.io;

import org.jspecify.annotations.NullMarked;
