package org.pollinglab.io.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.poi.ss.usermodel.Cell;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;

/**
 * A text file split at one of the delimiters that it might use. The file gets a reading for each of them, and the one
 * whose {@link HeaderRow} names the most expected columns is taken. Counting the delimiters instead would be misled by
 * a title above the header, and by decimal commas. Jackson parses the rows.
 */
record CsvCells(Path file, Charset charset, char delimiter, List<String> opening) implements Cells {
    private static final int OPENING_CHARACTERS = 1 << 16;
    private static final int LONGEST_CELL = 1 << 16;
    private static final int MOST_COLUMNS = 16_384;
    private static final int MOST_HEADER_LINES = 50;

    /** Each costs a pass over the lines above it. */
    private static final int MOST_FAULTS = 100;

    /** One reading of the file per delimiter. The header decides between them. */
    static List<Cells> readings(Path file) {
        try {
            Charset charset = Encoding.of(file);
            char[] start = new char[OPENING_CHARACTERS];
            int length;
            try (BufferedReader reader = TextFiles.open(file, charset)) {
                length = IOUtils.read(reader, start);
            }
            List<String> opening = new String(start, 0, length).lines().toList();
            return ",;\t|\uFF0C"
                    .chars()
                    .<Cells>mapToObj(delimiter -> new CsvCells(file, charset, (char) delimiter, opening))
                    .toList();
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    /** Splits without regard to quotes, because a title above the header need not be CSV at all. */
    @Override
    public List<Line> top() {
        Pattern between = Pattern.compile(Pattern.quote(String.valueOf(delimiter)));
        return IntStream.range(0, Math.min(opening.size(), Table.DEEPEST_HEADER))
                .mapToObj(i -> new Line(
                        i + 1, between.splitAsStream(unwrapped(i)).map(Cell::of).toList()))
                .toList();
    }

    /** A line with those that its quoted cells run on into. */
    private String unwrapped(int first) {
        Pattern open = Pattern.compile("(^|" + Pattern.quote(String.valueOf(delimiter)) + ") *\"[^\"]*$");
        var text = new StringBuilder();
        for (String line : opening.subList(first, Math.min(opening.size(), first + MOST_HEADER_LINES))) {
            text.append(line);
            if (text.chars().filter(mark -> mark == '"').count() % 2 == 0
                    || !open.matcher(text).find()) {
                return text.toString();
            }
            text.append(' ');
        }
        return opening.get(first);
    }

    @Override
    public void read(int first, Predicate<Line> wantsMore) {
        Optional<Line> malformed = readUntilMalformed(first, wantsMore);
        for (int faults = 1; malformed.isPresent() && wantsMore.test(malformed.get()); faults++) {
            if (faults > MOST_FAULTS) {
                throw new BadInputException(
                        place(malformed.get().number()) + ": " + malformed.get().fault());
            }
            malformed = readUntilMalformed(malformed.get().number() + 1, wantsMore);
        }
    }

    private Optional<Line> readUntilMalformed(int first, Predicate<Line> wantsMore) {
        var factory = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);
        factory.setStreamReadConstraints(
                StreamReadConstraints.builder().maxStringLength(LONGEST_CELL).build());
        int line = first;
        try (BufferedReader reader = TextFiles.open(file, charset)) {
            for (int skipped = 1; skipped < first; skipped++) {
                reader.readLine();
            }
            try (CsvParser parser = factory.createParser(reader)) {
                parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
                while (parser.nextToken() == JsonToken.START_ARRAY) {
                    List<Cell> cells = new ArrayList<>();
                    int breaks = 0;
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        String text = parser.getText();
                        breaks += lineBreaksIn(text);
                        cells.add(Cell.of(Writing.unguarded(text)));
                        if (cells.size() > MOST_COLUMNS) {
                            throw new BadInputException(
                                    place(line) + ": more than the limit of " + MOST_COLUMNS + " columns");
                        }
                    }
                    if (!wantsMore.test(new Line(line, cells))) {
                        break;
                    }
                    line += 1 + breaks;
                }
            }
            return Optional.empty();
        } catch (StreamConstraintsException tooLong) {
            return Optional.of(new Line(
                    line,
                    List.of(),
                    "not valid CSV: a cell is longer than the limit of " + Digits.count(LONGEST_CELL)
                            + " characters, or its quote is never closed"));
        } catch (JsonProcessingException malformed) {
            return Optional.of(new Line(
                    line,
                    List.of(),
                    "not valid CSV: " + malformed.getOriginalMessage().replaceAll("\\p{Cc}", " ")));
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    private static int lineBreaksIn(String cell) {
        if (cell.indexOf('\n') < 0 && cell.indexOf('\r') < 0) {
            return 0;
        }
        // The added character makes a break at the very end count too.
        return (int) (cell + ".").lines().count() - 1;
    }

    @Override
    public String place(int row) {
        return file + ", line " + row;
    }

    @Override
    public long mostRows() {
        try (BufferedReader reader = TextFiles.open(file, charset)) {
            return reader.lines().count();
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }
}
