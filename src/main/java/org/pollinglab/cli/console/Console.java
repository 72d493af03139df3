package org.pollinglab.cli.console;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command speaks: results go to standard output, and all else to standard error. */
@Command
public class Console {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--verbose", order = 950, description = "Give every note.")
    private boolean isVerbose;

    /** A routine reading. */
    public void detail(String text) {
        call().readings.add(withFlags(text));
        if (isVerbose) {
            status("note: " + text);
        }
    }

    /** Something that was assumed. Such notes wait for the results, and then share one line. */
    public void note(String text) {
        if (isVerbose) {
            detail(text);
        } else {
            call().readings.add(withFlags(text));
            call().notes.add(withFlags(text));
        }
    }

    /** Each warning is given once. */
    public void warn(String text) {
        if (call().warnings.add(text)) {
            status("warning: " + text);
        }
    }

    /** Something has failed, but the command goes on. Its exit status tells of it. */
    public void fail(String text) {
        call().giveNotes(err());
        status("polling: " + text);
        call().failures.add(text);
    }

    public Notes notes() {
        return new Notes(this::detail, this::note, this::warn);
    }

    /** Work that cannot tell how far it is says at least that it has begun, if the model is large enough to take seconds. */
    public void beginsLongWork(String work, PollingSystem system) {
        if (system.size() > 100) {
            status(work + " for " + system.size() + " queues, which takes some seconds");
        }
    }

    public void wrote(Path file) {
        status("wrote " + file);
    }

    public void status(String line) {
        err().println(withFlags(line));
    }

    public Optional<Host> host() {
        return Optional.ofNullable(call().host);
    }

    public Call call() {
        return Call.of(command);
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    void print(String results) {
        call().giveNotes(err());
        command.commandLine().getOut().print(results);
        command.commandLine().getOut().flush();
    }

    /** A message of the library, with the settings that it names as flags. */
    public static String withFlags(String message) {
        return Settings.spell(message, (name, value) -> "--" + name + (value.isEmpty() ? "" : " " + value));
    }
}
