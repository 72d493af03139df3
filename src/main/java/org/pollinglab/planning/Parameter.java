package org.pollinglab.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Units;
import org.pollinglab.model.Variable;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** Something in a model that a sweep can vary: a {@link Variable} that every model has, or one of a model's own {@code parameters}. */
public final class Parameter {
    private final String name;

    /** It is empty for one of the model's own parameters. */
    private final Optional<Variable> variable;

    private Parameter(String name, Optional<Variable> variable) {
        this.name = name;
        this.variable = variable;
    }

    /**
     * {@code load}, which scales all arrival rates; or a column of a model table such as {@code service_scv}, or {@code limit} for the k
     * of k-limited service. {@code batch} keeps the flow of customers as it is. A prefix such as {@code gears.} confines it to that queue.
     */
    public static Parameter named(String name) {
        Variable variable = Variable.named(name);
        return new Parameter(variable.name(), Optional.of(variable));
    }

    /** One of a model's own {@code parameters}. Until it is {@linkplain #in looked up}, it may be any name. */
    public static Parameter own(String name) {
        return new Parameter(name, Optional.empty());
    }

    /** What this name means in a system, whose own parameters come first. */
    public Parameter in(PollingSystem system) {
        Set<String> own = system.routing().parameters().keySet();
        if (own.contains(name)) {
            return own(name);
        }
        if (!name.contains(".") && !Variable.NAMES.contains(name)) {
            throw Spelling.unknown(
                    "parameter",
                    name,
                    Stream.concat(own.stream(), Variable.NAMES.stream()).toList());
        }
        return named(name);
    }

    /** The spelling that {@link #named} reads. */
    public String name() {
        return name;
    }

    /** The system in which this parameter has the given value. */
    public PollingSystem set(PollingSystem system, double value) {
        if (variable.isPresent()) {
            return variable.get().set(system, value);
        }
        Map<String, Double> values = new LinkedHashMap<>(system.routing().parameters());
        values.put(name, value);
        return system.with(system.queues(), system.routing().parameters(values));
    }

    /** The value in this system, if all the queues that it sets have the same. */
    public OptionalDouble presentValue(PollingSystem system) {
        return variable.isPresent()
                ? variable.get().presentValue(system)
                : OptionalDouble.of(system.names().parameter(name));
    }

    /** Five points on either side of the present value, or the usual loads, counts or SCVs. */
    public List<Double> usualValues(PollingSystem system) {
        if (variable.isEmpty()) {
            return aroundOwn(system.names().parameter(name));
        }
        if (name.equals(Variable.LOAD)) {
            return IntStream.rangeClosed(1, 9)
                    .mapToObj(tenths -> tenths * system.routing().servers() / 10.0)
                    .toList();
        }
        if (kind() == Field.Kind.COUNT) {
            return List.of(1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0);
        }
        if (kind() == Field.Kind.SCV) {
            return List.of(0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0);
        }
        if (variable.get().field().equals(Fields.CORRELATION)) {
            return List.of(0.0, 0.025, 0.05, 0.1, 0.15, 0.2);
        }
        double now = variable.get().meanValue(system);
        if (variable.get().field().equals(Fields.SKEWNESS) && now <= 0) {
            return around(1);
        }
        if (now > 0 && Double.isFinite(now)) {
            return around(now);
        }
        // A time that the model lacks is tried near one mean service time, and a limit on visits near ten.
        return around((name.endsWith("visit") ? 10 : 1) * system.load() / system.arrivalRate());
    }

    /** What its values are: times, rates or plain numbers. */
    public Field.Kind kind() {
        return variable.map(Variable::kind).orElse(Field.Kind.RATIO);
    }

    /** The name with the unit of its values, for people. */
    public String heading(Units units) {
        if (isRateIn(units)) {
            return name + " (per " + Units.symbol(units.time()) + ")";
        }
        return kind() == Field.Kind.TIME ? units.ofTime(name) : name;
    }

    /** A value with its unit, for a sentence. */
    public String inWords(double value, Units units) {
        if (isRateIn(units)) {
            return Digits.brief(value) + " per " + Units.symbol(units.time());
        }
        return kind() == Field.Kind.TIME ? units.withTime(Digits.brief(value)) : Digits.brief(value);
    }

    /** Whether it sets the different times of a changeover matrix to one. */
    boolean flattensMatrix(PollingSystem system) {
        return variable.isPresent() && variable.get().flattensMatrix(system);
    }

    /** The queues that it is about. */
    List<Queue> affected(PollingSystem system) {
        return variable.map(each -> each.affected(system)).orElse(system.queues());
    }

    private boolean isRateIn(Units units) {
        return kind() == Field.Kind.RATE && !units.time().isEmpty();
    }

    /** A small whole number is taken for a count, and gets eleven whole values. */
    private static List<Double> aroundOwn(double now) {
        if (now != Math.rint(now) || now < 0 || now >= 10) {
            return around(now);
        }
        double first = now > 5 ? now - 5 : Math.min(1, now);
        return IntStream.rangeClosed(0, 10).mapToObj(step -> first + step).toList();
    }

    private static List<Double> around(double centre) {
        return IntStream.rangeClosed(5, 15)
                .mapToObj(tenths -> Digits.rounded(centre * tenths / 10, 4))
                .toList();
    }
}
