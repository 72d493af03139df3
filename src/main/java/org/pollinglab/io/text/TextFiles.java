package org.pollinglab.io.text;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.pollinglab.BadInputException;
import org.pollinglab.support.WholeFiles;

/** Text in UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order mark, and plain or gzipped. */
public final class TextFiles {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int MOST_MEGABYTES_IN_LINE = 8;

    /** What files of other tools are, by their extensions. */
    private static final Map<String, String> FOREIGN = Map.of(
            "xes|mxml", "an event log in XML; export it as CSV, with a row per event",
            "jsim[gw]?|jmva", "a model of Java Modelling Tools; write its queues as YAML or as a table",
            "parquet|feather|arrow|rds|rdata|pkl|sqlite", "a table in a binary format; export it as CSV",
            "zip|7z|bz2|xz|zst|tar|tgz", "an archive; unpack it first");

    private TextFiles() {}

    /** Refuses anything but an ordinary file that has content and is within the limit. */
    public static void requireReadable(Path file, int mostMegabytes) {
        try {
            long size = Files.size(file);
            if (!Files.isRegularFile(file)) {
                throw new BadInputException(file + ": expected a file, but this is a "
                        + (Files.isDirectory(file) ? "directory" : "pipe or device"));
            }
            FOREIGN.forEach((extensions, kind) -> {
                if (String.valueOf(file.getFileName()).matches("(?i).*\\.(" + extensions + ")(\\.gz)?")) {
                    throw new BadInputException(file + ": this is " + kind);
                }
            });
            if (size == 0) {
                throw new BadInputException(file + ": the file is empty");
            }
            requireSize(file, size, mostMegabytes);
            if (!isWorkbook(file)) {
                requireContentWithinLimits(file, mostMegabytes);
            }
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    static boolean isWorkbook(Path file) {
        return WholeFiles.extension(file).matches("xls[xm]?|ods");
    }

    /** No file says which legacy code page it is in, so the guess is made known. */
    public static void noteGuessedEncoding(Path file, Consumer<String> notes) {
        try {
            if (charset(file).equals(LEGACY)) {
                notes.accept(file + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
            }
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    public static String read(Path file) {
        try (Reader reader = open(file, charset(file))) {
            var text = new StringWriter();
            reader.transferTo(text);
            return text.toString();
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    /** A reader that stands after any byte-order mark. */
    static BufferedReader open(Path file, Charset charset) throws IOException {
        var reader = new BufferedReader(new InputStreamReader(bytes(file), charset), 1 << 16);
        do {
            reader.mark(1);
        } while (reader.read() == '\uFEFF');
        reader.reset();
        return reader;
    }

    static Charset charset(Path file) throws IOException {
        byte[] start;
        try (InputStream bytes = bytes(file)) {
            start = bytes.readNBytes(400);
        }
        if (startsWith(start, 'P', 'K', 3, 4)) {
            throw new BadInputException(file + ": this is a zip archive or a workbook; unpack it, or name it .xlsx");
        }
        Charset wide = wideCharset(start);
        if (decodes(file, wide)) {
            return wide;
        }
        boolean marked = startsWith(start, 0xEF, 0xBB, 0xBF);
        if (marked || !wide.equals(StandardCharsets.UTF_8)) {
            throw new BadInputException(file + ": the file starts as " + wide + " text, but is damaged or is not text");
        }
        return LEGACY;
    }

    private static InputStream bytes(Path file) throws IOException {
        return isGzip(file) ? new GZIPInputStream(Files.newInputStream(file), 1 << 16) : Files.newInputStream(file);
    }

    private static boolean isGzip(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return startsWith(bytes.readNBytes(3), 0x1F, 0x8B, 8);
        }
    }

    /** Stops at the first byte past a limit, so that a small gzip file cannot keep a reader busy or fill the memory. */
    private static void requireContentWithinLimits(Path file, int mostMegabytes) throws IOException {
        try (InputStream bytes = bytes(file)) {
            byte[] block = new byte[1 << 16];
            long size = 0;
            long lineStart = 0;
            for (int read = bytes.read(block); read >= 0; read = bytes.read(block)) {
                int lastLineStart = read;
                while (lastLineStart > 0 && block[lastLineStart - 1] != '\n' && block[lastLineStart - 1] != '\r') {
                    lastLineStart--;
                }
                if (lastLineStart > 0) {
                    lineStart = size + lastLineStart;
                }
                size += read;
                requireSize(file, size, mostMegabytes);
                if (size - lineStart > (long) MOST_MEGABYTES_IN_LINE << 20) {
                    throw new BadInputException(
                            file + ": a line is longer than the limit of " + MOST_MEGABYTES_IN_LINE + " MB");
                }
            }
        } catch (EOFException | ZipException damaged) {
            throw new BadInputException(file + ": this gzip file is damaged or cut short");
        }
    }

    private static void requireSize(Path file, long bytes, int mostMegabytes) {
        if (bytes > (long) mostMegabytes << 20) {
            throw new BadInputException(file + ": the file is larger than the limit of " + mostMegabytes + " MB");
        }
    }

    /** Without a mark, the zero bytes beside ASCII characters give the encoding away. */
    private static Charset wideCharset(byte[] start) {
        if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName(start[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (startsWith(start, 0xFF, 0xFE) || zeros(start, 1) > start.length / 4) {
            return StandardCharsets.UTF_16LE;
        }
        return startsWith(start, 0xFE, 0xFF) || zeros(start, 0) > start.length / 4
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }

    private static boolean decodes(Path file, Charset charset) throws IOException {
        try (Reader strict = new InputStreamReader(bytes(file), charset.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException notThisCharset) {
            return false;
        }
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        return bytes.length >= mark.length && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }
}
