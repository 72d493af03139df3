package org.pollinglab.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pollinglab.cli.Cli;

/** What a whole command costs in a JVM of its own, from its start: CPU seconds, seconds, and peak resident megabytes. */
record Probe(double cpuSeconds, double seconds, double megabytes) {
    static Probe of(String heap, String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = Cli.process(List.of(heap), Probe.class, command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String[] figures = new String(process.getInputStream().readAllBytes(), UTF_8)
                .strip()
                .split(" ", -1);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("failed: " + List.of(command));
        }
        return new Probe(
                Double.parseDouble(figures[0]),
                (double) (System.nanoTime() - start) / 1e9,
                Double.parseDouble(figures[1]));
    }

    Probe averagedWith(Probe other) {
        return new Probe(
                (cpuSeconds + other.cpuSeconds) / 2, (seconds + other.seconds) / 2, (megabytes + other.megabytes) / 2);
    }

    public static void main(String[] command) throws IOException {
        System.setProperty("java.awt.headless", "true");
        Cli.run((Object[]) command).succeeded();
        double cpu = (double) ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .toMillis()
                / 1e3;
        Path status = Path.of("/proc/self/status");
        double kilobytes = !Files.exists(status)
                ? Double.NaN
                : Files.readAllLines(status).stream()
                        .filter(line -> line.startsWith("VmHWM"))
                        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
                        .findFirst()
                        .orElse(Double.NaN);
        System.out.println(cpu + " " + kilobytes / 1024);
    }
}
