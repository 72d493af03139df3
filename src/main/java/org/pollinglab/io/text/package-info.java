/**
 * Documents and tables as people save them, below the level of any model. {@link TextFiles} opens a file within its
 * limits and in its {@link Encoding}. {@link Documents} parses YAML and JSON into {@link Node}s, and {@link Writing}
 * writes those formats and CSV.
 *
 * <p>A {@link Table} is found by its {@link HeaderRow}, which names the {@link Columns} that a reader expects. Its
 * {@link Cells} come from {@link CsvCells} or from {@link SheetCells}, which reads a workbook's {@link Tab}s with the
 * help of {@link WorkbookSettings}, {@link MergedCells} and {@link StoredResults}. A cell's text is read by {@link
 * Numbers}, with the table's {@link DecimalEvidence}, or by {@link Unit}, {@link Timestamps} and {@link TimeFormat}. A
 * cell with two readings raises an {@link AmbiguityException}. {@link TableEdit} changes cells in a copy, through
 * {@link CsvEdit} or {@link WorkbookEdit}, and {@link WorkbookBytes} saves a workbook as the same bytes each time.
 */
@NullMarked
package org.pollinglab.io.text;

import org.jspecify.annotations.NullMarked;
