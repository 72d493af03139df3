package org.pollinglab.render;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** Tables as plain text and Markdown. Whatever a cell holds stays text. */
public final class Markup {

    private Markup() {}

    public static String text(Tabular table) {
        List<List<String>> lines = lines(table, text -> text, cell -> (cell.isMarked() ? "*" : "") + cell.plain());
        for (int column = 0; column < table.headings().size(); column++) {
            alignIntervals(lines.subList(1, lines.size()), column);
        }
        int[] widths = IntStream.range(0, table.headings().size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
        List<Boolean> figures = table.figureColumns();
        var text = new StringBuilder(table.title().isEmpty() ? "" : table.title() + "\n");
        for (List<String> line : lines) {
            text.append(IntStream.range(0, widths.length)
                            .mapToObj(column -> {
                                String padding = " "
                                        .repeat(widths[column]
                                                - line.get(column).length());
                                return figures.get(column) ? padding + line.get(column) : line.get(column) + padding;
                            })
                            .collect(joining("  "))
                            .stripTrailing())
                    .append('\n');
        }
        return text + (table.note().isEmpty() ? "" : WordUtils.wrap(table.note(), 100, "\n", false) + "\n");
    }

    /** Pads the half-widths to one length, so that the figures before them line up. */
    private static void alignIntervals(List<List<String>> rows, int column) {
        ToIntFunction<List<String>> tail =
                row -> row.get(column).replaceFirst("^.*?(?= \\+/- |$)", "").length();
        int longest = rows.stream().mapToInt(tail).max().orElse(0);
        rows.forEach(row -> row.set(column, row.get(column) + " ".repeat(longest - tail.applyAsInt(row))));
    }

    public static String markdown(Tabular table) {
        List<List<String>> lines = lines(
                table,
                Markup::markdown,
                cell -> cell.isMarked() ? "**" + markdown(cell.plain()) + "**" : markdown(cell.plain()));
        lines.add(
                1,
                table.figureColumns().stream()
                        .map(figures -> figures ? "--:" : ":--")
                        .toList());
        return "## " + markdown(table.title()) + "\n\n"
                + lines.stream()
                        .map(line -> "| " + String.join(" | ", line) + " |\n")
                        .collect(joining())
                + (table.note().isEmpty() ? "" : "\n" + markdown(table.note()) + "\n");
    }

    private static List<List<String>> lines(
            Tabular table, UnaryOperator<String> heading, Function<Tabular.Cell, String> cell) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.headings().stream().map(heading).toList());
        table.rows()
                .forEach(row -> lines.add(new ArrayList<>(row.stream().map(cell).toList())));
        return lines;
    }

    public static String markdown(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]<>|&$~]", "\\\\$0");
    }
}
