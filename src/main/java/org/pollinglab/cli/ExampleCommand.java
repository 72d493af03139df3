package org.pollinglab.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pollinglab.cli.console.Output;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Markup;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "example", description = "List the manual's examples and plans, or write one out.")
final class ExampleCommand implements Runnable {
    /** A line of examples/index.txt: a file, any others that it needs, and what it is. */
    private record Example(List<String> files, String description) {
        String name() {
            return files.get(0);
        }

        String stem() {
            return WholeFiles.stem(Path.of(name()));
        }
    }

    @Parameters(
            paramLabel = "NAME",
            arity = "0..1",
            description = "One from the list, such as workshop.csv or workshop.")
    private @Nullable String name;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write it. The default is the current directory.")
    private Path out = Path.of("");

    @Option(names = "--overwrite", description = "Replace a file that exists.")
    private boolean overwrite;

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        List<Example> all = Resources.text("examples/index.txt")
                .lines()
                .map(line -> line.split(": ", 2))
                .map(parts -> new Example(List.of(parts[0].split(" ", -1)), parts[1]))
                .toList();
        if (name == null) {
            var listing = Listing.of(all)
                    .column("name", "name", example -> fileName(example.name()))
                    .column("description", "description", Example::description);
            output.print(
                    () -> Markup.text(listing.table("", "polling example NAME writes one into the current directory.")),
                    () -> listing);
            return;
        }
        for (String file : named(name, all).files()) {
            Path target = out.resolve(fileName(file));
            OwnFiles.writeNew(target, Resources.bytes(file), overwrite);
            output.wrote(target);
        }
    }

    /** An example answers to its path, to its file's name, and to that without the extension. */
    private static Example named(String wanted, List<Example> all) {
        for (Example example : all) {
            if (List.of(example.name(), fileName(example.name()), example.stem())
                    .contains(wanted)) {
                return example;
            }
        }
        throw Spelling.unknown(
                "example",
                WholeFiles.stem(Path.of(fileName(wanted))),
                all.stream().map(Example::stem).toList());
    }

    private static String fileName(String path) {
        return path.substring(path.indexOf('/') + 1);
    }
}
