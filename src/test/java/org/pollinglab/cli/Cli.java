package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/** The outcome of a command line, as a user would see it. */
public record Cli(int status, String out, String err) {
    public static CommandLine commands() {
        return Main.withCommands(new CommandLine(Main.class));
    }

    /** Runs lines such as {@code $ ./polling analyze a.csv} in one JVM, and shows them as a terminal would. */
    public static void main(String[] lines) {
        var terminal = new PrintWriter(System.out, true, UTF_8);
        for (String line : lines) {
            terminal.println(line);
            if (Main.run(null, terminal, terminal, words(line.replace("$ ./polling ", ""))) != 0) {
                terminal.flush();
                throw new IllegalStateException(line);
            }
        }
        terminal.flush();
    }

    /** Splits at spaces, except within single quotes. */
    private static String[] words(String line) {
        return Pattern.compile("'[^']*'|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("'", ""))
                .toArray(String[]::new);
    }

    public static Cli run(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.run(
                null,
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** A JVM of its own, tuned as this one is, for what needs another directory, heap or fate. */
    public static ProcessBuilder process(List<String> options, Class<?> main, String... arguments) {
        return new ProcessBuilder(Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(option -> option.startsWith("-XX:"))
                                .toList(),
                        options,
                        List.of("-cp", System.getProperty("java.class.path"), main.getName()),
                        List.of(arguments))
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    public Cli succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Bad input gets status 2 and one line that names the cause. */
    public void refused(String... parts) {
        assertThat(err.lines().filter(line -> !line.matches("(note|warning|\\d+%): .*")))
                .singleElement()
                .asString()
                .startsWith("polling: ")
                .contains(parts);
        assertThat(status).isEqualTo(2);
    }

    /** The rows of CSV output. */
    public List<Map<String, String>> rows() {
        return rowsOf(succeeded().out);
    }

    public static List<Map<String, String>> rowsOf(String csv) {
        try (MappingIterator<Map<String, String>> rows = new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .readValues(csv)) {
            return rows.readAll();
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    public static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
