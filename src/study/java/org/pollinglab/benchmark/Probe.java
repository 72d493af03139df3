package org.pollinglab.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** What a whole command costs, from its start: CPU seconds, seconds, and peak resident megabytes. It needs Linux. */
record Probe(double cpuSeconds, double seconds, double megabytes) {
    private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");

    /** The command is the {@code program} with some words, none of which holds a space. */
    static Probe of(List<String> program, String heap, String words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("bash", "-c", "\"$@\" >/dev/null 2>&1 && times", "bash"));
        command.addAll(program);
        command.addAll(List.of(words.split(" ", -1)));
        var builder = new ProcessBuilder(command);
        builder.environment().putAll(Map.of("JDK_JAVA_OPTIONS", "-Xmx" + heap, "LC_ALL", "C.UTF-8"));
        long start = System.nanoTime();
        Process process = builder.start();
        double megabytes = 0;
        while (!process.waitFor(250, TimeUnit.MILLISECONDS)) {
            megabytes =
                    process.children().mapToDouble(Probe::peakMegabytes).max().orElse(megabytes);
        }
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        if (process.exitValue() != 0) {
            throw new IllegalStateException("failed: " + command);
        }
        double cpuSeconds = TIME.matcher(new String(process.getInputStream().readAllBytes(), UTF_8))
                .results()
                .mapToDouble(time -> 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2)))
                .sum();
        return new Probe(cpuSeconds, seconds, megabytes);
    }

    Probe averagedWith(Probe other) {
        return new Probe(
                (cpuSeconds + other.cpuSeconds) / 2, (seconds + other.seconds) / 2, (megabytes + other.megabytes) / 2);
    }

    private static double peakMegabytes(ProcessHandle process) {
        try {
            return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
