package org.pollinglab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
        assertThat(Markup.latex(ODD))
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
        assertThat(IntStream.rangeClosed(0, 8).mapToObj(Chart::colour)).doesNotHaveDuplicates();
    }
}
