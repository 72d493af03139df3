package org.pollinglab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual, and their blocks of code. */
final class Manual {
    private Manual() {}

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    /** The blocks in this language on all pages. */
    static Stream<String> blocks(String language) throws IOException {
        return pages().stream().flatMap(page -> blocks(Scratch.read(page), language));
    }

    /** The blocks in this language in the text of one page. */
    static Stream<String> blocks(String page, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1));
    }
}
