package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.text.WordUtils;

/** Tables as plain text, Markdown and LaTeX. Whatever a cell holds stays text. */
public final class Markup {
    private static final Map<Character, String> LATEX_WORDS = Map.of(
            '\\',
            "\\textbackslash{}",
            '~',
            "\\textasciitilde{}",
            '^',
            "\\textasciicircum{}",
            '<',
            "\\textless{}",
            '>',
            "\\textgreater{}",
            '|',
            "\\textbar{}",
            '[',
            "{[}",
            '*',
            "{*}");

    private Markup() {}

    public static String text(Tabular table) {
        boolean marks = table.rows().stream().flatMap(List::stream).anyMatch(Tabular.Cell::isMarked);
        List<List<String>> lines =
                lines(table, text -> text, cell -> (marks && cell.isMarked() ? "*" : "") + cell.plain());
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

    static String markdown(Tabular table) {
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

    /** A block that needs no package. It is no float, since dozens of those in a row stop LaTeX. */
    static String latex(Tabular table) {
        List<String> lines = lines(
                        table,
                        Markup::latex,
                        cell -> cell.isMarked() ? "\\textbf{" + latex(cell.plain()) + "}" : latex(cell.plain()))
                .stream()
                .map(line -> String.join(" & ", line) + " \\\\\n")
                .toList();
        return "\\begin{center}\\begin{minipage}{\\linewidth}\\centering\\footnotesize\n"
                + "\\textbf{" + latex(table.title()) + "}\\par\\smallskip\n"
                + "\\begin{tabular}{"
                + table.figureColumns().stream()
                        .map(figures -> figures ? "r" : "l")
                        .collect(joining()) + "}\n\\hline\n"
                + lines.get(0) + "\\hline\n" + String.join("", lines.subList(1, lines.size()))
                + "\\hline\n\\end{tabular}\\par\\smallskip\n" + latex(table.note())
                + "\n\\end{minipage}\\end{center}\n";
    }

    private static List<List<String>> lines(
            Tabular table, UnaryOperator<String> heading, Function<Tabular.Cell, String> cell) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(table.headings().stream().map(heading).toList());
        table.rows().forEach(row -> lines.add(row.stream().map(cell).toList()));
        return lines;
    }

    static String markdown(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]<>|&$~]", "\\\\$0");
    }

    private static String latex(String text) {
        return text.chars()
                .mapToObj(code -> (char) code)
                .map(letter -> LATEX_WORDS.getOrDefault(letter, ("&%$#_{}".indexOf(letter) >= 0 ? "\\" : "") + letter))
                .collect(joining());
    }
}
