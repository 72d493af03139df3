package org.pollinglab.render;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** What a command tells people about a model: the answer in a sentence or two, and then the tables. */
public interface Findings {
    List<String> lead();

    List<Tabular> tables();

    /** The answer for a page, which has one even where the text needs none. */
    default List<String> answer() {
        return lead();
    }

    default String text() {
        Stream<String> answer = lead().isEmpty()
                ? Stream.empty()
                : Stream.of(lead().stream()
                        .map(sentence -> WordUtils.wrap(sentence, 100, "\n", false) + "\n")
                        .collect(Collectors.joining()));
        return Stream.concat(answer, tables().stream().map(Markup::text)).collect(Collectors.joining("\n"));
    }
}
