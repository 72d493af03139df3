package org.pollinglab.testbed.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Interrupted;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.scoring.Predictor;
import org.pollinglab.testbed.storage.SystemsFile;

/**
 * A user's command as a source of predictions. It reads the columns of systems.csv on standard input, and writes a
 * predictions file. The shell gets the command exactly as it was typed, and nothing is ever added to it.
 */
public record Program(String command, Duration timeout, Consumer<String> notes) implements Predictor {
    /** The name of a method whose heading is only a measure. */
    private static final String UNNAMED = "program";

    /** Beyond this per queue, the output is no table of predictions, and it could fill the disk. */
    private static final long MOST_BYTES_PER_QUEUE = 4000;

    private static final long MOST_BYTES_BESIDE = 10 << 20;
    private static final int LONGEST_COMPLAINT = 300;

    /** Files stand in for pipes, so that neither side can block the other. */
    private record Streams(Path in, Path out, Path err) {}

    /** The environment variable {@code POLLING_MEASURES} tells the program what is wanted. */
    @Override
    public List<PredictionSet> predict(List<Case> cases, List<Measure> measures) {
        return BadInputException.at("the program " + Spelling.quote(command), () -> {
            try {
                Path scratch = Files.createTempDirectory("polling");
                try {
                    return ask(
                            new Streams(
                                    scratch.resolve("in.csv"), scratch.resolve("out.csv"), scratch.resolve("err.txt")),
                            cases,
                            measures);
                } finally {
                    WholeFiles.deleteScratch(scratch);
                }
            } catch (IOException failure) {
                throw new BadInputException("could not be run: " + failure.getMessage());
            }
        });
    }

    private List<PredictionSet> ask(Streams streams, List<Case> cases, List<Measure> measures) throws IOException {
        WholeFiles.write(streams.in(), SystemsFile.lines(cases));
        boolean windows = System.getProperty("os.name", "").startsWith("Windows");
        ProcessBuilder shell = new ProcessBuilder(
                        windows ? List.of("cmd", "/c", command) : List.of("sh", "-c", command))
                .redirectInput(streams.in().toFile())
                .redirectOutput(streams.out().toFile())
                .redirectError(streams.err().toFile());
        shell.environment()
                .put(
                        "POLLING_MEASURES",
                        measures.stream().map(Measure::toString).collect(joining(",")));
        long queues = cases.stream().mapToLong(each -> each.system().size()).sum();
        int status = await(shell.start(), streams, MOST_BYTES_BESIDE + MOST_BYTES_PER_QUEUE * queues);
        if (status != 0 || Files.size(streams.out()) == 0) {
            throw new BadInputException(
                    (status != 0 ? "ended with status " + status : "wrote nothing") + complaint(streams));
        }
        UnaryOperator<String> aboutOutput = text -> text.replace(streams.out().toString(), "its output");
        try {
            return PredictionsFile.read(
                    streams.out(),
                    UNNAMED,
                    cases,
                    measures,
                    Decimal.AUTO,
                    note -> notes.accept("the program " + Spelling.quote(command) + ": " + aboutOutput.apply(note)),
                    unwanted -> {});
        } catch (BadInputException nonsense) {
            throw new BadInputException(aboutOutput.apply(String.valueOf(nonsense.getMessage())) + complaint(streams));
        }
    }

    private int await(Process process, Streams streams, long mostBytes) throws IOException {
        // Otherwise the program would outlive a process that is told to end.
        var onExit = new Thread(() -> end(process));
        Runtime.getRuntime().addShutdownHook(onExit);
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                if (System.nanoTime() - deadline > 0) {
                    throw new BadInputException("was stopped after " + timeout.toSeconds()
                            + " s; allow more with {program-timeout}" + complaint(streams));
                }
                if (Files.size(streams.out()) + Files.size(streams.err()) > mostBytes) {
                    throw new BadInputException("was stopped, because it wrote far more than any predictions need");
                }
            }
            return process.exitValue();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Interrupted();
        } finally {
            end(process);
            try {
                Runtime.getRuntime().removeShutdownHook(onExit);
            } catch (IllegalStateException shuttingDown) { // The hook is running.
            }
        }
    }

    private static void end(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    /** The end of standard error, where most languages put the cause, or else of standard output. */
    private static String complaint(Streams streams) throws IOException {
        String text = new String(
                        Files.readAllBytes(Files.size(streams.err()) > 0 ? streams.err() : streams.out()), UTF_8)
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        int cut = Math.max(0, text.length() - LONGEST_COMPLAINT);
        return text.isEmpty() ? "" : "; it said: " + (cut > 0 ? "..." : "") + text.substring(cut);
    }
}
