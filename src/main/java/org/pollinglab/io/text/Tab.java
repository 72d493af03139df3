package org.pollinglab.io.text;

import java.util.List;

/** A sheet of a workbook as one sees it at a glance: its name, and the text of its first rows. A text file is one tab without a name. */
public record Tab(String name, boolean isHidden, List<List<String>> top) {
    static Tab of(Cells source) {
        return new Tab(
                source.name(),
                source.isHidden(),
                source.top().stream()
                        .filter(line -> !line.isBlank())
                        .map(line -> line.cells().stream().map(Cells.Cell::text).toList())
                        .toList());
    }
}
