package org.pollinglab.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.pollinglab.BadInputException;
import org.pollinglab.support.WholeFiles;

/**
 * The encoding of a text file. It is the one that a byte-order mark states, or UTF-16 if every other byte is zero, or UTF-8
 * if the whole file is valid as that, and otherwise Windows-1252.
 *
 * <p>A statistical detector does not do here. A model has too few accented letters to judge by, and the first one in a log
 * may come long after the part that a detector looks at.
 */
public final class Encoding {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final int OPENING_BYTES = 400;

    private Encoding() {}

    static Charset of(Path file) throws IOException {
        byte[] start;
        try (InputStream bytes = TextFiles.bytes(file)) {
            start = bytes.readNBytes(OPENING_BYTES);
        }
        Optional<Charset> evident = byMark(start).or(() -> byZeros(start));
        Charset unicode = evident.orElse(UTF_8);
        if (decodes(file, unicode)) {
            return unicode;
        }
        if (evident.isPresent()) {
            throw new BadInputException(
                    file + ": the file starts as " + unicode + " text, but is damaged or is not text");
        }
        return LEGACY;
    }

    /** No file says which legacy code page it is in, so the guess is made known. */
    public static void noteIfGuessed(Path file, Consumer<String> notes) {
        try {
            noteIfGuessed(file, of(file), notes);
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    /** The same for a file whose encoding has been found already. */
    static void noteIfGuessed(Path file, Charset found, Consumer<String> notes) {
        if (found.equals(LEGACY)) {
            notes.accept(file + ": not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8");
        }
    }

    private static Optional<Charset> byMark(byte[] start) throws IOException {
        try (BOMInputStream marked = BOMInputStream.builder()
                .setInputStream(new ByteArrayInputStream(start))
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            return Optional.ofNullable(marked.getBOMCharsetName()).map(Charset::forName);
        }
    }

    /** UTF-16 puts a zero byte beside each ASCII character. */
    private static Optional<Charset> byZeros(byte[] start) {
        if (zeros(start, 1) > start.length / 4) {
            return Optional.of(UTF_16LE);
        }
        return zeros(start, 0) > start.length / 4 ? Optional.of(UTF_16BE) : Optional.empty();
    }

    private static long zeros(byte[] bytes, int parity) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == parity && bytes[i] == 0)
                .count();
    }

    private static boolean decodes(Path file, Charset charset) throws IOException {
        try (Reader strict = new InputStreamReader(TextFiles.bytes(file), charset.newDecoder())) {
            strict.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException notThisCharset) {
            return false;
        }
    }
}
