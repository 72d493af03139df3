package org.pollinglab.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;

class MarkupTest {
    private static final Tabular ODD = new Tabular(
            "names",
            List.of("queue"),
            Stream.of("=1+1", "<b>", "a_b%", "\\input{x}|y")
                    .map(name -> Tabular.row(name))
                    .toList(),
            "");

    @Test
    void namesStayTextInLatex() {
        assertThat(Latex.of(Map.of("odd", ODD)))
                .contains(
                        "=1+1",
                        "\\textless{}b\\textgreater{}",
                        "a\\_b\\%",
                        "\\textbackslash{}input\\{x\\}\\textbar{}y");
    }

    @Test
    void namesStayTextInMarkdown() {
        assertThat(Markup.markdown(ODD)).contains("| \\<b\\> |", "| a\\_b% |", "{x}\\|y |");
    }

    @Test
    void namesStayTextInHtml() {
        assertThat(new Page("<b>").section("<b>").table(ODD).html())
                .contains("&lt;b&gt;")
                .doesNotContain("<b>");
    }

    @Test
    void eightQueuesGetEightColours() {
        assertThat(IntStream.rangeClosed(0, 8).mapToObj(Look::colour)).doesNotHaveDuplicates();
    }

    @Test
    void anyLetterIsPlainAsciiInLatex() {
        assertThat(Latex.escaped("é--ρΛ\n中")).isEqualTo("\\'{e}-{}-$\\rho$$\\Lambda$ {[}U+4E2D]");
    }

    @Test
    void aWideTableGoesOnInASecondFloatWithItsFirstColumn() {
        List<String> headings =
                IntStream.range(0, 12).mapToObj(column -> "column" + column).toList();
        var wide = new Tabular("Wide", headings, List.of(Tabular.row(headings.toArray())), "");

        assertThat(Latex.of(Map.of("a b", wide)))
                .containsSubsequence(
                        "\\caption{Wide}",
                        "\\label{tab:a-b}",
                        "column0 & column1 ",
                        "\\caption{Wide, continued}",
                        "\\label{tab:a-b:2}",
                        "column0 & ",
                        "column11");
    }

    @Test
    void methodsDifferInColourAndInGrey() {
        List<String> names = Stream.concat(
                        Approximations.all().stream().map(Approximation::name), Stream.of("a", "f", "k", "p", "u"))
                .toList();
        List<Look> looks =
                names.stream().map(name -> Look.ofMethod(name, names)).toList();

        assertThat(looks).extracting(Look::colour).doesNotHaveDuplicates();
        assertThat(looks)
                .extracting(look -> List.of(look.symbol(), look.pattern()))
                .doesNotHaveDuplicates();
        assertThat(Look.ofMethod("refined", List.of())).isEqualTo(looks.get(names.indexOf("refined")));
    }
}
