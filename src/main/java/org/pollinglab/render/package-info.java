/**
 * Results as tables, charts and pages. A {@link Listing} declares the columns of a result once. It gives CSV and JSON
 * for programs, and a rounded {@link Tabular} for people, which {@link Markup} writes as text or Markdown and {@link
 * Latex} for a paper. {@link Findings} are a command's answer in a sentence, followed by its tables. A {@link Chart}
 * draws a plot, which is usually a {@link LineChart} whose curves each have a {@link Look} and whose axes use {@link
 * TickFormat}. A {@link Page} gathers text, tables and charts in one HTML file.
 */
@NullMarked
package org.pollinglab.render;

import org.jspecify.annotations.NullMarked;
