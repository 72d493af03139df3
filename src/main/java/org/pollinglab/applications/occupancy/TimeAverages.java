package org.pollinglab.applications.occupancy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.estimator.RunLength;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.estimator.StoppingRule;
import org.pollinglab.simulation.estimator.TailCheck;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;

/**
 * The server's time and the queues' lengths over one run, by the method of batch means. The run is cut into batches with equal numbers of
 * customers. Each figure is a {@link Ratio} of two totals, whose interval comes from their spread over the batches.
 */
final class TimeAverages {

    /** Batch means gain little from more than about 30 (Schmeiser). */
    private static final int BATCHES = 32;

    enum Activity {
        SERVING,
        SWITCHING,
        IDLE
    }

    private static final class Totals {
        final Map<Activity, Double> spent = new EnumMap<>(Activity.class);
        final double[] waited;
        final double[] served;
        final double[] visits;
        final double[] visiting;

        /** Per queue, the times from the start of a visit to that of the next: their sum, that of their squares, and their count. */
        final double[] cycleTimes;

        final double[] cycleSquares;
        final double[] cycles;

        /** Per queue and then for all who leave the system: how many did so late, and how many at all. */
        final double[] late;

        final double[] departed;

        /** Per queue, the times from the start of a service to its end, of those who departed. */
        final double[] inService;

        /** Per queue and slot of arrival, the waits and their count. */
        final double[][] slotWaits;

        final double[][] slotCounts;

        double elapsed;

        Totals(int queues, int slots) {
            slotWaits = new double[queues][slots];
            slotCounts = new double[queues][slots];

            waited = new double[queues];
            served = new double[queues];
            visits = new double[queues];
            visiting = new double[queues];
            cycleTimes = new double[queues];
            cycleSquares = new double[queues];
            cycles = new double[queues];
            late = new double[queues + 1];
            departed = new double[queues + 1];
            inService = new double[queues];
        }
    }

    private final PollingSystem system;
    private final double ticksPerUnit;
    private final List<Totals> batches = new ArrayList<>();
    private final List<QueueCounts> counts;
    private final double[] lastPolled;
    private final double deadline;
    private final TailCheck.Seen drawn;
    private double batchSize;
    private double relaxation;
    private Totals current;
    private final int slots;
    private final double period;

    /** Per server, up to when its time is booked. */
    private final double[] booked;

    private double timeInPeriod;
    private long served;
    private boolean hasLeapt;

    /** It counts those in service too if asked, and those whose time in the system exceeds the deadline. */
    TimeAverages(PollingSystem system, double ticksPerUnit, boolean followsNumberInSystem, double deadline) {
        this.system = system;
        this.ticksPerUnit = ticksPerUnit;
        this.counts = Stream.generate(() -> new QueueCounts(followsNumberInSystem))
                .limit(system.size())
                .toList();
        this.drawn = TailCheck.ofShares(system, ticksPerUnit).new Seen();
        this.lastPolled = new double[system.size()];
        // Three services of 0.1 keep a deadline of 0.3, whatever rounding makes of their sum.
        this.deadline = deadline * ticksPerUnit * (1 + 1e-8);
        this.slots = system.profile().map(profile -> profile.factors().size()).orElse(0);
        this.period = system.profile().map(Profile::period).orElse(0.0) * ticksPerUnit;
        this.booked = new double[system.routing().servers()];
        this.current = new Totals(system.size(), slots);
    }

    /** The customers that {@link #take} needs for batches that are surely independent. */
    static double enoughCustomers(PollingSystem system, Settling settling) {
        return BATCHES * 10 * lengthOf(system, 1, settling).relaxation();
    }

    /** Simulates a warm-up and the batches, and says whether those were long enough to be independent. */
    boolean take(LongToDoubleFunction advance, long customers, Settling settling) {
        RunLength length = lengthOf(system, customers, settling);
        relaxation = length.relaxation();
        batchSize = Math.max(1, length.inWholePasses((double) customers, BATCHES) / BATCHES);
        simulateBatch(advance, length.warmUp((double) customers, (double) customers), false);
        simulateBatches(advance, BATCHES);
        return length.outlastsStart((double) customers) && batchSize >= 5 * relaxation;
    }

