package org.pollinglab.io.text;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Changes cells of a text file. The rows with a change are written anew, and all other lines stay as they are spelt. */
final class CsvEdit {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private CsvEdit() {}

    static byte[] bytes(CsvCells source, int headerRow, List<TableEdit.Change> changes) throws IOException {
        String whole = new String(Files.readAllBytes(source.file()), source.charset());
        String mark = whole.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
        List<String> lines = List.of(whole.substring(mark.length()).split("(?<=\n)|(?<=\r)(?!\n)", -1));
        Map<Integer, List<TableEdit.Change>> byRow =
                changes.stream().collect(Collectors.groupingBy(TableEdit.Change::row));
        CsvSchema schema = CsvSchema.emptySchema().withColumnSeparator(source.delimiter());
        var mapper = new CsvMapper();
        ObjectWriter writer =
                mapper.writer(schema.withLineSeparator("")).with(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING);
        var text = new StringBuilder(mark + String.join("", lines.subList(0, headerRow - 1)));
        int row = headerRow;
        try (MappingIterator<List<String>> rows = mapper.readerForListOf(String.class)
                .with(schema)
                .with(CsvParser.Feature.WRAP_AS_ARRAY)
                .with(CsvParser.Feature.TRIM_SPACES)
                .readValues(String.join("", lines.subList(headerRow - 1, lines.size())))) {
            while (rows.hasNextValue()) {
                List<String> cells = new ArrayList<>(rows.nextValue());
                int height = (int) (String.join(" ", cells) + ".").lines().count();
                String spelt = String.join("", lines.subList(row - 1, row - 1 + height));
                for (TableEdit.Change change : byRow.getOrDefault(row, List.of())) {
                    cells.addAll(Collections.nCopies(Math.max(0, change.column() + 1 - cells.size()), ""));
                    cells.set(change.column(), change.value().toString());
                }
                String lineBreak =
                        spelt.substring(spelt.replaceFirst("[\r\n]+\\z", "").length());
                text.append(byRow.containsKey(row) ? writer.writeValueAsString(cells) + lineBreak : spelt);
                row += height;
            }
        }
        return text.toString().getBytes(source.charset());
    }
}
