package org.pollinglab.render;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/**
 * Tables as floats for pdfLaTeX, with no package. Whatever a cell holds stays text. Long cells are wrapped, and a table that is still
 * wider than the text of the class article goes on in another float.
 */
public final class Latex {
    /** That text's width in ems of \footnotesize, and of \scriptsize for a table that needs it. Both are least at 11 points. */
    private static final double TEXT_WIDTH = 38.5;

    private static final double SMALL_TEXT_WIDTH = 42;

    private static final double COLUMN_GAP = 0.8;
    private static final double BOLD = 1.16;
    private static final int LONGEST_LINE = 22;
    private static final int LONGEST_HEADING = 13;

    /** LaTeX stops if too many floats wait for a page. */
    private static final int FLOATS_IN_A_ROW = 16;

    private static final Map<Character, String> SIGNS = pairs(
            "\\\\textbackslash{} ~\\textasciitilde{} ^\\textasciicircum{} <\\textless{} >\\textgreater{} |\\textbar{} [{[} *{*} `{`} \"\\texttt{\"}"
                    + " &\\& %\\% $\\$ #\\# _\\_ {\\{ }\\} –\\textendash{} —\\textemdash{} −$-$ ±$\\pm$ ×$\\times$ ≤$\\le$ ≥$\\ge$"
                    + " ß\\ss{} ø\\o{} Ø\\O{} æ\\ae{} Æ\\AE{} ł\\l{} Ł\\L{} ’' ‘{`}");

    private static final Map<Character, String> ACCENTS =
            pairs("\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030Ar \u030BH \u030Cv \u0327c");

    /** Those for which LaTeX has a command of the letter's name. */
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    private static final Pattern LETTER = Pattern.compile("\\X");

    private Latex() {}

    /** The tables, by the names that become their labels. */
    public static String of(Map<String, Tabular> tables) {
        var text = new StringBuilder("% For \\input in a document, or for copying one table. It needs no packages.\n");
        Set<String> labels = new HashSet<>();
        tables.forEach((name, given) -> {
            Tabular table = parts(given).size() > 1 ? stacked(given) : given;
            String label = "tab:"
                    + name.toLowerCase(Locale.ROOT)
                            .replaceAll("[^a-z0-9]+", "-")
                            .replaceAll("^-|-$", "");
            List<List<Integer>> parts = parts(table);
            for (int part = 0; part < parts.size(); part++) {
                String unique = label;
                for (int number = 2; !labels.add(unique); number++) {
                    unique = label + ":" + number;
                }
                String caption = part == 0 ? table.title() : table.title() + ", continued";
                String note = part == parts.size() - 1 ? table.note() : "";
                text.append(table(table, parts.get(part), caption, unique, note));
                if (labels.size() % FLOATS_IN_A_ROW == 0) {
                    text.append("\\clearpage\n");
                }
            }
        });
        return text.toString();
    }

    /** A letter that pdfLaTeX has no sign for is shown by its number in Unicode. */
    public static String escaped(String text) {
        return LETTER.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                .results()
                .map(letter -> letter(letter.group()))
                .collect(joining())
                .replaceAll("-(?=-)", "-{}");
    }

