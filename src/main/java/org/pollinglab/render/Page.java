package org.pollinglab.render;

import static j2html.TagCreator.a;
import static j2html.TagCreator.body;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.head;
import static j2html.TagCreator.img;
import static j2html.TagCreator.main;
import static j2html.TagCreator.meta;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.style;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.title;
import static j2html.TagCreator.tr;
import static j2html.TagCreator.ul;
import static java.nio.charset.StandardCharsets.UTF_8;

import j2html.TagCreator;
import j2html.tags.DomContent;
import j2html.tags.specialized.TdTag;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Resources;

/** A self-contained HTML page, built from top to bottom. The builder escapes whatever it is given. */
public final class Page {
    private static final int LONG_TEXT = 40;

    private final String title;
    private final List<DomContent> links = new ArrayList<>();
    private final List<DomContent> parts = new ArrayList<>();
    private final Map<String, Chart> charts = new LinkedHashMap<>();

    /** The files that hold the tables which follow. */
    private List<String> files = List.of();

    public Page(String title) {
        this.title = title;
    }

    public Page section(String heading) {
        String id = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        files = List.of();
        links.add(a(heading).withHref("#" + id));
        return add(h2(heading).withId(id));
    }

    public Page paragraph(String text) {
        return add(p(text));
    }

    /** The answer, which stands out. */
    public Page lead(String text) {
        return add(p(text).withClass("lead"));
    }

    public Page warning(String text) {
        return add(p(text).withClass("warning"));
    }

    /** Links the next tables of this section to these files. */
    public Page from(String... names) {
        files = List.of(names);
        return this;
    }

    /** A sentence that ends in links to files beside the page. */
    public Page links(String text, List<String> names) {
        return add(p(text).with(linksTo(names, "")));
    }

    /** What {@code content} adds is shown only when the reader opens it. */
    public Page folded(String summary, Runnable content) {
        int first = parts.size();
        content.run();
        List<DomContent> added = parts.subList(first, parts.size());
        DomContent folded = TagCreator.details(TagCreator.summary(summary)).with(List.copyOf(added));
        added.clear();
        return add(folded);
    }

    private static DomContent linksTo(List<String> names, String directory) {
        return TagCreator.span(each(names, name -> TagCreator.span(text(" "), a(name).withHref(directory + name))))
                .withClass("files");
    }

    public Page list(List<String> items) {
        return add(ul(each(items, item -> TagCreator.li(item))));
    }

    public Page table(Tabular table) {
        return table(table, "scroll");
    }

    /** A table whose rows turn into cards on a phone, with its heading beside each figure. */
    public Page cards(Tabular table) {
        return table(table, "scroll cards");
    }

    private Page table(Tabular table, String classes) {
        List<Boolean> figures = table.figureColumns();
        List<Integer> columns = IntStream.range(0, figures.size()).boxed().toList();
        DomContent header = tr(
                each(columns, column -> th(table.headings().get(column)).withCondClass(!figures.get(column), "text")));
        DomContent rows = each(
                table.rows(),
                row -> tr(each(
                        columns,
                        column -> cell(row.get(column), figures.get(column))
                                .condAttr(
                                        classes.contains("cards"),
                                        "data-heading",
                                        table.headings().get(column)))));
        boolean isRanked = figures.indexOf(false) == 1;
        // The style sheet sizes the pinned column and the printed letters by these two counts.
        return figure(
                table.title(),
                div(TagCreator.table(thead(header), tbody(rows)))
                        .withClass(classes + (isRanked ? " ranked" : ""))
                        .withStyle("--label: " + table.longestText(isRanked ? 1 : 0) + "; --letters: "
                                + table.leastWidth()),
                table.note(),
                linksTo(files, ""));
    }

    /** A chart that {@link #writeFigures} also writes, under this name. */
    public Page chart(String name, String caption, Chart chart, String note) {
        charts.put(name, chart);
        return picture(caption, chart, note, linksTo(List.of(name + ".pdf", name + ".svg", name + ".csv"), "figures/"));
    }

    /** A chart that bears its own title. */
    public Page chart(Chart chart) {
        return picture("", chart, "", text(""));
    }

    /** The picture goes in as an image, so that the ids inside several of them cannot clash. */
    private Page picture(String caption, Chart chart, String note, DomContent sources) {
        try {
            DomContent narrow = TagCreator.source()
                    .attr("media", "(max-width: 600px)")
                    .attr("srcset", address(chart.svg(Chart.NARROW)));
            return figure(
                    caption,
                    TagCreator.picture(
                            narrow, img().withAlt(caption + chart.title()).withSrc(address(chart.svg(Chart.WIDTH)))),
                    note,
                    sources);
        } catch (Chart.NoFontsException noFonts) {
            return figure(caption, text(""), String.valueOf(noFonts.getMessage()), text(""));
        }
    }

    public Page add(DomContent part) {
        parts.addAll(List.of(part, text("\n")));
        return this;
    }

    /** Writes each of the page's charts for print, under its name in the directory {@code figures}. */
    public void writeFigures(OwnFiles files) {
        charts.forEach((name, chart) -> chart.writeFigure(files, "figures/" + name));
    }

    public String html() {
        return TagCreator.document(TagCreator.html(
                                head(
                                        meta().withCharset("utf-8"),
                                        meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                        title(title),
                                        style(Resources.text("report.css"))),
                                body(main(h1(title), TagCreator.iff(links.size() > 3, nav().with(links)))
                                        .with(parts)))
                        .withLang("en"))
                + "\n";
    }

    private Page figure(String caption, DomContent content, String note, DomContent sources) {
        return add(TagCreator.figure(figcaption(text(caption), sources), content)
                .condWith(!note.isEmpty(), p(note).withClass("note")));
    }

    private static String address(String svg) {
        return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg.getBytes(UTF_8));
    }

    private static TdTag cell(Tabular.Cell cell, boolean isFigure) {
        String classes = ((isFigure ? "" : "text")
                        + (cell.text().length() > LONG_TEXT ? " long" : "")
                        + (cell.isMarked() ? " marked" : ""))
                .strip();
        return td(cell.file().isEmpty() ? text(cell.text()) : a(cell.text()).withHref(cell.file()))
                .withCondClass(!classes.isEmpty(), classes)
                .condWith(!cell.aside().isEmpty(), text(" "), small("(" + cell.aside() + ")"));
    }
}
