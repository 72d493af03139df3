package org.pollinglab.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Field;
import org.pollinglab.model.Fields;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** Something in a model that a sweep can vary. */
public final class Parameter {
    private static final String LOAD = "load";
    private static final String CYCLE = "cycle";
    private static final String FACTOR = "changeover_factor";

    private static final List<Field<Queue>> OF_QUEUE =
            Stream.concat(Fields.OF_PARTS.stream(), Fields.OF_QUEUE.stream()).toList();

    /** The names that every model has. */
    @Internal
    public static final List<String> NAMES = Stream.of(
                    OF_QUEUE.stream().map(Field::key),
                    Fields.OF_ROUTING.stream().map(Field::key),
                    Stream.of(FACTOR))
            .flatMap(names -> names)
            .toList();

    private final String queue;
    private final String field;

    /** Whether the field is one of the model's own {@code parameters}. */
    private final boolean isOwn;

    private Parameter(String queue, String field, boolean isOwn) {
        this.queue = queue;
        this.field = field;
        this.isOwn = isOwn;
    }

    /** One of a model's own {@code parameters}. Until it is {@linkplain #in looked up}, it may be any name. */
    @Internal
    public static Parameter own(String name) {
        return new Parameter("", name, true);
    }

    /** What this name means in a system, whose own parameters come first. */
    @Internal
    public Parameter in(PollingSystem system) {
        Set<String> own = system.routing().parameters().keySet();
        if (own.contains(name())) {
            return own(name());
        }
        if (!name().contains(".") && !NAMES.contains(name())) {
            throw Spelling.unknown(
                    "parameter",
                    name(),
                    Stream.concat(own.stream(), NAMES.stream()).toList());
        }
        return named(name());
    }

    /**
     * {@code load}, which scales all arrival rates; or a column of a model table such as {@code service_scv}, or {@code limit} for the k
     * of k-limited service. {@code batch} keeps the flow of customers as it is. A prefix such as {@code gears.} confines it to that queue.
     */
    public static Parameter named(String name) {
        int dot = name.lastIndexOf('.');
        String field = name.substring(dot + 1);
        if (dot >= 0 && field.matches("rate|mean|scv")) {
            // The spelling of YAML models, as in gears.service.mean.
            return named(name.substring(0, dot) + "_" + field);
        }
        if (!NAMES.contains(field)) {
            throw Spelling.unknown("parameter", field, NAMES);
        }
        var parameter = new Parameter(name.substring(0, Math.max(0, dot)), field, false);
        if (dot >= 0 && parameter.ofQueue().isEmpty()) {
            throw new BadInputException(field + " holds for the whole model, so it takes no queue's name");
        }
        return parameter;
    }

