package org.pollinglab.cli.options;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.cli.console.Output;
import org.pollinglab.io.ParameterRange;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.io.text.Unit;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Parameter;
import org.pollinglab.simulation.Engine;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Shard;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** The spellings of values on the command line. */
public final class Values {
    private static final double LARGEST_BARE_PRECISION = 0.1;
    private static final int LONGEST_LIST = 10_000;

    /** The flags whose every value is costly. */
    private static final Map<String, Integer> SHORTER_LISTS = Map.of("--percentiles", 100);

    private Values() {}

    /** Refuses a flag with too many values, or a command with too many files. */
    public static void requireShortLists(CommandLine.ParseResult command) {
        for (ArgSpec given : command.commandSpec().args()) {
            String name = given instanceof OptionSpec option ? option.longestName() : given.paramLabel();
            int most = SHORTER_LISTS.getOrDefault(name, LONGEST_LIST);
            int count = given.stringValues().size();
            if (count > most) {
                throw new ParameterException(
                        command.commandSpec().commandLine(),
                        name + " has " + Digits.count(count) + " values, and the limit is " + Digits.count(most));
            }
        }
    }

    public static CommandLine register(CommandLine line) {
        return line.registerConverter(Engine.class, choice("engine", Engine.values()))
                .registerConverter(TruthOption.Choice.class, choice("truth", TruthOption.Choice.values()))
                .registerConverter(Output.Format.class, choice("format", Output.Format.values()))
                .registerConverter(Decimal.class, choice("decimal mark", Decimal.values()))
                .registerConverter(LogOptions.Figures.class, choice("reading", LogOptions.Figures.values()))
                .registerConverter(Dates.class, choice("order", Dates.values()))
                .registerConverter(ChronoUnit.class, choice("unit", new ChronoUnit[] {
                    ChronoUnit.MILLIS, ChronoUnit.SECONDS, ChronoUnit.MINUTES, ChronoUnit.HOURS, ChronoUnit.DAYS
                }))
                .registerConverter(Double.class, refusing(Values::number))
                .registerConverter(Measure.class, refusing(Measure::parse))
                .registerConverter(ParameterRange.class, refusing(ParameterRange::parse))
                .registerConverter(Shard.class, refusing(Shard::parse))
                .registerConverter(Parameter.class, refusing(Parameter::own));
    }

    /** A share, as {@code 1%} or {@code 0.01}. */
    static final class Precision implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) throws Exception {
            double share = refusing(Values::share).convert(text);
            if (!text.endsWith("%") && share > LARGEST_BARE_PRECISION) {
                throw new TypeConversionException(Spelling.quote(text) + " is ambiguous; write a percentage, such as "
                        + text + "%, or a share of at most 0.1");
            }

            if (!(share > 0 && share < 1)) {
                throw new TypeConversionException("must be above 0 and below 100%, but is " + text);
            }
            return share;
        }
    }

    /** A share above 0 and below 1, as {@code 95%} or {@code 0.95}. */
    public static final class Share implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) throws Exception {
            double share = refusing(Values::share).convert(text);
            if (!(share > 0 && share < 1)) {
                throw new TypeConversionException("must be above 0 and below 100%, as in 95% or 0.95, but is " + text);
            }
            return share;
        }
    }

    /** A whole number from 1, which may be written as {@code 2e7}. */
    public static final class Count implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) throws Exception {
            double count = refusing(Values::number).convert(text.replace("_", ""));
            if (count < 1 || count > 1e15 || count != Math.rint(count)) {
                throw new TypeConversionException(
                        "expected a whole number from 1 to 1e15, but found " + Spelling.quote(text));
            }
            return (long) count;
        }
    }

    /** A percentage is rounded in decimals, so that 0.7% and 0.007 are the same run. */
    private static double share(String text) {
        return text.endsWith("%")
                ? Digits.rounded(number(text.substring(0, text.length() - 1)) / 100, 14)
                : number(text);
    }

    public static double number(String text) {
        if (text.contains(",")) {
            throw new BadInputException("expected a number without commas, but found " + Spelling.quote(text));
        }
        return Numbers.parse(text.strip(), Decimal.POINT);
    }

    /** A time in a model's unit, from one with a unit, as in {@code 4h}, or from a bare number if the model's file shows only one unit. */
    public static double time(String text, Units units) {
        Optional<Unit> unit = Unit.inCell(text.strip());
        double figure = number(Unit.figure(text.strip()));
        if (unit.isPresent()) {
            return figure * length(text, unit.get(), false, units);
        }
        if (units.isMixed() && figure != 0) {
            throw new BadInputException(Spelling.quote(text)
                    + " has no unit, and the model's file does not show its times in just one; add it, as in "
                    + text.strip() + "s, " + text.strip() + "min or " + text.strip() + "h");
        }
        return figure;
    }

    /** A rate per unit of a model's time, from one with a unit, as in {@code 6/h}, or from a bare number in the unit of the file's rates. */
    public static double rate(String text, Units units) {
        double period = Unit.inCell(text.strip())
                .map(unit -> length(text, unit, true, units))
                .orElse(units.ratePeriod());
        return number(Unit.figure(text.strip())) / period;
    }

    private static double length(String text, Unit unit, boolean isRate, Units units) {
        if (unit.isRate() != isRate) {
            throw new BadInputException(Spelling.quote(text) + (isRate ? " is no rate" : " is no time"));
        }
        if (units.time().isEmpty()) {
            throw new BadInputException(Spelling.quote(text)
                    + " has a unit, but the model has none; give a bare number, or a unit in the model");
        }
        return unit.in(Unit.ofTime(units.time()), units.hoursPerDay());
    }

    /** Numbers by queue, from {@code NAME=NUMBER} for one queue and {@code NUMBER} for all that are not named. */
    public static Map<String, Double> byQueue(List<String> items, PollingSystem system) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (String item : items) {
            int equals = item.lastIndexOf('=');
            String name = equals < 0
                    ? ""
                    : system.queue(system.positionOf(item.substring(0, equals))).name();
            if (numbers.put(name, number(item.substring(equals + 1))) != null) {
                throw new BadInputException("two values for " + (name.isEmpty() ? "all queues" : Spelling.quote(name)));
            }
        }
        Double forAll = numbers.remove("");
        if (forAll != null) {
            system.queues().forEach(queue -> numbers.putIfAbsent(queue.name(), forAll));
        }
        return numbers;
    }

    public static <E extends Enum<E>> ITypeConverter<E> choice(String kind, E[] constants) {
        Map<String, E> byName = new LinkedHashMap<>();
        Arrays.stream(constants)
                .forEach(constant ->
                        byName.put(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'), constant));
        return refusing(text -> Optional.ofNullable(byName.get(text.toLowerCase(Locale.ROOT)))
                .orElseThrow(() -> Spelling.unknown(kind, text, byName.keySet())));
    }

    private static <T> ITypeConverter<T> refusing(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (BadInputException refused) {
                throw new TypeConversionException(refused.getMessage());
            }
        };
    }
}
