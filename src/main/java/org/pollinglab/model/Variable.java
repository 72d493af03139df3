package org.pollinglab.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * A number of a model that a sweep or a grid can set.
 *
 * @param queue the name of the queue that it is confined to, or empty for all queues
 * @param field one of the {@link #NAMES}
 */
public record Variable(String queue, String field) {
    public static final String LOAD = "load";
    private static final String CYCLE = "cycle";
    private static final String FACTOR = "changeover_factor";
    private static final List<Field<Queue>> OF_QUEUE =
            Stream.concat(Fields.OF_PARTS.stream(), Fields.OF_QUEUE.stream()).toList();

    /** The names that every model has. */
    public static final List<String> NAMES = Stream.of(
                    OF_QUEUE.stream().map(Field::key),
                    Fields.OF_ROUTING.stream().map(Field::key),
                    Stream.of(FACTOR))
            .flatMap(names -> names)
            .toList();

    /** One of the {@link #NAMES}. A prefix such as {@code gears.} confines it to that queue. */
    public static Variable named(String name) {
        int dot = name.lastIndexOf('.');
        String field = name.substring(dot + 1);
        if (dot >= 0 && field.matches("rate|mean|scv")) {
            // The spelling of YAML models, as in gears.service.mean.
            return named(name.substring(0, dot) + "_" + field);
        }
        if (!NAMES.contains(field)) {
            throw Spelling.unknown("parameter", field, NAMES);
        }
        var variable = new Variable(name.substring(0, Math.max(0, dot)), field);
        if (dot >= 0 && variable.ofQueue().isEmpty()) {
            throw new BadInputException(field + " holds for the whole model, so it takes no queue's name");
        }
        return variable;
    }

    /** The spelling that {@link #named} reads. */
    public String name() {
        return queue.isEmpty() ? field : queue + "." + field;
    }

    /** What its values are: times, rates or plain numbers. */
    public Field.Kind kind() {
        return ofQueue().map(Field::kind).or(() -> ofRouting().map(Field::kind)).orElse(Field.Kind.RATIO);
    }

    /** The system in which this variable has the given value. */
    public PollingSystem set(PollingSystem system, double value) {
        if (field.equals(CYCLE)) {
            return withCycle(system, value);
        }
        if (field.equals(FACTOR)) {
            return withChangeoversScaled(system, value);
        }
        if (ofQueue().isPresent()) {
            return set(system, ofQueue().get(), value);
        }
        return system.with(system.queues(), ofRouting().orElseThrow().set(system.routing(), value));
    }

    /** The value in this system, if all the queues that it sets have the same. */
    public OptionalDouble presentValue(PollingSystem system) {
        double[] values = values(system).distinct().toArray();
        boolean isAbsent =
                values[0] > 1 && ofQueue().isPresent() && ofQueue().get().absent() == values[0];
        boolean isInMatrix = isSwitchover() && !system.routing().changeovers().isEmpty();
        return values.length == 1 && !isAbsent && !isInMatrix ? OptionalDouble.of(values[0]) : OptionalDouble.empty();
    }

    /** The mean of its values in this system. */
    public double meanValue(PollingSystem system) {
        return values(system).average().orElseThrow();
    }

    /** Whether it sets the different times of a changeover matrix to one. */
    public boolean flattensMatrix(PollingSystem system) {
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
    public List<Queue> affected(PollingSystem system) {
        List<Queue> named = queue.isEmpty() ? system.queues() : List.of(system.queue(system.positionOf(queue)));
        List<Queue> affected = named.stream()
                .filter(each -> each.hasArrivals() || !isInSection("arrival"))
                .toList();
        if (affected.isEmpty()) {
            throw new BadInputException(name() + ": that queue has no arrivals of its own");
        }
        return affected;
    }

    private DoubleStream values(PollingSystem system) {
        if (name().equals(LOAD)) {
            return DoubleStream.of(system.load());
        }
        if (ofQueue().isPresent()) {
            return affected(system).stream().mapToDouble(ofQueue().get()::in);
        }
        return DoubleStream.of(
                ofRouting().map(each -> each.in(system.routing())).orElse(1.0));
    }

    private Optional<Field<Queue>> ofQueue() {
        return Fields.find(OF_QUEUE, field);
    }

    private Optional<Field<Routing>> ofRouting() {
        return Fields.find(Fields.OF_ROUTING, field);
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

    private boolean isSwitchover() {
        return isInSection("switchover");
    }

    private boolean isInSection(String section) {
        return ofQueue().isPresent() && ofQueue().get().section().equals(section);
    }

    private static Routing withChangeovers(
            PollingSystem system, List<Queue> leaving, UnaryOperator<Distribution> change) {
        Routing routing = system.routing();
        for (Queue from : leaving) {
            Map<String, Distribution> row =
                    new LinkedHashMap<>(routing.changeovers().getOrDefault(from.name(), Map.of()));
            row.replaceAll((to, time) -> change.apply(time));
            if (!row.isEmpty()) {
                routing = routing.changeovers(from.name(), row);
            }
        }
        return routing;
    }

    /**
     * Where a move loses the set-up or switch-over that stood for its empty cell in a changeover matrix, the cell gets
     * a 0, since an empty one is refused.
     */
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
        if (!system.routing().hasCycle()) {
            throw new BadInputException("the model has no cycle to vary");
        }
        double factor = (cycle - system.totalSwitchover()) / (system.routing().cycle() - system.totalSwitchover());
        if (!(factor > 0)) {
            throw new BadInputException("the cycle must be longer than its moves");
        }
        return system.with(
                system.queues().stream()
                        .map(each -> each.visits(factor * each.minVisit(), factor * each.maxVisit()))
                        .toList(),
                system.routing().cycle(cycle));
    }
}
