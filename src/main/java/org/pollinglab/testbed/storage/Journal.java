package org.pollinglab.testbed.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.zip.CRC32;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;

/**
 * The finished cases of an unfinished run. A line has a case's number, its figures with their half-widths, its warnings,
 * and a checksum that exposes a torn write.
 */
final class Journal implements AutoCloseable {
    private static final String WARNING = "!";

    private final Path file;
    private final List<Measure> measures;
    private final FileChannel channel;
    private final Map<Integer, Truth> recovered = new HashMap<>();

    Journal(Path file, List<Case> cases, List<Measure> measures) {
        this.file = file;
        this.measures = measures;
        try {
            if (Files.exists(file)) {
                Map<Integer, Case> byNumber = cases.stream().collect(toMap(Case::number, each -> each));
                new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1)
                        .lines()
                        .forEach(line -> recover(line, byNumber));
            }
            channel = FileChannel.open(
                    file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw WholeFiles.cannotWrite(file, failure);
        }
    }

    /** What earlier attempts finished, by case number. */
    Map<Integer, Truth> recovered() {
        return Map.copyOf(recovered);
    }

    /** A record starts with its line break, so that it never joins the stump of a torn one. */
    synchronized void add(Truth truth) {
        String record = truth.figures().values().stream()
                        .flatMap(List::stream)
                        .map(wait -> Digits.full(wait.value()) + " " + Digits.full(wait.halfWidth()))
                        .collect(joining(" ", truth.subject().number() + " ", " "))
                + truth.warnings().stream()
                        .map(warning -> WARNING + URLEncoder.encode(warning, UTF_8) + " ")
                        .collect(joining());
        try {
            WholeFiles.writeFully(channel, ("\n" + record + checksum(record)).getBytes(UTF_8));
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

    private void recover(String line, Map<Integer, Case> cases) {
        String record = line.substring(0, line.lastIndexOf(' ') + 1);
        if (record.isEmpty() || !line.equals(record + checksum(record))) {
            return;
        }
        List<String> words = List.of(record.split(" "));
        double[] numbers = words.stream()
                .filter(word -> !word.startsWith(WARNING))
                .mapToDouble(Double::parseDouble)
                .toArray();
        List<String> warnings = words.stream()
                .skip(numbers.length)
                .map(word -> URLDecoder.decode(word.substring(1), UTF_8))
                .toList();
        Case subject = cases.get((int) numbers[0]);
        if (subject != null && numbers.length == 1 + 2 * subject.system().size() * measures.size()) {
            BiFunction<Measure, Integer, Estimate> figure = (measure, queue) -> {
                int at = 1 + 2 * (measures.indexOf(measure) * subject.system().size() + queue);
                return new Estimate(numbers[at], numbers[at + 1]);
            };
            recovered.put(subject.number(), Truth.of(subject, measures, figure, warnings));
        }
    }

    private static String checksum(String record) {
        var crc = new CRC32();
        crc.update(record.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
