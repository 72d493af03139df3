package org.pollinglab.testbed.limits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** The exact results that a formula for the mean wait may keep, each with the systems that test it. */
public enum Limit {
    LIGHT_TRAFFIC("light traffic"),
    SLOPE_POISSON("its slope, Poisson arrivals"),
    SLOPE_EXHAUSTIVE("its slope, other arrivals, exhaustive"),
    SLOPE_GATED("its slope, other arrivals, gated"),
    HEAVY_TRAFFIC("heavy traffic"),
    LONG_SWITCHOVERS("long switch-overs"),
    SYMMETRIC("symmetric Poisson systems"),
    SYMMETRIC_LIMITED("the same, 1-limited"),
    PSEUDO_CONSERVATION("pseudo-conservation law"),
    TIME_UNIT("change of time unit"),
    ROTATION("rotation of the queues"),
    BRANCHING_LIGHT_TRAFFIC("branching disciplines: light traffic"),
    BRANCHING_HEAVY_TRAFFIC("branching disciplines: heavy traffic"),
    BRANCHING_LONG_SWITCHOVERS("branching disciplines: long switch-overs"),
    BRANCHING_CONSERVATION("branching disciplines: pseudo-conservation law");

    /** How near a system comes to a limit. It is then within about a millionth of it. */
    private static final double NEAR = 1e-8;

    /** Wide enough for waits of eight digits to show the slope, and narrow enough for a parabola to fit them. */
    private static final double STEP = 5e-4;

    private static final List<Discipline> BOTH = List.of(Discipline.EXHAUSTIVE, Discipline.GATED);
    private static final List<Discipline> BRANCHING = Stream.of(
                    "binomial-gated(0.4)", "binomial-exhaustive(0.7)", "multi-gated(2)")
            .map(Discipline::parse)
            .toList();
    private static final List<Double> POISSON = List.of(1.0);
    private static final List<Double> RENEWAL = List.of(0.3, 3.0);
    private static final List<Double> ANY = List.of(0.3, 1.0, 3.0);

    private final String description;

    Limit(String description) {
        this.description = description;
    }

    Stream<Probe> probes() {
        List<Discipline> disciplines = compareTo(BRANCHING_LIGHT_TRAFFIC) >= 0 ? BRANCHING : BOTH;
        return switch (this) {
            case LIGHT_TRAFFIC, BRANCHING_LIGHT_TRAFFIC ->
                systems(disciplines, ANY, NEAR)
                        .map(system -> Probe.of(system, queue -> Theory.lightTraffic(system, queue)));
            case SLOPE_POISSON -> systems(BOTH, POISSON, STEP).map(Limit::slope);
            case SLOPE_EXHAUSTIVE ->
                systems(List.of(Discipline.EXHAUSTIVE), RENEWAL, STEP).map(Limit::slope);
            case SLOPE_GATED ->
                systems(List.of(Discipline.GATED), RENEWAL, STEP).map(Limit::slope);
            case HEAVY_TRAFFIC, BRANCHING_HEAVY_TRAFFIC ->
                systems(disciplines, ANY, 1 - NEAR)
                        .map(system ->
                                Probe.of(system, queue -> Theory.heavyTraffic(system, queue) / (1 - system.load())));
            case LONG_SWITCHOVERS, BRANCHING_LONG_SWITCHOVERS ->
                systems(disciplines, ANY, 0.6)
                        .map(system -> system.withQueues(queue -> queue.switchover(
                                Distribution.deterministic(queue.switchover().mean() / NEAR))))
                        .map(system -> Probe.of(system, queue -> Theory.longSwitchovers(system, queue)));
            case SYMMETRIC -> BOTH.stream().map(Limit::symmetric);
            case SYMMETRIC_LIMITED -> Stream.of(symmetric(Discipline.limited(1)));
            case PSEUDO_CONSERVATION, BRANCHING_CONSERVATION ->
                systems(disciplines, POISSON, 0.6).map(Limit::conservation);
            case TIME_UNIT -> systems(BOTH, ANY, 0.6).map(Limit::timeUnit);
            case ROTATION -> systems(BOTH, ANY, 0.6).map(Limit::rotation);
        };
    }

