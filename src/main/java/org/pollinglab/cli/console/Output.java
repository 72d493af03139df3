package org.pollinglab.cli.console;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.applications.report.AnswerPage;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Latex;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Markup;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.PublicCommand;
import picocli.CommandLine.Option;

/** The console of a command that prints results. */
public final class Output extends Console {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 450,
            description =
                    "table (the default), csv or json; html, where the answer is about a model; or markdown or latex, for the command table.")
    private @Nullable Format format;

    /** The ways to print results. */
    public enum Format {
        TABLE,
        CSV,
        JSON,
        HTML,
        MARKDOWN,
        LATEX
    }

    /** What the results call these files. A page is meant for publishing, so it names no directories. */
    public List<String> labels(List<Path> files) {
        List<String> paths = files.stream().map(Path::toString).toList();
        return format == Format.HTML ? PublicCommand.distinctNames(paths) : paths;
    }

    public String label(Path file) {
        return labels(List.of(file)).get(0);
    }

    public void print(Findings forPeople, Supplier<Listing<?>> forPrograms) {
        print(forPeople::text, forPrograms);
    }

    public void print(Supplier<String> forPeople, Supplier<Listing<?>> forPrograms, Supplier<AnswerPage> page) {
        if (format == Format.HTML) {
            print(() -> html(page.get()), forPrograms);
        } else {
            print(forPeople, forPrograms);
        }
    }

    /** The page, with what the command has said so far in a form that may be published. */
    private String html(AnswerPage page) {
        var record = new CallRecord(call());
        List<String> warnings = Stream.concat(call().warnings.stream(), call().failures.stream())
                .map(Console::withFlags)
                .map(record::publicText)
                .toList();
        return page.html(
                warnings, call().readings.stream().map(record::publicText).toList(), record.command());
    }

    public void print(Supplier<String> forPeople, Supplier<Listing<?>> forPrograms) {
        host().ifPresent(host -> {
            Listing<?> results = forPrograms.get();
            host.lists(results.keys(), results.json());
        });
        if (format != null || host().isEmpty()) {
            print(
                    switch (Objects.requireNonNullElse(format, Format.TABLE)) {
                        case TABLE, HTML, MARKDOWN, LATEX -> forPeople.get();
                        case CSV -> forPrograms.get().csv();
                        case JSON -> forPrograms.get().json();
                    });
        }
    }

    /** Tables by their names, which may also be printed for a document. The function is told whether they are. */
    public void printTables(Function<Boolean, Map<String, Tabular>> tables, Supplier<Listing<?>> forPrograms) {
        if (format == Format.LATEX) {
            print(() -> Latex.of(tables.apply(true)), forPrograms);
            return;
        }
        boolean isMarkdown = format == Format.MARKDOWN;
        print(
                () -> tables.apply(isMarkdown).values().stream()
                        .map(table -> isMarkdown ? Markup.markdown(table) : Markup.text(table))
                        .collect(joining("\n")),
                forPrograms);
    }

    /** Part of the results, ahead of the rest. A program reads one listing, so it is not given this. */
    public void preview(String forPeople) {
        if (host().isEmpty() && (format == null || format == Format.TABLE)) {
            print(forPeople + "\n");
        } else {
            status(forPeople);
        }
    }
}
