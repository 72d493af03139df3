package org.pollinglab.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Spelling;

/**
 * One queue of a polling system. It is exhaustive and has no switch-over time until told otherwise:
 *
 * <pre>{@code
 * Queue.named("shafts").arrivals(exponential(4.8)).service(deterministic(1)).switchover(exponential(2)).gated()
 * }</pre>
 */
public final class Queue {
    private static final int LONGEST_NAME = 200;

    /** A queue that still needs its arrivals. */
    public interface Named {
        /** Sets the distribution of the time between arrivals. */
        Arriving arrivals(Distribution gaps);
    }

    /** A queue that still needs its service time. */
    public interface Arriving {
        /** Sets the distribution of the service time. */
        Queue service(Distribution time);
    }

    private final String name;
    private final Distribution arrivals;
    private final Distribution service;
    private final Distribution switchover;
    private final Discipline discipline;

    private Queue(
            String name, Distribution arrivals, Distribution service, Distribution switchover, Discipline discipline) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "name must be one line of 1 to " + LONGEST_NAME + " characters, but is " + Spelling.quote(name));
        }
        if (arrivals.mean() == 0) {
            throw new BadInputException("the mean time between arrivals must be above 0");
        }
        if (service.mean() == 0) {
            throw new BadInputException("the mean service time must be above 0");
        }
        this.name = name.strip();
        this.arrivals = arrivals;
        this.service = service;
        this.switchover = switchover;
        this.discipline = discipline;
    }

    /** Starts a queue. */
    public static Named named(String name) {
        return arrivals -> service -> new Queue(name, arrivals, service, Distribution.ZERO, Discipline.EXHAUSTIVE);
    }

    /** The name, which is unique within a system. */
    public String name() {
        return name;
    }

    /** The time between arrivals. */
    public Distribution arrivals() {
        return arrivals;
    }

    /** This queue with other times between arrivals. */
    public Queue arrivals(Distribution gaps) {
        return new Queue(name, gaps, service, switchover, discipline);
    }

    /** The service time. */
    public Distribution service() {
        return service;
    }

    /** This queue with another service time. */
    public Queue service(Distribution time) {
        return new Queue(name, arrivals, time, switchover, discipline);
    }

    /** The time that the server spends on leaving this queue, whether or not it served anybody. */
    public Distribution switchover() {
        return switchover;
    }

    /** This queue with another switch-over time. */
    public Queue switchover(Distribution time) {
        return new Queue(name, arrivals, service, time, discipline);
    }

    /** The rule that ends a visit. */
    public Discipline discipline() {
        return discipline;
    }

    /** This queue with another discipline. */
    public Queue discipline(Discipline rule) {
        return new Queue(name, arrivals, service, switchover, rule);
    }

    /** This queue with gated service. */
    public Queue gated() {
        return discipline(Discipline.GATED);
    }

    /** Arrivals per unit of time, λ. */
    public double arrivalRate() {
        return 1 / arrivals.mean();
    }

    /** The share of time that the server spends serving this queue, ρᵢ. */
    public double load() {
        return service.mean() / arrivals.mean();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Queue that
                && name.equals(that.name)
                && arrivals.equals(that.arrivals)
                && service.equals(that.service)
                && switchover.equals(that.switchover)
                && discipline.equals(that.discipline);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, arrivals, service, switchover, discipline);
    }

    /** The queue as messages name it. */
    @Override
    public String toString() {
        return "queue " + Spelling.quote(name);
    }
}