    /** The limit with this description. */
    public static Optional<Limit> named(String description) {
        return Arrays.stream(values())
                .filter(limit -> limit.toString().equals(description))
                .findFirst();
    }

    @Override
    public String toString() {
        return description;
    }

    /** Three queues that differ in everything, so that no term of a formula can hide. */
    private static Stream<PollingSystem> systems(List<Discipline> disciplines, List<Double> arrivalScvs, double load) {
        return disciplines.stream()
                .flatMap(discipline -> arrivalScvs.stream()
                        .map(scv -> PollingSystem.of(
                                        queue(
                                                "q1",
                                                0.55 * load,
                                                scv,
                                                Distribution.fit(1, 0.25),
                                                Distribution.fit(0.5, 0.2)),
                                        queue("q2", 0.3 * load, scv, Distribution.fit(2, 1), Distribution.fit(0.25, 1)),
                                        queue("q3", 0.15 * load, scv, Distribution.fit(0.5, 3), Distribution.fit(1, 2)))
                                .withQueues(queue -> queue.discipline(discipline))));
    }

    private static Queue queue(
            String name, double load, double arrivalScv, Distribution service, Distribution switchover) {
        return Queue.named(name)
                .arrivals(Distribution.fit(service.mean() / load, arrivalScv))
                .service(service)
                .switchover(switchover);
    }

    /** The slope at zero of the parabola through three loads. */
    private static Probe slope(PollingSystem system) {
        return new Probe(
                List.of(system, system.withArrivalsScaled(2), system.withArrivalsScaled(3)),
                waits -> Probe.departure(
                        system.size(),
                        queue -> (-5 * waits.get(0)[queue] + 8 * waits.get(1)[queue] - 3 * waits.get(2)[queue])
                                / (2 * STEP),
                        queue -> Theory.lightTrafficSlope(system, queue)));
    }

    private static Probe symmetric(Discipline discipline) {
        PollingSystem system = PollingSystem.of(IntStream.rangeClosed(1, 3)
                .mapToObj(number -> queue("q" + number, 0.18, 1, Distribution.fit(1.5, 2), Distribution.fit(0.7, 0.5))
                        .discipline(discipline))
                .toList());
        return Probe.of(system, queue -> Theory.symmetric(system));
    }

    private static Probe conservation(PollingSystem system) {
        double[] loads = system.queues().stream().mapToDouble(Queue::load).toArray();
        return new Probe(
                List.of(system),
                waits -> Math.abs(MathArrays.linearCombination(loads, waits.get(0)) / Theory.waitingWork(system) - 1));
    }

    private static Probe timeUnit(PollingSystem system) {
        UnaryOperator<Distribution> inSeconds = time -> time.withMean(3600 * time.mean());
        PollingSystem rescaled = system.withQueues(queue -> queue.arrivals(inSeconds.apply(queue.arrivals()))
                .service(inSeconds.apply(queue.service()))
                .switchover(inSeconds.apply(queue.switchover())));
        return new Probe(
                List.of(system, rescaled),
                waits -> Probe.departure(
                        system.size(), queue -> waits.get(1)[queue], queue -> 3600 * waits.get(0)[queue]));
    }

    private static Probe rotation(PollingSystem system) {
        List<Queue> queues = new ArrayList<>(system.queues());
        Collections.rotate(queues, 1);
        return new Probe(
                List.of(system, PollingSystem.of(queues)),
                waits -> Probe.departure(
                        system.size(),
                        queue -> waits.get(1)[(queue + 1) % system.size()],
                        queue -> waits.get(0)[queue]));
    }
}
