package org.pollinglab.planning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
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
    private static final List<String> FIELDS = List.of(
            LOAD,
            "arrival_rate",
            "arrival_mean",
            "arrival_scv",
            "service_mean",
            "service_scv",
            "switchover_mean",
            "switchover_scv",
            "limit",
            "setup_mean",
            "setup_scv",
            "batch",
            "buffer",
            "offset",
            "min_visit",
            "max_visit",
            "extension",
            "patience_mean",
            "population",
            "service_batch",
            "servers",
            "cycle",
            "changeover_factor");

    private static final List<String> COUNTS =
            List.of("limit", "batch", "buffer", "population", "service_batch", "servers");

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
        if (!name().contains(".") && !FIELDS.contains(name())) {
            throw Spelling.unknown(
                    "parameter",
                    name(),
                    Stream.concat(own.stream(), FIELDS.stream()).toList());
        }
        return named(name());
    }

    /**
     * {@code load}, which scales all arrival rates; or a column of a model table such as {@code service_scv}, or
     * {@code limit} for the k of k-limited service. {@code batch} keeps the flow of customers as it is. A prefix such as {@code gears.} confines it to that queue.
     */
    public static Parameter named(String name) {
        int dot = name.lastIndexOf('.');
        String field = name.substring(dot + 1);
        if (field.equals("rate") || field.equals("mean") || field.equals("scv")) {
            // The spelling of YAML models, as in gears.service.mean.
            return dot < 0 ? fail(field) : named(name.substring(0, dot) + "_" + field);
        }
        if (dot >= 0 && isOfRouting(field)) {
            throw new BadInputException(field + " holds for the whole model, so it takes no queue's name");
        }
        return FIELDS.contains(field) ? new Parameter(name.substring(0, Math.max(0, dot)), field, false) : fail(field);
    }

    /** Five points on either side of the present value, or loads from 0.1 to 0.9. */
    public List<Double> usualValues(PollingSystem system) {
        if (isOwn) {
            double now = system.names().parameter(field);
            boolean isCount = now == Math.rint(now) && now >= 0 && now < 10;
            return IntStream.rangeClosed(5, 15)
                    .mapToObj(step -> isCount
                            ? (now > 5 ? now - 10 : Math.min(1, now) - 5) + step
                            : Digits.rounded(now * step / 10, 4))
                    .toList();
        }
        if (COUNTS.contains(field)) {
            return List.of(1.0, 2.0, 3.0, 4.0, 6.0, 8.0, 12.0, 16.0);
        }
        if (field.equals("changeover_factor")) {
            return List.of(0.25, 0.5, 0.75, 1.0, 1.5);
        }
        if (field.endsWith("scv")) {
            return List.of(0.25, 0.5, 1.0, 1.5, 2.0, 3.0, 4.0);
        }
        if (name().equals(LOAD)) {
            return IntStream.rangeClosed(1, 9)
                    .mapToObj(tenths -> tenths * system.routing().servers() / 10.0)
                    .toList();
        }
        double present = isOfRouting(field)
                ? system.routing().cycle()
                : affected(system).stream().mapToDouble(this::valueIn).average().orElseThrow();
        double centre = present > 0 && Double.isFinite(present)
                ? present
                : (field.endsWith("visit") ? 10 : 1) * system.load() / system.arrivalRate();
        return IntStream.rangeClosed(5, 15)
                .mapToObj(tenths -> Digits.rounded(centre * tenths / 10, 4))
                .toList();
    }

    /** The system in which this parameter has the given value. */
    public PollingSystem set(PollingSystem system, double value) {
        if (isOwn) {
            Map<String, Double> values = new LinkedHashMap<>(system.routing().parameters());
            values.put(field, value);
            return system.with(system.queues(), system.routing().parameters(values));
        }
        if (field.equals("servers")) {
            return system.with(system.queues(), system.routing().servers(count(value)));
        }
        if (field.equals("cycle")) {
            return withCycle(system, value);
        }
        if (field.equals("changeover_factor")) {
            return withChangeoversScaled(system, value);
        }
        if ((field.equals(LOAD) || field.equals("arrival_rate")) && !(value > 0)) {
            throw new BadInputException(field + " must be above 0, but is " + Digits.full(value));
        }
        if (field.equals(LOAD) && affected(system).stream().anyMatch(each -> each.population() > 0)) {
            throw new BadInputException(
                    "the load of a population depends on its waits; vary arrival_mean or population instead");
        }
        if (name().equals(LOAD)) {
            return system.withArrivalsScaled(value / system.load());
        }
        List<Queue> affected = affected(system);
        Routing routing = system.routing();
        for (Queue from : affected) {
            Map<String, Distribution> row =
                    new LinkedHashMap<>(routing.changeovers().getOrDefault(from.name(), Map.of()));
            if (field.startsWith("switchover") && !row.isEmpty()) {

                row.replaceAll((to, time) -> changed(time, value));
                routing = routing.changeovers(from.name(), row);
            }
        }
        if (field.startsWith("switchover")
                && system.queues().stream().anyMatch(each -> each.setup().mean() > 0)) {
            throw new BadInputException(
                    "the model has set-ups and no switch-overs; vary " + field.replace("switchover", "setup"));
        }
        return system.with(
                system.queues().stream()
                        .map(each -> affected.contains(each) ? changed(each, value) : each)
                        .toList(),
                routing);
    }

    /** The value in this system, if all the queues that it sets have the same. */
    @Internal
    public OptionalDouble presentValue(PollingSystem system) {
        if (isOwn) {
            return OptionalDouble.of(system.names().parameter(field));
        }
        if (isOfRouting(field)) {
            return OptionalDouble.of(
                    field.equals("servers")
                            ? system.routing().servers()
                            : field.equals("cycle") ? system.routing().cycle() : 1);
        }
        double[] values = name().equals(LOAD)
                ? new double[] {system.load()}
                : affected(system).stream()
                        .mapToDouble(this::valueIn)
                        .distinct()
                        .toArray();
        boolean inMatrix = field.startsWith("switchover")
                && !system.routing().changeovers().isEmpty();
        return values.length == 1 && values[0] < Long.MAX_VALUE && !inMatrix
                ? OptionalDouble.of(values[0])
                : OptionalDouble.empty();
    }

    /** The spelling that {@link #named} reads. */
    public String name() {
        return queue.isEmpty() ? field : queue + "." + field;
    }

    /** The name with the unit of its values, for people. */
    @Internal
    public String heading(Units units) {
        if (isOwn
                || field.equals(LOAD)
                || field.matches(".*(scv|factor)")
                || COUNTS.contains(field)
                || units.time().isEmpty()) {
            return name();
        }
        return field.equals("arrival_rate")
                ? name() + " (per " + Units.symbol(units.time()) + ")"
                : units.ofTime(name());
    }

    /** Whether it sets the different times of a changeover matrix to one. */
    boolean flattensMatrix(PollingSystem system) {
        return field.equals("switchover_mean")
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
        boolean isOfArrivals = field.startsWith("arrival")
                || List.of(LOAD, "batch", "offset", "population").contains(field);
        List<Queue> affected = (queue.isEmpty() ? system.queues() : List.of(system.queue(system.positionOf(queue))))
                .stream().filter(each -> each.hasArrivals() || !isOfArrivals).toList();
        if (affected.isEmpty()) {
            throw new BadInputException(name() + ": that queue has no arrivals of its own");
        }
        return affected;
    }

    private static boolean isOfRouting(String field) {
        return List.of("servers", "cycle", "changeover_factor").contains(field);
    }

    private static PollingSystem withChangeoversScaled(PollingSystem system, double factor) {
        UnaryOperator<Distribution> scaled =
                time -> time.mean() * factor == 0 ? Distribution.ZERO : time.withMean(time.mean() * factor);
        Routing routing = system.routing();
        for (var row : system.routing().changeovers().entrySet()) {
            Map<String, Distribution> times = new LinkedHashMap<>(row.getValue());
            times.replaceAll((to, time) -> scaled.apply(time));
            routing = routing.changeovers(row.getKey(), times);
        }
        return system.with(
                system.queues().stream()
                        .map(each ->
                                each.switchover(scaled.apply(each.switchover())).setup(scaled.apply(each.setup())))
                        .toList(),
                routing);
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

    private double valueIn(Queue of) {
        return switch (field) {
            case LOAD -> of.load();
            case "arrival_rate" -> 1 / of.arrivals().mean();
            case "setup_mean" -> of.setup().mean();
            case "setup_scv" -> of.setup().scv();
            case "batch" -> of.meanBatch();
            case "buffer" -> of.hasBuffer() ? of.buffer() : Double.POSITIVE_INFINITY;
            case "offset" -> of.offset();
            case "extension" -> of.extension();
            case "patience_mean" -> of.patience().map(Distribution::mean).orElse(Double.POSITIVE_INFINITY);
            case "population" -> of.population() > 0 ? of.population() : Double.POSITIVE_INFINITY;
            case "service_batch" -> of.serviceBatch();
            case "min_visit" -> of.minVisit();
            case "max_visit" -> of.maxVisit();
            case "arrival_mean" -> of.arrivals().mean();
            case "service_mean" -> of.service().mean();
            case "arrival_scv" -> of.arrivals().scv();
            case "service_scv" -> of.service().scv();
            case "switchover_scv" -> of.switchover().scv();
            case "limit" -> (double) of.discipline().limit();
            default -> of.switchover().mean();
        };
    }

    private Queue changed(Queue of, double value) {
        return switch (field) {
            case LOAD -> of.arrivals(of.arrivals().withMean(of.arrivals().mean() * of.load() / value));
            case "arrival_rate" -> of.arrivals(of.arrivals().withMean(1 / value));
            case "arrival_mean", "arrival_scv" -> of.arrivals(changed(of.arrivals(), value));
            case "service_mean", "service_scv" -> of.service(changed(of.service(), value));
            case "limit" -> of.discipline(Discipline.limited(whole(value)));
            case "setup_mean", "setup_scv" -> of.setup(changed(of.setup(), value));
            case "batch" -> of.batches(count(value)).arrivals(of.arrivals().withMean(value / of.arrivalRate()));
            case "buffer" -> of.buffer(count(value));
            case "population" -> of.population(count(value));
            case "service_batch" -> of.serviceBatch(count(value));
            case "extension" -> of.extension(value);
            case "patience_mean" ->
                of.patience(of.patience()
                        .map(time -> time.withMean(value))
                        .orElseGet(() -> Distribution.exponential(value)));
            case "offset" -> of.offset(value);
            // A fixed green time stays one.
            case "min_visit" -> of.visits(value, of.minVisit() == of.maxVisit() ? value : of.maxVisit());
            case "max_visit" -> of.visits(of.minVisit() == of.maxVisit() ? value : of.minVisit(), value);
            default -> of.switchover(changed(of.switchover(), value));
        };
    }

    private Distribution changed(Distribution time, double value) {
        if (field.endsWith("scv")) {
            return time.withScv(value);
        }
        // A time that was absent takes the default SCV, as it would in a model file.
        return time.mean() == 0 ? Distribution.exponential(value) : time.withMean(value);
    }

    private int count(double value) {
        return (int) Math.min(whole(value), Integer.MAX_VALUE);
    }

    private long whole(double value) {
        if (value != Math.rint(value)) {
            throw new BadInputException(field + " must be a whole number, but is " + Digits.full(value));
        }
        return (long) value;
    }

    private static Parameter fail(String field) {
        throw Spelling.unknown("parameter", field, FIELDS);
    }
}
