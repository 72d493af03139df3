package org.pollinglab.testbed.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.Truth;
import org.pollinglab.testbed.truth.TruthCache;

/**
 * The truths that unfinished work has found. A line has a key, the figures with their half-widths, the warnings, and a
 * checksum that exposes a torn write. In a run the key is the case's number.
 */
final class Journal implements TruthCache, AutoCloseable {
    private static final String WARNING = "!";
    /** The last word of a record whose waits the numerical method computed. */
    private static final String COMPUTED = WARNING + Source.NUMERICAL;

    private static final int LINES_OF_EVIDENCE = 100;
    private static final Pattern STUMP = Pattern.compile("([a-z]+-)?\\p{XDigit}*( \\d.*| )?");

    private final Path file;
    private final List<Measure> measures;
    private final FileChannel channel;
    private final Map<String, String> earlier = new HashMap<>();

    Journal(Path file, List<Measure> measures) {
        this.file = file;
        this.measures = measures;
        requireOwn(file);
        try {
            if (Files.exists(file)) {
                new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
                        .lines()
                        .forEach(this::recover);
            }
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }

    @Override
    public Truth get(String key, Case subject, Supplier<Truth> find) {
        return recall(key, subject).orElseGet(() -> {
            Truth truth = find.get();
            add(key, truth);
            return truth;
        });
    }

    /** What an earlier attempt kept under this key. */
    Optional<Truth> recall(String key, Case subject) {
        List<String> words = List.of(earlier.getOrDefault(key, key).split(" "));
        double[] numbers = words.stream()
                .skip(1)
                .filter(word -> !word.startsWith(WARNING))
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (numbers.length != 2 * subject.system().size() * measures.size()) {
            return Optional.empty();
        }
        BiFunction<Measure, Integer, Estimate> figure = (measure, queue) -> {
            int at = 2 * (measures.indexOf(measure) * subject.system().size() + queue);
            return new Estimate(numbers[at], numbers[at + 1]);
        };
        if (words.get(words.size() - 1).equals(COMPUTED)) {
            return Optional.of(Truth.of(subject, measures, figure, List.of()).from(Source.NUMERICAL));
        }
        List<String> warnings = words.stream()
                .skip(1L + numbers.length)
                .map(word -> URLDecoder.decode(word.substring(1), UTF_8))
                .toList();
        return Optional.of(Truth.of(subject, measures, figure, warnings));
    }

    /** A record starts with its line break, so that it never joins the stump of a torn one. */
    synchronized void add(String key, Truth truth) {
        String record = truth.figures().values().stream()
                        .flatMap(List::stream)
                        .map(figure -> Digits.full(figure.value()) + " " + Digits.full(figure.halfWidth()))
                        .collect(joining(" ", key + " ", " "))
                + truth.warnings().stream()
                        .map(warning -> WARNING + URLEncoder.encode(warning, UTF_8) + " ")
                        .collect(joining())
                + (truth.source() == Source.NUMERICAL ? COMPUTED + " " : "");
        try {
            Channels.newOutputStream(channel).write(("\n" + record + checksum(record)).getBytes(UTF_8));
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }

    /** Refuses a file of the user's in the place of a journal. */
    static void requireOwn(Path file) {
        if (Files.exists(file) && !isJournal(file)) {
            throw OwnFiles.foreign(file, "choose another directory with {out}");
        }
    }

    /** Deletes a journal, but no other file of that name. */
    static void delete(Path file) {
        if (Files.exists(file) && isJournal(file)) {
            WholeFiles.delete(file);
        }
    }

    /** A journal grows with every case, so no ledger lists it. It has a whole record, or at most the stump of its first. */
    private static boolean isJournal(Path file) {
        try (Stream<String> lines = Files.lines(file, StandardCharsets.ISO_8859_1)) {
            List<String> first = lines.limit(LINES_OF_EVIDENCE).toList();
            return first.isEmpty()
                    || (first.get(0).isEmpty()
                            && (first.stream().anyMatch(Journal::isWhole)
                                    || first.stream().allMatch(STUMP.asMatchPredicate())));
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    private void recover(String line) {
        if (isWhole(line)) {
            earlier.put(line.substring(0, line.indexOf(' ')), recordOf(line));
        }
    }

    private static boolean isWhole(String line) {
        String record = recordOf(line);
        return !record.isEmpty() && line.equals(record + checksum(record));
    }

    private static String recordOf(String line) {
        return line.substring(0, line.lastIndexOf(' ') + 1);
    }

    private static String checksum(String record) {
        var crc = new CRC32();
        crc.update(record.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
