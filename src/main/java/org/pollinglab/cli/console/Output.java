package org.pollinglab.cli.console;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.applications.report.AnswerPage;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.support.PublicCommand;
import picocli.CommandLine.Option;

/** The console of a command that prints results. */
public final class Output extends Console {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 450,
            description = "table (the default), csv or json; or html, where the answer is about a model.")
    private @Nullable Format format;

    /** The ways to print results. */
    public enum Format {
        TABLE,
        CSV,
        JSON,
        HTML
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
                        case TABLE, HTML -> forPeople.get();
                        case CSV -> forPrograms.get().csv();
                        case JSON -> forPrograms.get().json();
                    });
        }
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
