package org.pollinglab.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Where a command speaks: results go to standard output, and all else to standard error. */
@Command
class Console {
    private static final int PATIENCE_SECONDS = 20;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    void note(String text) {
        status("note: " + text);
    }

    void warn(String text) {
        status("warning: " + text);
    }

    void wrote(Path file) {
        status("wrote " + file);
    }

    void status(String line) {
        err().println(line);
    }

    /** Runs a job that is usually quick, and says what to do if it is not. */
    <T> T patiently(Supplier<T> job) {
        CompletableFuture<Void> reminder = CompletableFuture.runAsync(
                () -> note("still working; a coarser --precision or a lower --max-customers ends a simulation sooner"),
                CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS));
        try {
            return job.get();
        } finally {
            reminder.cancel(false);
        }
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void print(String results) {
        command.commandLine().getOut().print(results);
        command.commandLine().getOut().flush();
    }
}