    /** The random streams of the run must pass through this, for {@link #missedTails}. */
    RandomStreams.Tap tap() {
        return drawn;
    }

    /** The heavy tails of which the run saw too little, as clauses. */
    List<String> missedTails() {
        return drawn.missedTails();
    }

    /** Simulates as many batches again. */
    void takeAsManyAgain(LongToDoubleFunction advance) {
        simulateBatches(advance, batches.size());
    }

    private void simulateBatches(LongToDoubleFunction advance, int count) {
        for (int batch = 0; batch < count; batch++) {
            simulateBatch(advance, Math.round(batchSize), true);
        }
    }

    private static RunLength lengthOf(PollingSystem system, long customers, Settling settling) {
        return RunLength.of(system, BATCHES, StoppingRule.ofLength(customers), settling);
    }

    private void simulateBatch(LongToDoubleFunction advance, long customers, boolean isKept) {
        current = new Totals(system.size(), slots);
        for (long end = served + customers; served < end; ) {
            double elapsed = advance.applyAsDouble(Math.min(end - served, Segment.LONGEST));
            for (int queue = 0; queue < lastPolled.length; queue++) {
                counts.get(queue).moveClockBack(elapsed);
                lastPolled[queue] -= elapsed;
            }
            for (int server = 0; server < booked.length; server++) {
                spend(server, Activity.IDLE, elapsed, elapsed);
                booked[server] -= elapsed;
            }
            timeInPeriod = slots == 0 ? 0 : (timeInPeriod + elapsed) % period;
            current.elapsed += elapsed;
        }
        counts.forEach(queue -> queue.endBatch(isKept));
        if (isKept) {
            batches.add(current);
        }
    }

    QueueCounts at(int queue) {
        return counts.get(queue);
    }

    void countPoll(int queue, double time) {
        double sinceLast = time - lastPolled[queue];
        lastPolled[queue] = time;
        current.cycleTimes[queue] += sinceLast;
        current.cycleSquares[queue] += sinceLast * sinceLast;
        current.cycles[queue]++;
    }

    void countVisit(int queue, double length) {
        current.visits[queue]++;
        current.visiting[queue] += length;
    }

    /** The place after the last queue is for the whole way from entry to exit. */
    void countDeparture(int place, double timeInSystem) {
        current.departed[place]++;
        current.late[place] += timeInSystem > deadline ? 1 : 0;
    }

    void countService(int queue, double wait, double timeInService) {
        current.inService[queue] += timeInService;
        countDeparture(queue, wait + timeInService);
    }

    void countWait(int queue, double arrival, double wait) {
        served++;
        current.waited[queue] += wait;
        current.served[queue]++;
        if (slots > 0) {
            int slot = Math.floorMod((long) Math.floor((timeInPeriod + arrival) / period * slots + 1e-9), slots);
            current.slotWaits[queue][slot] += wait;
            current.slotCounts[queue][slot]++;
        }
    }

    /** Time that is booked already, as by another lane, counts once. Time before {@code from} that nothing has booked was idle. */
    void spend(int server, Activity activity, double from, double to) {
        if (from > booked[server]) {
            current.spent.merge(Activity.IDLE, from - booked[server], Double::sum);
            booked[server] = from;
        }
        if (to > booked[server]) {
            current.spent.merge(activity, to - booked[server], Double::sum);
            booked[server] = to;
        }
    }

    /** The server has made visits that were not counted. */
    void skipVisits() {
        hasLeapt = true;
    }

    Estimate share(Activity activity) {
        return ratio(batch -> batch.spent.getOrDefault(activity, 0.0), batch -> batch.elapsed * booked.length);
    }

