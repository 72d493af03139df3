package org.pollinglab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.cli.console.Call;
import org.pollinglab.cli.console.Console;
import org.pollinglab.cli.console.Host;
import org.pollinglab.cli.console.Output;
import org.pollinglab.cli.options.Values;
import org.pollinglab.render.Chart;
import org.pollinglab.support.Interrupted;
import org.pollinglab.support.Memory;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.truth.FailedCheckException;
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
public final class Main implements Call.Holder {
    private static final int FAILED = 1;
    static final int BAD_INPUT = 2;

    /** The help lists an option of a higher {@code order} among those for experts. */
    private static final int LAST_EVERYDAY_OPTION = 500;

    private static final List<Class<?>> COMMANDS = List.of(
            AnalyzeCommand.class,
            SweepCommand.class,
            CapacityCommand.class,
            OptimizeCommand.class,
            CompareCommand.class,
            TransientCommand.class,
            FitCommand.class,
            WorkbookCommand.class,
            TestbedCommand.class,
            ReportCommand.class,
            ScoreCommand.class,
            TableCommand.class,
            StressCommand.class,
            MergeCommand.class,
            ExampleCommand.class);

    /** The parsers that no call is using, by command. Making one takes a host longer than all the rest of a formula's call. */
    private static final Map<String, CommandLine> IDLE = new ConcurrentHashMap<>();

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

    private Call call = new Call(List.of(), null);

    private Main() {}

    @Override
    public Call call() {
        return call;
    }

    public static void main(String[] arguments) {
        prepareProcess();

        System.exit(run(null, writer(FileDescriptor.out), writer(FileDescriptor.err), arguments));
    }

    /** Runs a command for a host, and returns its exit status. To stop it, interrupt the thread. */
    public static int runFor(Host host, String... arguments) {
        prepareProcess();
        return run(host, writer(host::prints), writer(host::says), arguments);
    }

    private static void prepareProcess() {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
    }

    static int run(@Nullable Host host, PrintWriter out, PrintWriter err, String... arguments) {
        String name = arguments.length == 0 ? "" : arguments[0];
        CommandLine line = Objects.requireNonNullElseGet(
                IDLE.remove(name),
                () -> Values.register(withCommands(new CommandLine(new Main()), arguments))
                        .registerConverter(
                                OptimizeCommand.Part.class, Values.choice("part", OptimizeCommand.Part.values())));
        Main main = line.getCommand();
        main.call = new Call(List.of(arguments), host);
        main.debug = false;
        line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionStrategy(Main::execute)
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
        } catch (Interrupted stopped) {
            status = FAILED;
        }
        main.call.giveNotes(err);
        if (out.checkError()) {
            err.println("polling: the results could not be written to standard output");
            status = FAILED;
        }
        err.flush();
        IDLE.put(name, line);
        return status;
    }

    /** A list that is too long, or a format that a command lacks, is refused before the work. */
    private static int execute(CommandLine.ParseResult parsed) {
        for (CommandLine.ParseResult command : parsed.subcommands()) {
            Values.requireShortLists(command);
            Output.Format format = command.matchedOptionValue("--format", Output.Format.TABLE);
            if ((format == Output.Format.MARKDOWN || format == Output.Format.LATEX)
                    && !(command.commandSpec().userObject() instanceof TableCommand)) {
                throw new ParameterException(
                        command.commandSpec().commandLine(),
                        "--format markdown and latex are only for the command table");
            }
            if (format == Output.Format.HTML && !(command.commandSpec().userObject() instanceof SimulatingCommand)) {
                throw new ParameterException(
                        command.commandSpec().commandLine(),
                        "--format html is for analyze, sweep, capacity, optimize, compare and transient");
            }
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Reading a command's options takes longer than most formulas do, so a command that is named comes alone. */
    static CommandLine withCommands(CommandLine line, String... arguments) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
        line.getSubcommands()
                .values()
                .forEach(command -> command.getHelpSectionMap()
                        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, Main::options));
        return line;
    }

    private static String options(CommandLine.Help help) {
        Function<Boolean, String> part =
                isExpert -> help.optionListExcludingGroups(help.commandSpec().options().stream()
                        .filter(option -> (option.order() > LAST_EVERYDAY_OPTION) == isExpert)
                        .sorted(Comparator.comparingInt(CommandLine.Model.OptionSpec::order))
                        .toList());
        return part.apply(false) + help.createHeading("%nFor experts:%n") + part.apply(true);
    }

    private static int refuse(ParameterException problem, PrintWriter err) {
        String advice = "see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
        if (problem instanceof CommandLine.UnmatchedArgumentException unknown) {
            CommandSpec spec = problem.getCommandLine().getCommandSpec();
            List<String> known = Stream.concat(
                            spec.optionsMap().keySet().stream(), spec.subcommands().keySet().stream())
                    .toList();
            advice = Spelling.nearest(unknown.getUnmatched().get(0).replaceFirst("=.*", ""), known, 2)
                    .map(name -> "did you mean " + name + "?")
                    .orElse(advice);
        }
        err.println("polling: " + oneLine(String.valueOf(problem.getMessage())) + "; " + advice);
        return BAD_INPUT;
    }

    private int fail(Throwable failure, PrintWriter err) {
        call.giveNotes(err);

        err.println("polling: " + oneLine(Console.withFlags(inWords(failure))));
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

    private static PrintWriter writer(Consumer<String> reader) {
        return new PrintWriter(
                new StringWriter() {
                    @Override
                    public void flush() {
                        reader.accept(toString());
                        getBuffer().setLength(0);
                    }
                },
                true);
    }

    private static String inWords(Throwable failure) {
        boolean isForeseen = failure instanceof BadInputException
                || failure instanceof FailedCheckException
                || failure instanceof UncheckedIOException
                || failure instanceof Chart.NoFontsException;
        if (isForeseen) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; " + Memory.advice("4g");
        }
        return "unexpected failure: " + failure + "; --debug shows where";
    }
}
