package org.pollinglab.io.text;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.IOUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.support.WholeFiles;

/**
 * Opens a user's file as text, plain or gzipped, in its {@link Encoding}. Before that, it refuses a file that is of
 * another kind or is too large, and says what to do with it. The limits are under "Limits" in
 * docs/reference/models.md.
 */
public final class TextFiles {

    private static final int MOST_MEGABYTES_IN_LINE = 8;
    private static final byte[] GZIP_SIGNATURE = {0x1F, (byte) 0x8B, 8};
    private static final byte[] ZIP_SIGNATURE = {'P', 'K', 3, 4};

    /** What files of other tools are, by their extensions. */
    private static final Map<String, String> FOREIGN = Map.of(
            "xes|mxml", "an event log in XML; export it as CSV, with a row per event",
            "jsim[gw]?|jmva", "a model of Java Modelling Tools; write its queues as YAML or as a table",
            "parquet|feather|arrow|rds|rdata|pkl|sqlite", "a table in a binary format; export it as CSV",
            "zip|7z|bz2|xz|zst|tar|tgz", "an archive; unpack it first");

    private TextFiles() {}

    /** Refuses anything but an ordinary file that has content and is within the limit. */
    static void requireReadable(Path file, int mostMegabytes) {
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

    public static String read(Path file) {
        try (Reader reader = open(file, Encoding.of(file))) {
            return IOUtils.toString(reader);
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

    /** The file's content, unpacked if it is gzipped. */
    static InputStream bytes(Path file) throws IOException {
        if (startsWith(file, ZIP_SIGNATURE)) {
            throw new BadInputException(file + ": this is a zip archive or a workbook; unpack it, or name it .xlsx");
        }
        if (startsWith(file, GZIP_SIGNATURE)) {
            return new GZIPInputStream(Files.newInputStream(file), 1 << 16);
        }
        return Files.newInputStream(file);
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

    private static boolean startsWith(Path file, byte[] signature) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return Arrays.equals(bytes.readNBytes(signature.length), signature);
        }
    }
}