    Estimate slotWait(int queue, int slot) {
        return ratio(batch -> batch.slotWaits[queue][slot], batch -> batch.slotCounts[queue][slot])
                .times(1 / ticksPerUnit);
    }

    int queues() {
        return system.size();
    }

    Estimate meanWait(int queue) {
        return ratio(batch -> batch.waited[queue], batch -> batch.served[queue]).times(1 / ticksPerUnit);
    }

    Estimate timeInService(int queue) {
        return ratio(batch -> batch.inService[queue], batch -> batch.departed[queue])
                .times(1 / ticksPerUnit);
    }

    Estimate visitTime(int queue) {
        return perVisit(queue, batch -> batch.visiting[queue]);
    }

    Estimate timeBetweenVisits(int queue) {
        return perVisit(queue, batch -> batch.elapsed);
    }

    Estimate servedPerVisit(int queue) {
        return hasLeapt ? Estimate.UNKNOWN : ratio(batch -> batch.served[queue], batch -> batch.visits[queue]);
    }

    /** The standard deviation of the time between visits, by the delta method. */
    Estimate deviationBetweenVisits(int queue) {
        if (hasLeapt) {
            return Estimate.UNKNOWN;
        }
        double mean = ratio(batch -> batch.cycleTimes[queue], batch -> batch.cycles[queue])
                .value();
        Estimate variance = ratio(
                batch -> batch.cycleSquares[queue] - mean * (2 * batch.cycleTimes[queue] - mean * batch.cycles[queue]),
                batch -> batch.cycles[queue]);
        // A fixed cycle leaves only the rounding of those sums.
        double deviation = variance.value() < 1e-10 * mean * mean ? 0 : Math.sqrt(variance.value());
        return new Estimate(deviation, deviation == 0 ? 0 : variance.halfWidth() / (2 * deviation))
                .times(1 / ticksPerUnit);
    }

    /** The share of the time that a queue is visited. */
    Estimate visitedShare(int queue) {
        return ratio(batch -> batch.visiting[queue], batch -> batch.elapsed);
    }

    /** The share who are late at a queue, or at all together for the place after the last. */
    Estimate late(int place) {
        boolean isOfAll = place == system.size();
        IntStream pooled = isOfAll && !Feature.THEN.isIn(system) ? IntStream.range(0, place) : IntStream.of(place);
        int[] places = pooled.toArray();
        return Ratio.share(
                each(batch ->
                        Arrays.stream(places).mapToDouble(at -> batch.late[at]).sum()),
                each(batch -> Arrays.stream(places)
                        .mapToDouble(at -> batch.departed[at])
                        .sum()),
                isOfAll
                        ? IntStream.range(0, place)
                                .mapToDouble(this::unseen)
                                .min()
                                .orElseThrow()
                        : unseen(place));
    }

    /**
     * The largest probability of an event that the run may have missed at a queue. By the rule of three it is 3/n for n independent trials.
     * Such events come in spells, so a trial is a relaxation time, and holds at least one arrival, or group of arrivals, at that queue.
     */
    double unseen(int queue) {
        double trials = Math.min(
                batches.size() * batchSize / relaxation,
                StatUtils.sum(each(batch -> batch.served[queue]))
                        / system.queue(queue).meanBatch());
        return system.isRandom() ? Math.min(1, 3 / trials) : 0;
    }

    /** Whether every visit was seen, which is not so where an idle server goes round too fast. */
    boolean hasAllVisits() {
        return !hasLeapt;
    }

    private Estimate perVisit(int queue, ToDoubleFunction<Totals> time) {
        return hasLeapt
                ? Estimate.UNKNOWN
                : ratio(time, batch -> batch.visits[queue]).times(1 / ticksPerUnit);
    }

    private Estimate ratio(ToDoubleFunction<Totals> total, ToDoubleFunction<Totals> count) {
        return Ratio.of(each(total), each(count));
    }

    private double[] each(ToDoubleFunction<Totals> figure) {
        return batches.stream().mapToDouble(figure).toArray();
    }
}