    private static String letter(String signs) {
        char first = signs.charAt(0);
        if (signs.matches("[\\s\\p{Z}\\p{Cc}]+")) {
            return " ";
        }
        if (signs.length() == 1 && (first < 0x80 || SIGNS.containsKey(first))) {
            return SIGNS.getOrDefault(first, signs);
        }
        if (signs.length() == 1 && GREEK.contains(signs)) {
            String name = Character.getName(first)
                    .replaceAll(".* ", "")
                    .toLowerCase(Locale.ROOT)
                    .replace("lamda", "lambda");
            return "$\\" + (Character.isUpperCase(first) ? WordUtils.capitalize(name) : name) + "$";
        }
        if (signs.matches("[A-Za-z].") && ACCENTS.containsKey(signs.charAt(1))) {
            return "\\" + ACCENTS.get(signs.charAt(1)) + "{" + first + "}";
        }
        return Normalizer.normalize(signs, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(code -> String.format("{[}U+%04X]", code))
                .collect(joining());
    }

    /** A table with each second figure on a line of its own, which halves its width. */
    private static Tabular stacked(Tabular table) {
        return new Tabular(
                table.title(),
                table.headings(),
                table.rows().stream()
                        .flatMap(row -> Stream.of(
                                lineOf(row, Tabular.Cell::text),
                                lineOf(row, cell -> cell.aside().isEmpty() ? "" : "(" + cell.aside() + ")")))
                        .filter(row ->
                                row.stream().anyMatch(cell -> !cell.text().isEmpty()))
                        .toList(),
                table.note());
    }

    private static List<Tabular.Cell> lineOf(List<Tabular.Cell> row, Function<Tabular.Cell, String> text) {
        return row.stream()
                .map(cell -> new Tabular.Cell(text.apply(cell), "", cell.isMarked()))
                .toList();
    }

    /** The columns of each float. All begin with those that name a row: the first, or a rank and the name after it. */
    private static List<List<Integer>> parts(Tabular table) {
        int keys = table.figureColumns().indexOf(false) == 1 ? 2 : 1;
        double[] widths = widths(table);
        List<List<Integer>> parts = new ArrayList<>();
        for (int column = keys; column < widths.length || parts.isEmpty(); ) {
            List<Integer> part =
                    new ArrayList<>(IntStream.range(0, keys).boxed().toList());
            while (column < widths.length
                    && (part.size() == keys
                            || part.stream().mapToDouble(each -> widths[each]).sum() + widths[column]
                                    <= SMALL_TEXT_WIDTH)) {
                part.add(column++);
            }
            parts.add(part);
        }
        return parts;
    }

    private static double[] widths(Tabular table) {
        double[] widths = new double[table.headings().size()];
        for (int column = 0; column < widths.length; column++) {
            double widest = wrappedWidth(table.headings().get(column), LONGEST_HEADING);
            for (List<Tabular.Cell> row : table.rows()) {
                Tabular.Cell cell = row.get(column);
                widest = Math.max(widest, wrappedWidth(cell.plain(), LONGEST_LINE) * (cell.isMarked() ? BOLD : 1));
            }
            widths[column] = COLUMN_GAP + widest;
        }
        return widths;
    }

    private static double wrappedWidth(String text, int digits) {
        return lines(text, digits).stream().mapToDouble(Latex::width).max().orElseThrow();
    }

    private static String table(Tabular table, List<Integer> columns, String caption, String label, String note) {
        List<String> sides = table.figureColumns().stream()
                .map(figures -> figures ? "r" : "l")
                .toList();
        Function<IntFunction<String>, String> line =
                cell -> columns.stream().map(cell::apply).collect(joining(" & ", "", " \\\\\n"));
        return "\n\\begin{table}[!htbp]\n\\centering\n\\caption{" + breakable(caption) + "}\n\\label{" + label + "}\n"
                + "\\smallskip" + (Arrays.stream(widths(table)).sum() <= TEXT_WIDTH ? "\\footnotesize" : "\\scriptsize")
                + "\\setlength{\\tabcolsep}{" + COLUMN_GAP / 2 + "em}\n"
                + "\\begin{tabular}{" + columns.stream().map(sides::get).collect(joining()) + "}\n\\hline\n"
                + line.apply(
                        column -> cell(lines(table.headings().get(column), LONGEST_HEADING), "b", sides.get(column)))
                + "\\hline\n"
                + table.rows().stream()
                        .map(row -> line.apply(column -> {
                            String text = cell(lines(row.get(column).plain(), LONGEST_LINE), "t", sides.get(column));
                            return row.get(column).isMarked() ? "\\textbf{" + text + "}" : text;
                        }))
                        .collect(joining())
                + "\\hline\n\\end{tabular}\n"
                + (note.isEmpty() ? "" : "\\par\\smallskip\\raggedright " + breakable(note) + "\\par\n")
                + "\\end{table}\n";
    }

    private static String cell(List<String> lines, String edge, String side) {
        return lines.size() == 1
                ? escaped(lines.get(0))
                : lines.stream()
                        .map(Latex::escaped)
                        .collect(joining(
                                "\\\\", "\\begin{tabular}[" + edge + "]{@{}" + side + "@{}}", "\\end{tabular}"));
    }

    /** Running text, in which a line may also end within a long name. */
    private static String breakable(String text) {
        return Arrays.stream(text.split(" ", -1))
                .map(word -> lines(word, LONGEST_LINE).stream()
                        .map(Latex::escaped)
                        .collect(joining("\\hfil\\penalty0\\hfilneg{}")))
                .collect(joining(" "));
    }

    /** Lines about as wide as so many digits. They end at a space or a hyphen if they can. */
    private static List<String> lines(String text, int digits) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split("(?<=[ -])(?!\\d*$)|(?<= )", -1)) {
            if (!line.isEmpty() && width((line + word).strip()) > digits * width("0")) {
                lines.add(line.strip());
                line = "";
            }
            for (MatchResult letter : LETTER.matcher(word).results().toList()) {
                if (width((line + letter.group()).strip()) > LONGEST_LINE * width("0")) {
                    lines.add(line.strip());
                    line = "";
                }
                line += letter.group();
            }
        }
        lines.add(line.strip());
        return lines;
    }

    /** In ems, and not below that of Computer Modern for any figure or word. */
    private static double width(String text) {
        return escaped(text)
                .replaceAll("\\\\[A-Za-z]+", "M")
                .chars()
                .mapToDouble(Latex::widthOfSign)
                .sum();
    }

    private static double widthOfSign(int sign) {
        return switch (sign) {
            case '\\', '{', '}' -> 0;
            case '.', ',', ':', ';', 'i', 'l', '\'', '[', ']' -> 0.29;
            case ' ', '(', ')', '-', 'f', 'r', 's', 't', 'j' -> 0.4;
            case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> 0.5;
            case 'm', 'w', '%', '@', '&', '#', '+', '=' -> 0.86;
            case 'M', 'W' -> 1.05;
            default -> Character.isUpperCase(sign) ? 0.86 : 0.56;
        };
    }

    /** From words that each hold a sign and then what stands for it. */
    private static Map<Character, String> pairs(String words) {
        return Arrays.stream(words.split(" ", -1))
                .collect(Collectors.toMap(word -> word.charAt(0), word -> word.substring(1)));
    }
}
