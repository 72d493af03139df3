package org.pollinglab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.cli.Cli;
import org.pollinglab.cli.Main;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.testbed.plan.Plan;

/** The examples in the docs work, and print what the docs show. */
class DocsTest {
    @TempDir
    Path directory;

    @Test
    void theTutorialShowsWhatItsCommandsPrint() throws Exception {
        copyExamples();
        List<String> steps = blocks("console")
                .flatMap(block -> Arrays.stream(block.split("(?m)^\\$ ", -1)).skip(1))
                .toList();

        assertThat(steps).hasSizeGreaterThan(5);
        for (String step : steps) {
            String command = step.lines().findFirst().orElseThrow();
            String printed = output(Cli.process(
                    List.of(), Main.class, command.replace("./polling ", "").split(" ", -1)));
            assertThat(command + "\n" + printed).isEqualToNormalizingNewlines(step);
        }
    }

    @Test
    void everyModelAndPlanIsValid() throws IOException {
        copyExamples();

        assertThat(blocks("yaml")).isNotEmpty().allSatisfy(text -> {
            Path file = Scratch.write(directory, "examples/shown.yaml", text);
            assertThat(
                            text.startsWith("queues:")
                                    ? ModelFiles.read(file).queues()
                                    : Plan.read(file).cases())
                    .isNotEmpty();
        });
    }

    @Test
    void theJavaExampleRuns() throws Exception {
        copyExamples();
        Path source = Scratch.write(
                directory, "Example.java", blocks("java").findFirst().orElseThrow());
        ProcessBuilder launcher = Cli.process(List.of(), Main.class);
        launcher.command().set(launcher.command().size() - 1, source.toString());

        assertThat(output(launcher)).contains("+/-").doesNotContain("ERROR", "Log4j");
    }

    private String output(ProcessBuilder command) throws IOException, InterruptedException {
        Process process =
                command.directory(directory.toFile()).redirectErrorStream(true).start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(printed).isZero();
        // How often progress shows depends on the machine.
        return printed.replaceAll("(?m)^\\d+%: .*\\R", "");
    }

    private void copyExamples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> Scratch.write(directory, file.toString(), Scratch.read(file)));
        }
    }

    private static Stream<String> blocks(String language) throws IOException {
        try (Stream<Path> pages = Files.list(Path.of("docs"))) {
            return pages.sorted().map(Scratch::read).toList().stream()
                    .flatMap(page -> Pattern.compile("(?s)```" + language + "\n(.*?)```")
                            .matcher(page)
                            .results())
                    .map(block -> block.group(1));
        }
    }
}
