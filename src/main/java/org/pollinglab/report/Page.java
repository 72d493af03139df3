package org.pollinglab.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.pollinglab.support.Resources;

/** A self-contained HTML page, built from top to bottom. Whatever it is given stays text. */
final class Page {
    private static final int LONG_TEXT = 40;

    private final String title;
    private final StringBuilder links = new StringBuilder();
    private final StringBuilder body = new StringBuilder();

    Page(String title) {
        this.title = title;
    }

    Page section(String heading) {
        String id = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        links.append("<a href=\"#" + id + "\">" + escape(heading) + "</a>");
        return add("<h2 id=\"" + id + "\">" + escape(heading) + "</h2>");
    }

    Page paragraph(String text) {
        return add("<p>" + escape(text) + "</p>");
    }

    Page list(List<String> items) {
        return add(items.stream().map(item -> "<li>" + escape(item) + "</li>").collect(joining("", "<ul>", "</ul>")));
    }

    Page table(Tabular table) {
        List<Boolean> figures = table.figureColumns();
        var html = new StringBuilder("<div class=\"scroll\"><table><thead><tr>");
        for (int column = 0; column < figures.size(); column++) {
            html.append(figures.get(column) ? "<th>" : "<th class=\"text\">")
                    .append(escape(table.headings().get(column)))
                    .append("</th>");
        }
        html.append("</tr></thead><tbody>");
        for (List<Tabular.Cell> row : table.rows()) {
            html.append(IntStream.range(0, row.size())
                    .mapToObj(column -> cell(row.get(column), figures.get(column)))
                    .collect(joining("", "\n<tr>", "</tr>")));
        }
        return figure(table.title(), html + "</tbody></table></div>", table.note());
    }

    /** The picture goes in as an image, so that the ids inside several of them cannot clash. */
    Page chart(String caption, Chart chart, String note) {
        try {
            String data = Base64.getEncoder().encodeToString(chart.svg().getBytes(UTF_8));
            return figure(
                    caption,
                    "<img alt=\"" + escape(caption) + "\" src=\"data:image/svg+xml;base64," + data + "\">",
                    note);
        } catch (Chart.NoFontsException noFonts) {
            return figure(caption, "", String.valueOf(noFonts.getMessage()));
        }
    }

    String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"><title>" + escape(title)
                + "</title>\n<style>\n" + Resources.text("report.css") + "</style></head>\n<body><main><h1>"
                + escape(title)
                + "</h1>\n<nav>" + links + "</nav>\n" + body + "</main></body></html>\n";
    }

    private Page figure(String caption, String content, String note) {
        return add("<figure><figcaption>" + escape(caption) + "</figcaption>" + content
                + (note.isEmpty() ? "" : "<p class=\"note\">" + escape(note) + "</p>") + "</figure>");
    }

    private static String cell(Tabular.Cell cell, boolean isFigure) {
        String classes = ((isFigure ? "" : "text")
                        + (cell.text().length() > LONG_TEXT ? " long" : "")
                        + (cell.isMarked() ? " marked" : ""))
                .strip();
        return (classes.isEmpty() ? "<td>" : "<td class=\"" + classes + "\">") + escape(cell.text())
                + (cell.aside().isEmpty() ? "" : " <small>(" + escape(cell.aside()) + ")</small>") + "</td>";
    }

    private Page add(String html) {
        body.append(html).append('\n');
        return this;
    }

    private static String escape(String text) {
        return StringEscapeUtils.escapeHtml4(text);
    }
}
