package org.pollinglab.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.policy.ServiceOrder;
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
    private static final int LARGEST_POPULATION = 1_000_000;

    /** Interarrival times that no run outlasts. */
    private static final Distribution NEVER = Distribution.exponential(1e30);

    /** A queue that still needs its arrivals. */
    public interface Named {
        /** Sets the distribution of the time between arrivals. */
        Arriving arrivals(Distribution arrivals);

        /** Gives it no arrivals of its own, since its customers come {@linkplain Queue#then from other queues}. */
        default Arriving fedByOthers() {
            return arrivals(NEVER);
        }
    }

    /** A queue that still needs its service time. */
    public interface Arriving {
        /** Sets the distribution of the service time. */
        Queue service(Distribution time);
    }

    /** The values, which change only between a copy and its wrapping. */
    private static final class Values {
        Distribution arrivals;
        Distribution service;
        List<Integer> batch = List.of(1);
        double offset;
        int population;
        Optional<Profile> profile = Optional.empty();
        int buffer = Integer.MAX_VALUE;
        Optional<Distribution> patience = Optional.empty();
        int serviceBatch = 1;
        Map<String, Double> then = Map.of();
        Distribution switchover = Distribution.ZERO;
        Distribution setup = Distribution.ZERO;
        Discipline discipline = Discipline.EXHAUSTIVE;
        ServiceOrder order = ServiceOrder.FCFS;
        double minVisit;
        double maxVisit = Double.POSITIVE_INFINITY;
        double extension;
        int initial;

        Values(Distribution arrivals, Distribution service) {
            this.arrivals = arrivals;
            this.service = service;
        }

        Values copy() {
            var copy = new Values(arrivals, service);
            copy.batch = batch;
            copy.offset = offset;
            copy.population = population;
            copy.profile = profile;
            copy.buffer = buffer;
            copy.patience = patience;
            copy.serviceBatch = serviceBatch;
            copy.then = then;
            copy.switchover = switchover;
            copy.setup = setup;
            copy.discipline = discipline;
            copy.order = order;
            copy.minVisit = minVisit;
            copy.maxVisit = maxVisit;
            copy.extension = extension;
            copy.initial = initial;

            return copy;
        }

        List<Object> values() {
            return List.of(
                    arrivals,
                    service,
                    batch,
                    offset + 0.0,
                    population,
                    profile,
                    buffer,
                    patience,
                    serviceBatch,
                    then,
                    switchover,
                    setup,
                    discipline,
                    order,
                    minVisit,
                    maxVisit,
                    extension,
                    initial);
        }
    }

    private final String name;
    private final Values fields;
    private final double meanBatch;

    private Queue(String name, Values fields) {
        this.name = name;
        this.fields = fields;
        this.meanBatch = fields.batch.size() == 1
                ? fields.batch.get(0)
                : fields.batch.stream().mapToDouble(size -> size).average().orElseThrow();
        Combinations.require(this);
    }

    /** Starts a queue. */
    public static Named named(String name) {
        return arrivals -> service -> new Queue(checked(name), new Values(arrivals, service));
    }

    private static String checked(String name) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "name must be one line of 1 to " + LONGEST_NAME + " characters, but is " + Spelling.quote(name));
        }
        return name.strip();
    }

    /** The name, which is unique within a system. */
    public String name() {
        return name;
    }

    /** The time between arrivals, or between batches of them. */
    public Distribution arrivals() {
        return fields.arrivals;
    }

    /** This queue with other times between arrivals. */
    public Queue arrivals(Distribution arrivals) {
        return with(changed -> changed.arrivals = arrivals);
    }

    /** The equally likely sizes of a batch of arrivals. Without batches there is the one size 1. */
    public List<Integer> batchSizes() {
        return fields.batch;
    }

    /** This queue with arrivals in batches of one of these sizes, each as likely. They are served one by one. */
    public Queue batches(int... sizes) {
        require(
                sizes.length > 0 && Arrays.stream(sizes).allMatch(size -> size >= 1 && size <= LARGEST_BATCH),
                "a batch must have 1 to " + LARGEST_BATCH + " customers");
        boolean isOneSize = Arrays.stream(sizes).distinct().count() == 1;
        return with(changed -> changed.batch =
                Arrays.stream(sizes).limit(isOneSize ? 1 : sizes.length).boxed().toList());
    }

    /** The time of the first of periodic arrivals. */
    public double offset() {
        return fields.offset;
    }

    /** This queue with its periodic arrivals starting at another time than 0. */
    public Queue offset(double time) {
        require(time >= 0 && Double.isFinite(time), "offset must be at least 0");
        return with(changed -> changed.offset = time);
    }

    /**
     * The number of waiting places, or {@link Integer#MAX_VALUE} if it has no limit. The customer in service takes
     * none.
     */
    public int buffer() {
        return fields.buffer;
    }

    /** This queue with so many waiting places. A customer who finds them all taken is lost. */
    public Queue buffer(int places) {
        require(places >= 1, "buffer must be at least 1, since the customer in service takes no place");
        return with(changed -> changed.buffer = places);
    }

    /** The number of sources, or 0 if customers come from outside without end. */
    public int population() {
        return fields.population;
    }

    /** This queue with so many sources. Each comes one interarrival time after it was served, was lost or gave up. */
    public Queue population(int sources) {
        require(sources >= 1 && sources <= LARGEST_POPULATION, "population must be from 1 to " + LARGEST_POPULATION);
        return with(changed -> changed.population = sources);
    }

    /** How the arrival rate varies over time, if it does. */
    public Optional<Profile> profile() {
        return fields.profile;
    }

    /** This queue with an arrival rate that varies about its mean. */
    public Queue profile(Profile profile) {
        return with(changed -> changed.profile = Optional.of(profile));
    }

    /** How long a customer waits before giving up, if any do. */
    public Optional<Distribution> patience() {
        return fields.patience;
    }

    /** This queue with customers who leave, and count as lost, if their service has not begun within this time. */
    public Queue patience(Distribution time) {
        require(time.mean() > 0 && !time.isCorrelated(), "patience must have a mean above 0, and cannot be a map");
        return with(changed -> changed.patience = Optional.of(time));
    }

    /** The probability of joining each queue when the service ends. The rest leave. */
    public Map<String, Double> then() {
        return fields.then;
    }

    /** This queue with customers who go on to other queues, or to this one again, with these probabilities. */
    public Queue then(Map<String, Double> probabilities) {
        require(
                probabilities.values().stream().allMatch(probability -> probability >= 0)
                        && probabilities.values().stream()
                                        .mapToDouble(probability -> probability)
                                        .sum()
                                <= 1 + 1e-9,
                "the probabilities under then must be at least 0, and add up to at most 1");
        return with(changed -> changed.then = Collections.unmodifiableMap(new LinkedHashMap<>(probabilities)));
    }

    /** The most customers who share one service. */
    public int serviceBatch() {
        return fields.serviceBatch;
    }

    /**
     * This queue with up to so many of those whom the gate has let in starting together, and sharing one service time.
     */
    public Queue serviceBatch(int most) {
        require(most >= 1 && most <= LARGEST_BATCH, "a batch must have 1 to " + LARGEST_BATCH + " customers");
        return with(changed -> changed.serviceBatch = most);
    }

    /** The service time. */
    public Distribution service() {
        return fields.service;
    }

    /** This queue with another service time. */
    public Queue service(Distribution time) {
        return with(changed -> changed.service = time);
    }

    /** The time that the server spends on leaving this queue, whether or not it served anybody. */
    public Distribution switchover() {
        return fields.switchover;
    }

    /** This queue with another switch-over time. */
    public Queue switchover(Distribution time) {
        return with(changed -> changed.switchover = time);
    }

    /** The time that the server spends on entering this queue. */
    public Distribution setup() {
        return fields.setup;
    }

    /** This queue with another set-up time. A system has set-ups or switch-overs, not both. */
    public Queue setup(Distribution time) {
        return with(changed -> changed.setup = time);
    }

    /** The rule that ends a visit. */
    public Discipline discipline() {
        return fields.discipline;
    }

    /** This queue with another discipline. */
    public Queue discipline(Discipline rule) {
        return with(changed -> changed.discipline = rule);
    }

    /** This queue with gated service. */
    public Queue gated() {
        return discipline(Discipline.GATED);
    }

    /** Whom the server takes next. */
    public ServiceOrder order() {
        return fields.order;
    }

    /** This queue with another order of service than first come, first served. */
    public Queue order(ServiceOrder order) {
        return with(changed -> changed.order = order);
    }

    /** How long the server stays at least, serving whoever comes. */
    public double minVisit() {
        return fields.minVisit;
    }

    /** How long a visit may have lasted for a service to start. It is infinite if there is no limit. */
    public double maxVisit() {
        return fields.maxVisit;
    }

    /**
     * This queue with limits on the length of a visit, of which 0 and infinity are none. Equal ones give a fixed green
     * time.
     */
    public Queue visits(double min, double max) {
        require(min >= 0 && Double.isFinite(min), "min_visit must be at least 0");
        require(max > 0, "max_visit must be above 0");
        return with(changed -> {
            changed.minVisit = min;
            changed.maxVisit = max;
        });
    }

    /**
     * How long after the arrival of the last customer it served a visit lasts at least, within its {@link #maxVisit}.
     */
    public double extension() {
        return fields.extension;
    }

    /** This queue with such an extension, which traffic engineers call the passage time. */
    public Queue extension(double time) {
        require(time >= 0 && Double.isFinite(time), "extension must be at least 0");
        return with(changed -> changed.extension = time);
    }

    /** The number who wait at time 0. Long-run figures do not depend on it. */
    public int initial() {
        return fields.initial;
    }

    /** This queue with so many waiting at time 0. */
    public Queue initial(int count) {
        require(count >= 0 && count <= LARGEST_POPULATION, "initial must be from 0 to " + LARGEST_POPULATION);
        return with(changed -> changed.initial = count);
    }

    /**
     * Customers from outside per unit of time, λ, with those who are lost. For a population, it is the rate if none had
     * to wait.
     */
    public double arrivalRate() {
        if (!hasArrivals()) {
            return 0;
        }
        return population() > 0
                ? population() / (arrivals().mean() + service().mean())
                : meanBatch / arrivals().mean();
    }

    /**
     * The work that arrives per unit of time, ρᵢ. Unless some is lost, it is the share of time spent serving this
     * queue.
     */
    public double load() {
        return hasArrivals() && population() == 0
                ? meanBatch * service().mean() / arrivals().mean()
                : arrivalRate() * service().mean();
    }

    /** The mean number of customers in a batch. */
    public double meanBatch() {
        return meanBatch;
    }

    /** The mean number of others in a customer's own batch. */
    public double batchMates() {
        if (meanBatch == 1) {
            return 0;
        }
        double meanPairs = batchSizes().stream()
                .mapToDouble(size -> size * (size - 1.0))
                .average()
                .orElseThrow();
        return meanPairs / meanBatch;
    }

    /** Whether any rule times its visits. */
    public boolean hasVisitTimes() {
        return minVisit() > 0 || Double.isFinite(maxVisit()) || extension() > 0;
    }

    /** Whether any customers come from outside. */
    public boolean hasArrivals() {
        return !arrivals().equals(NEVER);
    }

    /** Whether some may leave unserved. */
    public boolean losesCustomers() {
        return hasBuffer() || patience().isPresent();
    }

    /** Whether its length stays finite at any load. */
    public boolean isBounded() {
        return losesCustomers() || population() > 0;
    }

    /** Whether every visit is meant to last the same time. */
    public boolean hasFixedGreen() {
        return minVisit() == maxVisit();
    }

    /** Whether the waiting room is limited. */
    public boolean hasBuffer() {
        return buffer() < Integer.MAX_VALUE;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Queue that && name.equals(that.name) && isLike(that);
    }

    /** Whether the two differ in their names alone. */
    boolean isLike(Queue other) {
        return fields.values().equals(other.fields.values());
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, fields.values());
    }

    /** The queue as messages name it. */
    @Override
    public String toString() {
        return "queue " + Spelling.quote(name);
    }

    private Queue with(Consumer<Values> change) {
        Values changed = fields.copy();
        change.accept(changed);
        return new Queue(name, changed);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new BadInputException(rule);
        }
    }
}
