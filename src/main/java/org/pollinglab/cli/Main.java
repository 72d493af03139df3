package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.report.Chart;
import org.pollinglab.support.Memory;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code polling} command. */
@Command(
        name = "polling",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Waiting times in polling systems: formulas, simulation and test beds.")
public final class Main {
    private static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            AnalyzeCommand.class,
            SweepCommand.class,
            CapacityCommand.class,
            OptimizeCommand.class,
            CompareCommand.class,
            FitCommand.class,
            WorkbookCommand.class,
            TestbedCommand.class,
            ReportCommand.class,
            ScoreCommand.class,
            StressCommand.class,
            MergeCommand.class);

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            order = 1000,
            description = "Show a stack trace with an error.")
    private boolean debug;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"polling-lab " + Resources.programVersion()};
        }
    }

    private Main() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");

        System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        var main = new Main();
        CommandLine line = Values.register(withCommands(new CommandLine(main), arguments))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((problem, given) -> refuse(problem, err))
                .setExecutionExceptionHandler((failure, command, parsed) -> main.fail(failure, err));
        int status;
        try {
            if (arguments.length == 0) {
                line.usage(err);
                status = BAD_INPUT;
            } else {
                status = line.execute(arguments);
            }
        } catch (OutOfMemoryError | StackOverflowError | LinkageError failure) {
            status = main.fail(failure, err);
        }
        if (out.checkError()) {
            err.println("polling: the results could not be written to standard output");
            status = FAILED;
        }
        err.flush();
        return status;
    }

    /** Reading a command's options takes longer than most formulas do, so a command that is named comes alone. */
    static CommandLine withCommands(CommandLine line, String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        return line;
    }

    private static int refuse(ParameterException problem, PrintWriter err) {
        String advice = "see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (problem instanceof CommandLine.UnmatchedArgumentException unknown) {
            CommandSpec spec = problem.getCommandLine().getCommandSpec();
            List<String> known = Stream.concat(
                            spec.optionsMap().keySet().stream(), spec.subcommands().keySet().stream())
                    .toList();
            advice = Spelling.nearest(unknown.getUnmatched().get(0), known, 2)
                    .map(name -> "did you mean " + name + "?")
                    .orElse(advice);
        }
        err.println("polling: " + oneLine(String.valueOf(problem.getMessage())) + "; " + advice);
        return BAD_INPUT;
    }

    private int fail(Throwable failure, PrintWriter err) {
        boolean foreseen = failure instanceof BadInputException
                || failure instanceof UncheckedIOException
                || failure instanceof Chart.NoFontsException;
        String message = foreseen
                ? String.valueOf(failure.getMessage())
                : failure instanceof OutOfMemoryError
                        ? "out of memory; " + Memory.advice("4g")
                        : "unexpected failure: " + failure + "; --debug shows where";
        err.println("polling: " + oneLine(Console.withFlags(message)));
        if (debug) {
            failure.printStackTrace(err);
        }
        return failure instanceof BadInputException ? BAD_INPUT : FAILED;
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cc}", " ");
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }
}
