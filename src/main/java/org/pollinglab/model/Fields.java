package org.pollinglab.model;

import static org.pollinglab.model.Field.Kind.COUNT;
import static org.pollinglab.model.Field.Kind.RATE;
import static org.pollinglab.model.Field.Kind.RATIO;
import static org.pollinglab.model.Field.Kind.SCV;
import static org.pollinglab.model.Field.Kind.TIME;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pollinglab.distribution.Distribution;

/** Every number of a model. Files and systems.csv list them in this order, so a new field goes last. */
public final class Fields {
    /** The key of the skewness of the interarrival times. */
    public static final String SKEWNESS = "arrival_skewness";

    /** The key of the correlation between successive interarrival times. */
    public static final String CORRELATION = "arrival_correlation";

    /** Those that a queue holds as plain numbers. A fixed green stays one when either of its limits changes. */
    public static final List<Field<Queue>> OF_QUEUE = List.of(
            Field.<Queue>of("offset", TIME, Queue::offset, Queue::offset)
                    .under("arrival")
                    .giving(Feature.OFFSET),
            Field.<Queue>of("population", COUNT, Queue::population, (queue, sources) -> queue.population((int) sources))
                    .under("arrival")
                    .giving(Feature.POPULATION),
            Field.<Queue>of(
                            "service_batch",
                            COUNT,
                            Queue::serviceBatch,
                            (queue, most) -> queue.serviceBatch((int) most))
                    .under("service")
                    .absentAt(1)
                    .giving(Feature.SERVICE_BATCH),
            Field.<Queue>of("buffer", COUNT, Queue::buffer, (queue, places) -> queue.buffer((int) places))
                    .absentAt(Integer.MAX_VALUE)
                    .headed("buffer_size", "waiting_places")
                    .giving(Feature.BUFFER),
            Field.of(
                            "min_visit",
                            TIME,
                            Queue::minVisit,
                            (queue, min) -> queue.visits(min, queue.hasFixedGreen() ? min : queue.maxVisit()))
                    .headed("min_green", "minimum_green", "min_green_time", "minimum_green_time")
                    .giving(Feature.MIN_VISIT),
            Field.of(
                            "max_visit",
                            TIME,
                            Queue::maxVisit,
                            (queue, max) -> queue.visits(queue.hasFixedGreen() ? max : queue.minVisit(), max))
                    .absentAt(Double.POSITIVE_INFINITY)
                    .headed("max_green", "maximum_green", "max_green_time", "maximum_green_time")
                    .giving(Feature.MAX_VISIT),
            Field.<Queue>of("extension", TIME, Queue::extension, Queue::extension)
                    .headed(
                            "passage",
                            "passage_time",
                            "gap_time",
                            "vehicle_extension",
                            "unit_extension",
                            "green_extension")
                    .giving(Feature.EXTENSION),
            Field.<Queue>of("initial", COUNT, Queue::initial, (queue, count) -> queue.initial((int) count)));

    /** Those that hold for the whole model. */
    public static final List<Field<Routing>> OF_ROUTING = List.of(
            Field.<Routing>of("servers", COUNT, Routing::servers, (routing, count) -> routing.servers((int) count))
                    .absentAt(1),
            Field.<Routing>of("cycle", TIME, Routing::cycle, Routing::cycle).headed("cycle_time", "cycle_length"));

    /** Those that are part of a queue's distributions or discipline, which a file gives whole. A batch keeps the flow of customers. */
    public static final List<Field<Queue>> OF_PARTS = Stream.of(
                    Stream.of(
                            Field.of(
                                            "load",
                                            RATIO,
                                            Queue::load,
                                            (queue, load) -> queue.arrivals(queue.arrivals()
                                                    .withMean(queue.arrivals().mean() * queue.load() / load)))
                                    .under("arrival"),
                            Field.<Queue>of(
                                            "arrival_rate",
                                            RATE,
                                            queue -> 1 / queue.arrivals().mean(),
                                            (queue, rate) -> queue.arrivals(
                                                    queue.arrivals().withMean(1 / rate)))
                                    .under("arrival")),
                    moments("arrival", Queue::arrivals, Queue::arrivals),
                    moments("service", queue -> queue.service().withoutBreakdowns(), Fields::withWork),
                    moments("switchover", Queue::switchover, Queue::switchover),
                    moments("setup", Queue::setup, Queue::setup),
                    moments("patience", queue -> queue.patience().orElse(Distribution.ZERO), Queue::patience),
                    Stream.of(
                            Field.<Queue>of(
                                            "limit",
                                            COUNT,
                                            queue -> (double) queue.discipline().limit(),
                                            (queue, k) -> queue.discipline(Discipline.limited((long) k)))
                                    .absentAt((double) Long.MAX_VALUE),
                            Field.of(
                                            "batch",
                                            COUNT,
                                            Queue::meanBatch,
                                            (queue, size) -> queue.batches((int) size)
                                                    .arrivals(queue.arrivals().withMean(size / queue.arrivalRate())))
                                    .under("arrival")
                                    .absentAt(1),
                            Field.<Queue>of(
                                            SKEWNESS,
                                            RATIO,
                                            queue -> queue.arrivals().skewness(),
                                            (queue, skewness) -> queue.arrivals(
                                                    queue.arrivals().withSkewness(skewness)))
                                    .under("arrival"),
                            Field.<Queue>of(
                                            CORRELATION,
                                            RATIO,
                                            queue -> queue.arrivals().correlation(),
                                            (queue, correlation) -> queue.arrivals(
                                                    queue.arrivals().withCorrelation(correlation)))
                                    .under("arrival")))
            .flatMap(fields -> fields)
            .toList();

    private Fields() {}

    /** The plain numbers of a queue in one section of its file. */
    public static List<Field<Queue>> under(String section) {
        return OF_QUEUE.stream()
                .filter(field -> field.section().equals(section))
                .toList();
    }

    /** Those that a file or a sheet gives as plain numbers. */
    public static Stream<Field<?>> plain() {
        return Stream.concat(OF_QUEUE.stream(), OF_ROUTING.stream());
    }

    public static <T> Optional<Field<T>> find(List<Field<T>> fields, String key) {
        return fields.stream().filter(field -> field.key().equals(key)).findFirst();
    }

    /** The server fails as often as before, and its repairs take as long. */
    private static Queue withWork(Queue queue, Distribution work) {
        return queue.service(queue.service()
                .breakdowns()
                .map(failures -> failures.during(work))
                .orElse(work));
    }

    /** A time that was absent takes the default SCV, as it would in a model file. */
    private static Stream<Field<Queue>> moments(
            String time, Function<Queue, Distribution> getter, BiFunction<Queue, Distribution, Queue> setter) {
        return Stream.of(
                Field.<Queue>of(
                                time + "_mean",
                                TIME,
                                queue -> getter.apply(queue).mean(),
                                (queue, mean) -> setter.apply(
                                        queue,
                                        getter.apply(queue).mean() == 0
                                                ? Distribution.exponential(mean)
                                                : getter.apply(queue).withMean(mean)))
                        .under(time),
                Field.<Queue>of(
                                time + "_scv",
                                SCV,
                                queue -> getter.apply(queue).scv(),
                                (queue, scv) ->
                                        setter.apply(queue, getter.apply(queue).withScv(scv)))
                        .under(time));
    }
}