    /** Five points on either side of the present value, or loads from 0.1 to 0.9. */
    public List<Double> usualValues(PollingSystem system) {
        if (name().equals(LOAD) && !isOwn) {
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
        double now = meanValue(system);
        boolean isCount = isOwn && now == Math.rint(now) && now >= 0 && now < 10;
        double centre = isOwn || (now > 0 && Double.isFinite(now))
                ? now
                : (field.endsWith("visit") ? 10 : 1) * system.load() / system.arrivalRate();
        return IntStream.rangeClosed(5, 15)
                .mapToObj(step -> isCount
                        ? (now > 5 ? now - 10 : Math.min(1, now) - 5) + step
                        : Digits.rounded(centre * step / 10, 4))
                .toList();
    }

    /** The system in which this parameter has the given value. */
    public PollingSystem set(PollingSystem system, double value) {
        if (isOwn) {
            Map<String, Double> values = new LinkedHashMap<>(system.routing().parameters());
            values.put(field, value);
            return system.with(system.queues(), system.routing().parameters(values));
        }
        return switch (field) {
            case CYCLE -> withCycle(system, value);
            case FACTOR -> withChangeoversScaled(system, value);
            default ->
                ofQueue()
                        .map(each -> set(system, each, value))
                        .orElseGet(() -> system.with(
                                system.queues(), ofRouting().orElseThrow().set(system.routing(), value)));
        };
    }

    /** The value in this system, if all the queues that it sets have the same. */
    @Internal
    public OptionalDouble presentValue(PollingSystem system) {
        double[] values = values(system).distinct().toArray();
        boolean isAbsent = ofQueue()
                .filter(each -> each.absent() > 1 && each.absent() == values[0])
                .isPresent();
        return values.length == 1
                        && !isAbsent
                        && !(isSwitchover() && !system.routing().changeovers().isEmpty())
                ? OptionalDouble.of(values[0])
                : OptionalDouble.empty();
    }

    /** The mean of its values in this system. */
    @Internal
    public double meanValue(PollingSystem system) {
        return values(system).average().orElseThrow();
    }

    /** The spelling that {@link #named} reads. */
    public String name() {
        return queue.isEmpty() ? field : queue + "." + field;
    }

    /** The name with the unit of its values, for people. */
    @Internal
    public String heading(Units units) {
        return kind() == Field.Kind.RATE && !units.time().isEmpty()
                ? name() + " (per " + Units.symbol(units.time()) + ")"
                : kind() == Field.Kind.TIME ? units.ofTime(name()) : name();
    }

    /** A value with its unit, for a sentence. */
    @Internal
    public String inWords(double value, Units units) {
        if (kind() == Field.Kind.RATE && !units.time().isEmpty()) {
            return Digits.brief(value) + " per " + Units.symbol(units.time());
        }
        return kind() == Field.Kind.TIME ? units.withTime(Digits.brief(value)) : Digits.brief(value);
    }

    /** Whether it sets the different times of a changeover matrix to one. */
    boolean flattensMatrix(PollingSystem system) {
        return isSwitchover()
                && kind() == Field.Kind.TIME
                && affected(system).stream()
                                .flatMap(from ->
                                        system
                                                .routing()
                                                .changeovers()
                                                .getOrDefault(from.name(), Map.of())
                                                .values()
                                                .stream())
                                .map(Distribution::mean)
                                .distinct()
                                .count()
                        > 1;
    }

    /** A queue that only others feed has no arrivals to vary. */
    List<Queue> affected(PollingSystem system) {
        boolean isOfArrivals =
                ofQueue().filter(each -> each.section().equals("arrival")).isPresent();
        List<Queue> affected = (queue.isEmpty() ? system.queues() : List.of(system.queue(system.positionOf(queue))))
                .stream().filter(each -> each.hasArrivals() || !isOfArrivals).toList();
        if (affected.isEmpty()) {
            throw new BadInputException(name() + ": that queue has no arrivals of its own");
        }
        return affected;
    }

    private PollingSystem set(PollingSystem system, Field<Queue> varied, double value) {
        List<Queue> affected = affected(system);
        if ((field.equals(LOAD) || kind() == Field.Kind.RATE) && !(value > 0)) {
            throw new BadInputException(field + " must be above 0, but is " + Digits.full(value));
        }
        if (field.equals(LOAD) && affected.stream().anyMatch(each -> each.population() > 0)) {
            throw new BadInputException(
                    "the load of a population depends on its waits; vary arrival_mean or population instead");
        }
        if (name().equals(LOAD)) {
            return system.withArrivalsScaled(value / system.load());
        }
        if (isSwitchover()
                && system.queues().stream().anyMatch(each -> each.setup().mean() > 0)) {
            throw new BadInputException(
                    "the model has set-ups and no switch-overs; vary " + field.replace("switchover", "setup"));
        }
        return changed(
                system,
                system.queues().stream()
                        .map(each -> affected.contains(each) ? varied.set(each, value) : each)
                        .toList(),
                withChangeovers(
                        system,
                        isSwitchover() ? affected : List.of(),
                        time -> varied.set(affected.get(0).switchover(time), value)
                                .switchover()));
    }

    private DoubleStream values(PollingSystem system) {
        if (isOwn || name().equals(LOAD)) {
            return DoubleStream.of(isOwn ? system.names().parameter(field) : system.load());
        }
        return ofQueue()
                .map(each -> affected(system).stream().mapToDouble(each::in))
                .orElseGet(() -> DoubleStream.of(
                        ofRouting().map(each -> each.in(system.routing())).orElse(1.0)));
    }

    private Optional<Field<Queue>> ofQueue() {
        return Fields.find(OF_QUEUE, field).filter(any -> !isOwn);
    }

    private Optional<Field<Routing>> ofRouting() {
        return Fields.find(Fields.OF_ROUTING, field).filter(any -> !isOwn);
    }

    /** What its values are: times, rates or plain numbers. */
    @Internal
    public Field.Kind kind() {
        return ofQueue().map(Field::kind).or(() -> ofRouting().map(Field::kind)).orElse(Field.Kind.RATIO);
    }

    private boolean isSwitchover() {
        return ofQueue().filter(each -> each.section().equals("switchover")).isPresent();
    }

    private static Routing withChangeovers(
            PollingSystem system, List<Queue> leaving, UnaryOperator<Distribution> change) {
        Routing routing = system.routing();
        for (Queue from : leaving) {
            Map<String, Distribution> row =
                    new LinkedHashMap<>(routing.changeovers().getOrDefault(from.name(), Map.of()));
            row.replaceAll((to, time) -> change.apply(time));
            routing = row.isEmpty() ? routing : routing.changeovers(from.name(), row);
        }
        return routing;
    }

    /** Where a move loses the set-up or switch-over that filled its gap in a changeover matrix, the matrix gets a 0, since a gap is refused. */
    private static PollingSystem changed(PollingSystem system, List<Queue> queues, Routing routing) {
        if (routing.changeovers().isEmpty()) {
            return system.with(queues, routing);
        }
        Routing filled = routing;
        for (int from = 0; from < queues.size(); from++) {
            String name = queues.get(from).name();
            Map<String, Distribution> row =
                    new LinkedHashMap<>(routing.changeovers().getOrDefault(name, Map.of()));
            for (int to = 0; to < queues.size(); to++) {
                boolean hasOwnTime = queues.get(from).switchover().mean()
                                + queues.get(to).setup().mean()
                        > 0;
                if (from != to && !hasOwnTime && system.route().time(from, to).mean() > 0) {
                    row.putIfAbsent(queues.get(to).name(), Distribution.ZERO);
                }
            }
            if (!row.isEmpty()) {
                filled = filled.changeovers(name, row);
            }
        }
        return system.with(queues, filled);
    }

    private static PollingSystem withChangeoversScaled(PollingSystem system, double factor) {
        UnaryOperator<Distribution> scaled =
                time -> time.mean() * factor == 0 ? Distribution.ZERO : time.withMean(time.mean() * factor);
        return changed(
                system,
                system.queues().stream()
                        .map(each ->
                                each.switchover(scaled.apply(each.switchover())).setup(scaled.apply(each.setup())))
                        .toList(),
                withChangeovers(system, system.queues(), scaled));
    }

    /** The lost time stays, and the greens share the rest as they did. */
    private static PollingSystem withCycle(PollingSystem system, double cycle) {
        double factor = (cycle - system.totalSwitchover()) / (system.routing().cycle() - system.totalSwitchover());
        if (!system.routing().hasCycle() || !(factor > 0)) {
            throw new BadInputException(
                    system.routing().hasCycle()
                            ? "the cycle must be longer than its moves"
                            : "the model has no cycle to vary");
        }
        return system.with(
                system.queues().stream()
                        .map(each -> each.visits(factor * each.minVisit(), factor * each.maxVisit()))
                        .toList(),
                system.routing().cycle(cycle));
    }
}
