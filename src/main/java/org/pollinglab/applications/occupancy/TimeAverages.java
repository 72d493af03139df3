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

/** The server's time and the queues' lengths over one run, in subruns. */
public final class TimeAverages {

    /** Batch means gain little from more than about 30 (Schmeiser). */
    private static final int SUBRUNS = 32;

    public enum Activity {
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

        /** Per queue, the times from the start of a visit to that of the next, their squares and their count. */
        final double[][] returns;

        /** Per queue and then for all who leave the system: how many did so late, and how many at all. */
        final double[] late;

        final double[] departed;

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
            returns = new double[queues][3];
            late = new double[queues + 1];
            departed = new double[queues + 1];
        }
    }

    private final PollingSystem system;
    private final double ticksPerUnit;
    private final List<Totals> subruns = new ArrayList<>();
    private final List<QueueCounts> counts;
    private final double[] lastPolled;
    private final double deadline;
    private final TailCheck.Seen drawn;
    private double subrunSize;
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
    public TimeAverages(PollingSystem system, double ticksPerUnit, boolean followsNumberInSystem, double deadline) {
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

    /** The customers that {@link #take} needs for subruns that are surely independent. */
    public static double enoughCustomers(PollingSystem system, Settling settling) {
        return SUBRUNS * 10 * lengthOf(system, 1, settling).relaxation();
    }

    /** Plays a warm-up and the subruns, and says whether those were long enough to be independent. */
    public boolean take(LongToDoubleFunction play, long customers, Settling settling) {
        RunLength length = lengthOf(system, customers, settling);
        relaxation = length.relaxation();
        subrunSize = Math.max(1, length.inWholePasses((double) customers, SUBRUNS) / SUBRUNS);
        playSubrun(play, length.warmUp((double) customers, (double) customers), false);
        IntStream.range(0, SUBRUNS).forEach(any -> playSubrun(play, Math.round(subrunSize), true));
        return length.outlastsStart((double) customers) && subrunSize >= 5 * relaxation;
    }

    /** The random streams of the run must pass through this, for {@link #missedTails}. */
    public RandomStreams.Tap tap() {
        return drawn;
    }

    /** The heavy tails of which the run saw too little, as clauses. */
    public List<String> missedTails() {
        return drawn.missedTails();
    }

    /** Plays as many subruns again. */
    public void takeAsManyAgain(LongToDoubleFunction play) {
        IntStream.range(0, subruns.size()).forEach(any -> playSubrun(play, Math.round(subrunSize), true));
    }

    private static RunLength lengthOf(PollingSystem system, long customers, Settling settling) {
        return RunLength.of(system, SUBRUNS, StoppingRule.ofLength(customers), settling);
    }

    private void playSubrun(LongToDoubleFunction play, long customers, boolean isKept) {
        current = new Totals(system.size(), slots);
        for (long end = served + customers; served < end; ) {
            double elapsed = play.applyAsDouble(Math.min(end - served, Segment.LONGEST));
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
        counts.forEach(queue -> queue.endSubrun(isKept));
        if (isKept) {
            subruns.add(current);
        }
    }

    public QueueCounts at(int queue) {
        return counts.get(queue);
    }

    public void countPoll(int queue, double time) {
        double gap = time - lastPolled[queue];
        lastPolled[queue] = time;
        current.returns[queue][0] += gap;
        current.returns[queue][1] += gap * gap;
        current.returns[queue][2]++;
    }

    public void countVisit(int queue, double length) {
        current.visits[queue]++;
        current.visiting[queue] += length;
    }

    /** The place after the last queue is for the whole way from entry to exit. */
    public void countDeparture(int place, double timeInSystem) {
        current.departed[place]++;
        current.late[place] += timeInSystem > deadline ? 1 : 0;
    }

    public void countWait(int queue, double arrival, double wait) {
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
    public void spend(int server, Activity activity, double from, double to) {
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
    public void skipVisits() {
        hasLeapt = true;
    }

    public Estimate share(Activity activity) {
        return ratio(subrun -> subrun.spent.getOrDefault(activity, 0.0), subrun -> subrun.elapsed * booked.length);
    }

    public Estimate slotWait(int queue, int slot) {
        return ratio(subrun -> subrun.slotWaits[queue][slot], subrun -> subrun.slotCounts[queue][slot])
                .times(1 / ticksPerUnit);
    }

    public int queues() {
        return system.size();
    }

    public Estimate meanWait(int queue) {
        return ratio(subrun -> subrun.waited[queue], subrun -> subrun.served[queue])
                .times(1 / ticksPerUnit);
    }

    public Estimate visitTime(int queue) {
        return perVisit(queue, subrun -> subrun.visiting[queue]);
    }

    public Estimate timeBetweenVisits(int queue) {
        return perVisit(queue, subrun -> subrun.elapsed);
    }

    public Estimate servedPerVisit(int queue) {
        return hasLeapt ? Estimate.UNKNOWN : ratio(subrun -> subrun.served[queue], subrun -> subrun.visits[queue]);
    }

    /** The standard deviation of the time between visits, by the delta method. */
    public Estimate deviationBetweenVisits(int queue) {
        double mean = ratio(subrun -> subrun.returns[queue][0], subrun -> subrun.returns[queue][2])
                .value();
        Estimate variance = ratio(
                subrun -> subrun.returns[queue][1]
                        - mean * (2 * subrun.returns[queue][0] - mean * subrun.returns[queue][2]),
                subrun -> subrun.returns[queue][2]);
        // A fixed cycle leaves only the rounding of those sums.
        double deviation = variance.value() < 1e-10 * mean * mean ? 0 : Math.sqrt(variance.value());
        return hasLeapt
                ? Estimate.UNKNOWN
                : new Estimate(deviation, deviation == 0 ? 0 : variance.halfWidth() / (2 * deviation))
                        .times(1 / ticksPerUnit);
    }

    /** The share of the time that a queue is visited. */
    public Estimate visitedShare(int queue) {
        return ratio(subrun -> subrun.visiting[queue], subrun -> subrun.elapsed);
    }

    /** The share who are late at a queue, or at all together for the place after the last. */
    public Estimate late(int place) {
        boolean isOfAll = place == system.size();
        IntStream pooled = isOfAll && !Feature.THEN.isIn(system) ? IntStream.range(0, place) : IntStream.of(place);
        int[] places = pooled.toArray();
        return Ratio.share(
                each(subrun ->
                        Arrays.stream(places).mapToDouble(at -> subrun.late[at]).sum()),
                each(subrun -> Arrays.stream(places)
                        .mapToDouble(at -> subrun.departed[at])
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
     * Such events come in spells, so a trial is a relaxation time, and holds at least one batch of that queue.
     */
    public double unseen(int queue) {
        double trials = Math.min(
                subruns.size() * subrunSize / relaxation,
                StatUtils.sum(each(subrun -> subrun.served[queue]))
                        / system.queue(queue).meanBatch());
        return system.hasChance() ? Math.min(1, 3 / trials) : 0;
    }

    /** Whether every visit was seen, which is not so where an idle server goes round too fast. */
    public boolean hasAllVisits() {
        return !hasLeapt;
    }

    private Estimate perVisit(int queue, ToDoubleFunction<Totals> time) {
        return hasLeapt
                ? Estimate.UNKNOWN
                : ratio(time, subrun -> subrun.visits[queue]).times(1 / ticksPerUnit);
    }

    private Estimate ratio(ToDoubleFunction<Totals> total, ToDoubleFunction<Totals> count) {
        return Ratio.of(each(total), each(count));
    }

    private double[] each(ToDoubleFunction<Totals> figure) {
        return subruns.stream().mapToDouble(figure).toArray();
    }
}
