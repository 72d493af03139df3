package org.pollinglab.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Models;
import org.pollinglab.Scratch;
import org.pollinglab.cli.Cli;

class CatalogueTest {
    @TempDir
    Path directory;

    /** It changes a copy of the catalogue's source, and runs the product with that ahead of its own. */
    @Test
    @Tag("long")
    void anApproximationIsOneClassAndOneLine() throws Exception {
        Path formula = Scratch.write(directory, "HalfCycle.java", """
                package org.pollinglab.analysis;
                import org.pollinglab.model.*;
                final class HalfCycle implements Approximation {
                    public String name() { return "half-cycle"; }
                    public MeanWaits meanWaits(PollingSystem system) {
                        return MeanWaits.of(system.queues().stream().mapToDouble(any -> system.meanCycle() / 2).toArray());
                    }
                }""");
        Path catalogue = Scratch.write(
                directory,
                "Catalogue.java",
                Scratch.read(Path.of("src/main/java/org/pollinglab/analysis/Catalogue.java"))
                        .replace(
                                "ENTRIES = List.of(",
                                "ENTRIES = List.of(new Entry(new HalfCycle(), \"a guess\", Standing.CHECKED),"));
        String classes = System.getProperty("java.class.path");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                classes,
                                "-d",
                                directory.toString(),
                                formula.toString(),
                                catalogue.toString()))
                .isZero();
        Scratch.model(directory, "model.yaml", Models.b(""));
        Scratch.write(directory, "plan.yaml", "grid: {queues: 2, load: [0.3, 0.6]}");

        List<String> commands = List.of(
                "analyze --help",
                "analyze model.yaml --method half-cycle",
                "sweep model.yaml --method half-cycle",
                "capacity model.yaml --limit 9 --method half-cycle",
                "testbed plan.yaml --out run");
        ProcessBuilder launcher = Cli.process(
                List.of(),
                Cli.class,
                commands.stream().map(line -> "$ ./polling " + line).toArray(String[]::new));
        launcher.command().replaceAll(word -> word.equals(classes) ? directory + File.pathSeparator + classes : word);
        Process process =
                launcher.directory(directory.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(printed).isZero();
        assertThat(printed.split("(?m)^\\$ .*", -1))
                .hasSize(6)
                .filteredOn(part -> !part.isEmpty())
                .allMatch(part -> part.contains("half-cycle"));
        assertThat(Stream.of("report.html", "waits.csv", "tables.tex", "figures/errors-mean.csv"))
                .allMatch(file ->
                        Scratch.read(directory.resolve("run").resolve(file)).contains("half-cycle"));
    }
}
