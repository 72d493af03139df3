package org.pollinglab.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.cli.console.Console;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.TableChoices;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.UnstableException;
import org.pollinglab.support.Digits;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How to read a model file. */
public final class ModelOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private final DecimalOption numbers = new DecimalOption();

    @Option(
            names = "--column",
            paramLabel = "KEY=HEADING",
            order = 801,
            description =
                    "The column of a table that holds this key, as in setup_mean='Die change (min)'. May be repeated.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--ignore",
            paramLabel = "NAME",
            order = 802,
            description = "A column, row or tab of a table that is no part of the model. May be repeated.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            order = 803,
            description = "The tab of a workbook that holds the queues.")
    private String sheet = "";

    @Option(
            names = "--hours-per-day",
            paramLabel = "H",
            order = 804,
            description = "The working hours of a day, for a rate or a time that is in days.")
    private @Nullable Double hoursPerDay;

    /** Where else to turn with a model that is unstable. */
    public static final String IF_UNSTABLE =
            "; transient shows its course, and capacity the load at which it is stable";

    public PollingSystem read(Path file, Console console) {
        return read(file, false, console);
    }

    /** The same for a question, such as a stock or a deadline, that may need a table to state the spread of its times. */
    public PollingSystem read(Path file, boolean needsSpreads, Console console) {
        try {
            return ModelFiles.readEvenIfUnstable(file, choices(needsSpreads), console.notes())
                    .stable();
        } catch (UnstableException unstable) {
            throw new BadInputException(file + ": " + unstable.getMessage() + IF_UNSTABLE);
        }
    }

    public PollingSystem readEvenIfUnstable(Path file, Console console) {
        return ModelFiles.readEvenIfUnstable(file, choices(false), console.notes());
    }

    public TableChoices choices(boolean needsSpreads) {
        if (hoursPerDay != null && !(hoursPerDay > 0 && hoursPerDay <= 24)) {
            throw new BadInputException(
                    "--hours-per-day must be above 0 and at most 24, but is " + Digits.full(hoursPerDay));
        }
        int files = command.positionalParameters().stream()
                .mapToInt(given -> given.stringValues().size())
                .sum();
        return new TableChoices(
                numbers.decimal,
                columns,
                ignored,
                sheet,
                hoursPerDay == null ? Double.NaN : hoursPerDay,
                files > 1,
                needsSpreads);
    }
}
