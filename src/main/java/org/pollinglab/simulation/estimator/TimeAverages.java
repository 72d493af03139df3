package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Profile;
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

        /** Per queue, the time spent at each length. */
        final double[][] atLength;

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
            atLength = new double[queues][4];
        }
    }

    private final PollingSystem system;
    private final double ticksPerUnit;
    private final List<Totals> subruns = new ArrayList<>();
    private final int[] lengths;
    private final double[] changed;
    private Totals current;
    private final int slots;
    private final double period;

    /** Per server, up to when its time is booked. */
    private final double[] booked;

    private double timeInPeriod;
    private long served;
    private boolean hasLeapt;

    public TimeAverages(PollingSystem system, double ticksPerUnit) {
        this.system = system;
        this.ticksPerUnit = ticksPerUnit;
        this.lengths = new int[system.size()];
        this.changed = new double[system.size()];
        this.slots = system.profile().map(profile -> profile.factors().size()).orElse(0);
        this.period = system.profile().map(Profile::period).orElse(0.0) * ticksPerUnit;
        this.booked = new double[system.routing().servers()];
        this.current = new Totals(system.size(), slots);
    }

    /** Plays a warm-up and the subruns, and says whether those were long enough to be independent. */
    public boolean take(LongToDoubleFunction play, long customers, Settling settling) {
        RunLength length = RunLength.of(
                system, SUBRUNS, new StoppingRule(0, false, List.of(), 0, customers, customers, false), settling);
        double size = Math.max(1, length.inWholePasses((double) customers, SUBRUNS) / SUBRUNS);
        for (int subrun = -1; subrun < SUBRUNS; subrun++) {
            current = new Totals(system.size(), slots);
            for (long end = served
                            + (subrun < 0 ? length.warmUp((double) customers, (double) customers) : Math.round(size));
                    served < end; ) {
                double elapsed = play.applyAsDouble(Math.min(end - served, Segment.LONGEST));
                for (int queue = 0; queue < lengths.length; queue++) {
                    changeLength(queue, elapsed, 0);
                    changed[queue] = 0;
                }
                for (int server = 0; server < booked.length; server++) {
                    spend(server, Activity.IDLE, elapsed, elapsed);
                    booked[server] -= elapsed;
                }
                timeInPeriod = slots == 0 ? 0 : (timeInPeriod + elapsed) % period;
                current.elapsed += elapsed;
            }
            subruns.add(current);
        }
        subruns.remove(0);
        return length.outlastsStart((double) customers) && size >= 5 * length.relaxation();
    }

    public void changeLength(int queue, double time, int change) {
        if (lengths[queue] >= current.atLength[queue].length) {
            current.atLength[queue] = Arrays.copyOf(current.atLength[queue], 2 * lengths[queue]);
        }
        current.atLength[queue][lengths[queue]] += time - changed[queue];
        changed[queue] = time;
        lengths[queue] += change;
    }

    public void countVisit(int queue, double length) {
        current.visits[queue]++;
        current.visiting[queue] += length;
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

    public Interval share(Activity activity) {
        return ratio(subrun -> subrun.spent.getOrDefault(activity, 0.0), subrun -> subrun.elapsed * booked.length);
    }

    public Interval slotWait(int queue, int slot) {
        return ratio(subrun -> subrun.slotWaits[queue][slot], subrun -> subrun.slotCounts[queue][slot])
                .times(1 / ticksPerUnit);
    }

    public int queues() {
        return system.size();
    }

    public Interval meanWait(int queue) {
        return ratio(subrun -> subrun.waited[queue], subrun -> subrun.served[queue])
                .times(1 / ticksPerUnit);
    }

    public Interval visitTime(int queue) {
        return perVisit(queue, subrun -> subrun.visiting[queue]);
    }

    public Interval timeBetweenVisits(int queue) {
        return perVisit(queue, subrun -> subrun.elapsed);
    }

    /** The half-width reaches to the furthest length whose share of the time could be the one asked for. */
    public Interval queueLength(int queue, double percent) {
        double[] elapsed =
                subruns.stream().mapToDouble(subrun -> subrun.elapsed).toArray();
        double[] upTo = new double[subruns.size()];
        int lowest = -1;
        int value = -1;
        for (int length = 0; ; length++) {
            for (int subrun = 0; subrun < upTo.length; subrun++) {
                double[] times = subruns.get(subrun).atLength[queue];
                upTo[subrun] += length < times.length ? times[length] : 0;
            }
            double beyond = StatUtils.sum(upTo) / StatUtils.sum(elapsed) - percent / 100 * (1 - 1e-9);
            double doubt = Ratio.halfWidth(upTo, elapsed);
            lowest = lowest < 0 && beyond + doubt >= 0 ? length : lowest;
            value = value < 0 && beyond >= 0 ? length : value;
            if (beyond - doubt >= 0) {
                return new Interval(value, Math.max(length - value, value - lowest));
            }
        }
    }

    private Interval perVisit(int queue, ToDoubleFunction<Totals> time) {
        return hasLeapt
                ? new Interval(Double.NaN, Double.NaN)
                : ratio(time, subrun -> subrun.visits[queue]).times(1 / ticksPerUnit);
    }

    private Interval ratio(ToDoubleFunction<Totals> total, ToDoubleFunction<Totals> count) {
        double[] totals = subruns.stream().mapToDouble(total).toArray();
        double[] counts = subruns.stream().mapToDouble(count).toArray();
        return new Interval(StatUtils.sum(totals) / StatUtils.sum(counts), Ratio.halfWidth(totals, counts));
    }
}
