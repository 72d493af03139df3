package org.pollinglab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Internal;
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
    private static final int LARGEST_BATCH = 100_000;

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

    private record Input(Distribution gaps, List<Integer> batch, double offset, int buffer) {}

    private record Times(Distribution service, Distribution switchover, Distribution setup) {}

    private record Visit(Discipline discipline, ServiceOrder order, double min, double max) {}

    private final String name;
    private final Input input;
    private final Times times;
    private final Visit visit;
    private final double meanBatch;

    private Queue(String name, Input input, Times times, Visit visit) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "name must be one line of 1 to " + LONGEST_NAME + " characters, but is " + Spelling.quote(name));
        }
        require(input.gaps().mean() > 0, "the mean time between arrivals must be above 0");
        require(times.service().mean() > 0, "the mean service time must be above 0");
        require(
                input.offset() == 0 || !input.gaps().isRandom(),
                "an offset needs periodic arrivals, with an scv of 0, or a trace, since others forget it");
        require(
                visit.min() == 0 || visit.discipline().equals(Discipline.EXHAUSTIVE),
                "min_visit needs exhaustive service");
        require(!times.service().isCorrelated(), "a map describes arrivals; for a service time, use phase-type");
        require(visit.min() <= visit.max(), "min_visit is above max_visit");
        this.name = name.strip();
        this.input = input;
        this.times = times;
        this.visit = visit;
        this.meanBatch = input.batch().size() == 1
                ? input.batch().get(0)
                : input.batch().stream().mapToDouble(size -> size).average().orElseThrow();
    }

    /** Starts a queue. */
    public static Named named(String name) {
        return arrivals -> service -> new Queue(
                name,
                new Input(arrivals, List.of(1), 0, Integer.MAX_VALUE),
                new Times(service, Distribution.ZERO, Distribution.ZERO),
                new Visit(Discipline.EXHAUSTIVE, ServiceOrder.FCFS, 0, Double.POSITIVE_INFINITY));
    }

    /** The name, which is unique within a system. */
    public String name() {
        return name;
    }

    /** The time between arrivals, or between batches of them. */
    public Distribution arrivals() {
        return input.gaps();
    }

    /** This queue with other times between arrivals. */
    public Queue arrivals(Distribution gaps) {
        return with(new Input(gaps, batchSizes(), offset(), buffer()));
    }

    /** The equally likely sizes of a batch of arrivals. Without batches there is the one size 1. */
    public List<Integer> batchSizes() {
        return input.batch();
    }

    /** This queue with arrivals in batches of one of these sizes, each as likely. They are served one by one. */
    public Queue batches(int... sizes) {
        require(
                sizes.length > 0 && Arrays.stream(sizes).allMatch(size -> size >= 1 && size <= LARGEST_BATCH),
                "a batch must have 1 to " + LARGEST_BATCH + " customers");
        boolean isOneSize = Arrays.stream(sizes).distinct().count() == 1;
        return with(new Input(
                arrivals(),
                Arrays.stream(sizes).limit(isOneSize ? 1 : sizes.length).boxed().toList(),
                offset(),
                buffer()));
    }

    /** The time of the first of periodic arrivals. */
    public double offset() {
        return input.offset();
    }

    /** This queue with its periodic arrivals starting at another time than 0. */
    public Queue offset(double time) {
        require(time >= 0 && Double.isFinite(time), "offset must be at least 0");
        return with(new Input(arrivals(), batchSizes(), time, buffer()));
    }

    /** The number of waiting places, or {@link Integer#MAX_VALUE} if it has no limit. The customer in service takes none. */
    public int buffer() {
        return input.buffer();
    }

    /** This queue with so many waiting places. A customer who finds them all taken is lost. */
    public Queue buffer(int places) {
        require(places >= 1, "buffer must be at least 1, since the customer in service takes no place");
        return with(new Input(arrivals(), batchSizes(), offset(), places));
    }

    /** The service time. */
    public Distribution service() {
        return times.service();
    }

    /** This queue with another service time. */
    public Queue service(Distribution time) {
        return with(new Times(time, switchover(), setup()));
    }

    /** The time that the server spends on leaving this queue, whether or not it served anybody. */
    public Distribution switchover() {
        return times.switchover();
    }

    /** This queue with another switch-over time. */
    public Queue switchover(Distribution time) {
        return with(new Times(service(), time, setup()));
    }

    /** The time that the server spends on entering this queue. */
    public Distribution setup() {
        return times.setup();
    }

    /** This queue with another set-up time. A system has set-ups or switch-overs, not both. */
    public Queue setup(Distribution time) {
        return with(new Times(service(), switchover(), time));
    }

    /** The rule that ends a visit. */
    public Discipline discipline() {
        return visit.discipline();
    }

    /** This queue with another discipline. */
    public Queue discipline(Discipline rule) {
        return with(new Visit(rule, order(), minVisit(), maxVisit()));
    }

    /** This queue with gated service. */
    public Queue gated() {
        return discipline(Discipline.GATED);
    }

    /** Whom the server takes next. */
    public ServiceOrder order() {
        return visit.order();
    }

    /** This queue with another order of service than first come, first served. */
    public Queue order(ServiceOrder order) {
        return with(new Visit(discipline(), order, minVisit(), maxVisit()));
    }

    /** How long the server stays at least, serving whoever comes. */
    public double minVisit() {
        return visit.min();
    }

    /** How long a visit may have lasted for a service to start. It is infinite if there is no limit. */
    public double maxVisit() {
        return visit.max();
    }

    /** This queue with limits on the length of a visit, of which 0 and infinity are none. Equal ones give a fixed green time. */
    public Queue visits(double min, double max) {
        require(min >= 0 && Double.isFinite(min), "min_visit must be at least 0");
        require(max > 0, "max_visit must be above 0");
        return with(new Visit(discipline(), order(), min, max));
    }

    /** Customers per unit of time, λ, with those who are lost. */
    public double arrivalRate() {
        return meanBatch / arrivals().mean();
    }

    /** The work that arrives per unit of time, ρᵢ. Unless some is lost, it is the share of time spent serving this queue. */
    public double load() {
        return meanBatch * service().mean() / arrivals().mean();
    }

    /** The mean number of customers in a batch. */
    @Internal
    public double meanBatch() {
        return meanBatch;
    }

    /** The mean number of others in a customer's own batch. */
    @Internal
    public double batchMates() {
        return meanBatch == 1
                ? 0
                : batchSizes().stream()
                                .mapToDouble(size -> size * (size - 1.0))
                                .average()
                                .orElseThrow()
                        / meanBatch;
    }

    /** Whether any rule times its visits. */
    @Internal
    public boolean hasVisitTimes() {
        return minVisit() > 0 || Double.isFinite(maxVisit());
    }

    /** Whether the waiting room is limited. */
    @Internal
    public boolean hasBuffer() {
        return buffer() < Integer.MAX_VALUE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Queue that && name.equals(that.name) && isLike(that);
    }

    /** Whether the two differ in their names alone. */
    boolean isLike(Queue other) {
        return input.equals(other.input) && times.equals(other.times) && visit.equals(other.visit);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, input, times, visit);
    }

    /** The queue as messages name it. */
    @Override
    public String toString() {
        return "queue " + Spelling.quote(name);
    }

    private Queue with(Input changed) {
        return new Queue(name, changed, times, visit);
    }

    private Queue with(Times changed) {

        return new Queue(name, input, changed, visit);
    }

    private Queue with(Visit changed) {
        return new Queue(name, input, times, changed);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new BadInputException(rule);
        }
    }
}
