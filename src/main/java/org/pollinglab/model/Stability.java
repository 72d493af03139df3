package org.pollinglab.model;

import static java.util.Comparator.comparingDouble;

import java.util.List;
import java.util.stream.IntStream;
import org.pollinglab.policy.Limited;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * Whether a system's queues stay finite, as far as a closed condition tells. A system is refused only by a necessary condition, and is certain only by a sufficient one. Between those, a pilot run must look for growth.
 */
final class Stability {
    /** Ten loads of 0.1 add up to just under 1 in floating point, and must still be refused. */
    private static final double FULL = 1 - 1e-12;

    private static final double ABSURD = 5;

    /** Where ρ + λS/k &lt; 1 at every queue is enough, with k the most that a visit serves on average. */
    private static final Features IF_LIMITED = Features.PERIODIC.without(Feature.MAX_VISIT);

    /** Where ρ &lt; 1 is enough, if a visit takes on a share of any backlog. */
    private static final Features IF_UNLIMITED = IF_LIMITED.and(Feature.SKIPPING, Feature.MIN_VISIT, Feature.BUFFER);

    private final PollingSystem system;

    /** The load that cannot be turned away. */
    private final double load;

    Stability(PollingSystem system) {
        this.system = system;
        this.load = unbuffered()
                .mapToDouble(position -> system.queue(position).load())
                .sum();
    }

    /** Whether a system that {@link #require} accepts is stable for sure, and serves every queue within a reasonable time. */
    boolean isCertain() {
        boolean isUnlimited =
                system.queues().stream().allMatch(queue -> mostByDiscipline(queue) == Double.POSITIVE_INFINITY);
        return (isUnlimited ? IF_UNLIMITED : IF_LIMITED).cover(system)
                && system.load() < FULL
                && saturation() < FULL
                && system.queues().stream().noneMatch(queue -> Double.isNaN(mostByDiscipline(queue)));
    }

    private double mostByDiscipline(Queue queue) {
        // A visit that others prolong may serve more than its own rule would.
        if (Feature.PRIORITY.isIn(system) && !(queue.discipline().rule() instanceof Limited)) {
            return Double.NaN;
        }
        return queue.discipline()
                .rule()
                .mostPerVisit(
                        queue.load(),
                        queue.arrivals().isExponential()
                                && !queue.service().isTrace()
                                && queue.order().ignoresServiceTimes());
    }

    /** One less the saturation. A timetable without chance needs no reserve beyond its load. */
    double slack() {
        return 1 - (system.hasChance() ? saturation() : load);
    }

    /** It is a lower bound where stability is not certain. */
    double saturation() {
        return unbuffered().mapToDouble(this::saturationOf).max().orElse(0);
    }

    void require() {
        if (load >= FULL) {
            List<String> shares = unbuffered()
                    .mapToObj(system::queue)
                    .sorted(comparingDouble(Queue::load).reversed())
                    .map(queue -> queue.name() + " " + Digits.brief(queue.load()))
                    .toList();
            throw new UnstableException("unstable: the load (arrival rate x mean service time)"
                    + (Feature.BUFFER.isIn(system) ? " of the queues without a buffer" : "")
                    + " is " + Digits.brief(load) + " and must be below 1; by queue: " + Spelling.list(shares)
                    + (load >= ABSURD
                            ? "; a load this large suggests mixed units, such as arrivals per hour beside times in seconds"
                            : ""));
        }
        unbuffered()
                .filter(position -> saturationOf(position) >= (system.hasChance() ? FULL : 2 - FULL))
                .findFirst()
                .ifPresent(position -> {
                    Queue queue = system.queue(position);
                    throw new UnstableException(queue + " is unstable with discipline " + queue.discipline()
                            + (Double.isFinite(queue.maxVisit())
                                    ? " and max_visit " + Digits.brief(queue.maxVisit())
                                    : "")
                            + ": the load plus the switching that its visits need is "
                            + Digits.brief(saturationOf(position)) + " and must be below 1");
                });
    }

    /** The share of the time that all queues and moves take, if the server comes just often enough for this queue. */
    private double saturationOf(int position) {
        Queue queue = system.queue(position);
        double visitRate = queue.arrivalRate()
                * Math.max(
                        Double.isNaN(mostByDiscipline(queue)) ? 0 : 1 / mostByDiscipline(queue), 1 / mostInTime(queue));
        if (visitRate == 0 || !system.routing().isPeriodic()) {
            return load;
        }
        double visits = visitsTo(position);
        double staying = IntStream.range(0, system.size())
                .filter(other -> system.queue(other).minVisit() > 0)
                .mapToDouble(other -> Math.max(
                        0,
                        visitRate
                                        / visits
                                        * visitsTo(other)
                                        * system.queue(other).minVisit()
                                - (system.queue(other).hasBuffer()
                                        ? 0
                                        : system.queue(other).load())))
                .sum();
        return load + visitRate * system.totalSwitchover() / visits + staying;
    }

    /** The mean number of services that start within max_visit: exactly for fixed and exponential ones, and else Lorden's bound. */
    private static double mostInTime(Queue queue) {
        if (!queue.order().ignoresServiceTimes()) {
            return Double.POSITIVE_INFINITY;
        }
        double fitting = queue.maxVisit() / queue.service().mean();
        if (queue.service().isTrace()) {
            return fitting + queue.service().recordedValues();
        }
        return queue.service().scv() == 0
                ? Math.ceil(fitting * (1 - 1e-9))
                : fitting
                        + (queue.service().isExponential()
                                ? 1
                                : 1 + queue.service().scv());
    }

    private double visitsTo(int position) {
        return (double)
                system.legs().stream().filter(leg -> leg.queue() == position).count();
    }

    private IntStream unbuffered() {
        return IntStream.range(0, system.size())
                .filter(position -> !system.queue(position).hasBuffer());
    }
}
