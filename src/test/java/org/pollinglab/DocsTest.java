package org.pollinglab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pollinglab.Manual.blocks;
import static org.pollinglab.Manual.pages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.cli.Cli;
import org.pollinglab.cli.Main;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.ModelTable;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.plan.Plan;

/** The examples in the docs work, and print what the docs show. */
class DocsTest {
    /** The heading of a leaderboard, and its rule and ranked rows. */
    private static final Pattern LEADERBOARD = Pattern.compile("(?m)^(rank .* left out) +cost\n(?:[- \\d]{4}  .*\n)*");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tutorial.md guides/beyond-two-moments.md",
                "guides/policy.md",
                "guides/junction.md guides/log.md guides/shop.md"
            })
    @Tag("long")
    void aGuideShowsWhatItsCommandsPrint(String pages) throws Exception {
        copyExamples();
        copyTheRuns();
        String shown = Stream.of(pages.split(" ", -1))
                .flatMap(page -> blocks(Scratch.read(Path.of("docs", page)), "console"))
                .collect(joining());
        String[] commands = shown.lines().filter(line -> line.startsWith("$ ")).toArray(String[]::new);

        String printed = output(Cli.process(List.of(), Cli.class, commands));

        assertThat(commands).hasSizeGreaterThan(2);
        // A line with an ellipsis stands for any lines.
        assertThat(withoutCosts(printed.replace("\r", "")))
                .as(printed)
                .matches(Stream.of(withoutCosts(shown).split("(?m)^…\n", -1))
                        .map(Pattern::quote)
                        .collect(joining("(?s:.*)")));
        assertThat(printed.split("(?m)^\\$ ", -1))
                .allMatch(output ->
                        output.lines().filter(line -> line.startsWith("note: ")).count() <= 1);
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
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        for (Path page : Stream.concat(Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md")), pages().stream())
                .toList()) {
            Pattern.compile("]\\(([^)#: ]*)(?:#([^)]*))?\\)")
                    .matcher(Scratch.read(page))
                    .results()
                    .forEach(link -> {
                        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                        assertThat(target).as("%s in %s", link.group(), page).exists();
                        if (link.group(2) != null) {
                            assertThat(Scratch.read(target)
                                            .lines()
                                            .filter(line -> line.startsWith("#"))
                                            .map(line -> line.toLowerCase(Locale.ROOT)
                                                    .replaceAll("^#+ |[^\\w -]", "")
                                                    .replace(' ', '-')))
                                    .as("%s in %s", link.group(), page)
                                    .contains(link.group(2));
                        }
                    });
        }
    }

    @Test
    void theWorkedExampleOfExactHasTheProductsWaits() {
        String page = Scratch.read(Path.of("docs/background/exact.md"));
        MeanWaits waits = Approximations.exact()
                .meanWaits(ModelFiles.read(Scratch.write(
                        directory,
                        "shown.yaml",
                        blocks(page, "yaml").findFirst().orElseThrow())));

        assertThat(page)
                .contains(
                        "**" + Digits.fixed(waits.get(0), 5) + "** at a",
                        "**" + Digits.fixed(waits.get(1), 5) + "** at b");
    }

    /** The script shares no code with the product, and has only what docs/background/refined.md says. */
    @Test
    @Tag("long")
    void theScriptOfRefinedGivesTheWorkedExampleAndTheProductsWaits() throws Exception {
        copyExamples();
        List<Path> tables = new ArrayList<>(List.of(directory.resolve("examples/two-queues.csv")));
        for (int seed = 0; seed < 20; seed++) {
            Stream<List<?>> rows = Stream.concat(
                    Stream.of(ModelTable.COLUMNS),
                    Systems.random(seed).queues().stream().map(ModelTable::row));
            tables.add(Scratch.write(
                    directory, seed + ".csv", rows.map(Writing::csvLine).collect(joining())));
        }
        String printed = output(new ProcessBuilder(Stream.concat(
                        Stream.of("python3", "examples/refined.py"),
                        tables.stream().map(Path::toString))
                .toList()));
        List<Double> expected = tables.stream()
                .flatMap(table -> Arrays.stream(Approximations.refined()
                                .meanWaits(ModelFiles.read(table))
                                .toArray())
                        .boxed())
                .toList();

        assertThat(printed)
                .startsWith(blocks(Scratch.read(Path.of("docs/background/refined.md")), "csv")
                        .findFirst()
                        .orElseThrow());
        assertThat(Cli.rowsOf(printed))
                .hasSizeGreaterThan(100)
                .zipSatisfy(
                        expected,
                        (row, wait) -> assertThat(Cli.number(row, "W")).isCloseTo(wait, withinPercentage(1e-3)));
    }

    @Test
    @Tag("long")
    void theJavaExampleRuns() throws Exception {
        copyExamples();
        Path source = Scratch.write(
                directory,
                "Example.java",
                blocks("java")
                        .filter(block -> block.contains("class Example"))
                        .findFirst()
                        .orElseThrow());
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
        return printed.replaceAll("(?m)^(\\d+%:|finding the) .*\\R", "");
    }

    private void copyExamples() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> Scratch.write(
                            directory, file.toString(), Resources.bytes("examples/" + file.getFileName())));
        }
    }

    private void copyTheRuns() throws IOException {
        for (Path run : List.of(Path.of("results/paper"), Path.of("results/beyond-two-moments"))) {
            copy(run);
        }
    }

    private void copy(Path run) throws IOException {
        Files.createDirectories(directory.resolve(run));
        try (Stream<Path> files = Files.list(run)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, directory.resolve(file));
            }
        }
    }

    /** Cuts the last column off each leaderboard, since a method's computing time depends on the machine. */
    private static String withoutCosts(String text) {
        return LEADERBOARD
                .matcher(text)
                .replaceAll(board -> Matcher.quoteReplacement(
                        board.group().replaceAll("(?m)^(.{" + board.group(1).length() + "}).*", "$1")));
    }
}
