package org.pollinglab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Scratch;

class AnswerPageTest {
    private static final String MODEL = """
            unit: minutes
            queues:
              - {name: "<script>a</script>", arrival: {rate: 0.2}, service: 1, switchover: 1}
              - {name: 'b" onload="x', arrival: {rate: 0.1}, service: 1, switchover: 1}
            """;

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "analyze @ --fill-rate 90%",
                "sweep @ --values 0.3,0.5 --chart OUT.svg",
                "capacity @ --limit 5",
                "capacity @",
                "optimize @ --out OUT.yaml",
                "optimize @ --dynamic --out OUT.yaml",
                "compare @ @",
                "transient @ --until 5"
            })
    void aPageHasItsAnswerAndModelAndKeepsNamesAsText(String command) {
        Path model = Scratch.write(directory, "model.yaml", MODEL);
        String page = Cli.run(Stream.of((command + " --precision 5% --format html").split(" ", -1))
                        .map(word -> word.replace("@", model.toString())
                                .replace("OUT", directory.resolve("out").toString()))
                        .toArray())
                .succeeded()
                .out();

        assertThat(page)
                .startsWith("<!DOCTYPE html>")
                .containsPattern("<p class=\"lead\">[A-Z][^<]{20,}\\.</p>")
                .contains("The model as it was read", "service (min)", "&lt;script&gt;a")
                .doesNotContain("<script", "onload=\"", "\"http");
    }

    @Test
    void aPageHasEveryNoteAndWarning() {
        Path sheet = Scratch.write(
                directory, "sheet.csv", "Product,Demand (per hour),Run time (min),Colour\na,4,10,red\nb,0.1,10,blue\n");

        assertThat(Cli.run("analyze", sheet, "--method", "interpolation", "--format", "html")
                        .out())
                .contains(
                        "Warning: ",
                        "two unbalanced queues",
                        "ignored the extra columns",
                        "is read as arrival_rate",
                        "data:image/svg+xml");
    }

    @Test
    void otherCommandsRefuseItBeforeTheirWork() {
        Cli.run("testbed", "--format", "html", "--out", directory.resolve("run"))
                .refused("--format html is for analyze");
        assertThat(directory.resolve("run")).doesNotExist();
    }
}
