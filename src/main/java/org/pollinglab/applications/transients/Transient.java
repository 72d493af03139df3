package org.pollinglab.applications.transients;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationSettings;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.StudentT;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/**
 * The course of a system from its own start, by independent replications. Queues and times are given by their positions, from 0.
 *
 * <p>An event that none of n replications has seen may still have a probability of 3/n, by the rule of three. So the half-width of
 * a mean number waiting is that of its t-interval plus 3J/n, where J is the jump that one such event could make. A run that has
 * seen no spread has therefore not reached its precision.
 */
public final class Transient {
    /** In customers, which take about ten seconds. */
    static final long BUDGET = 100_000_000;

    /** Replications come in groups, which the threads share. Fewer than two groups would give no interval to trust. */
    private static final int GROUP = 100;

    /** Setting up a replication costs as much as so many customers, per queue. */
    private static final int SETTING_UP = 300;

    /** The replications grow by at most this factor between two looks at the precision, since an early look can be far off. */
    private static final double MOST_GROWTH = 4;

    /** The state is read this share after its time, so that an event at that very time counts however the clock was rounded. */
    private static final double JUST_AFTER = 1e-9;

    private static final double MOST_CUSTOMERS_IN_ONE = 3e6;
    private static final long MOST_MOVES_IN_ONE = 10_000_000;

    /** The queues times the times. A group of replications holds all of them at once. */
    private static final int MOST_FIGURES = 100_000;

    /** What one replication saw, laid out as the {@link #figures} are. */
    private static final class Replication implements PathObserver {
        final double[][] seen;
        long moves;

        private final double ticks;
        private final int cleared;
        private final int[] waiting;
        private double start = Double.NaN;

        Replication(int queues, int times, double ticks) {
            this.seen = new double[queues][times + 1];
            this.ticks = ticks;
            this.cleared = times;
            this.waiting = new int[queues];
            Arrays.stream(seen).forEach(row -> row[cleared] = Double.NaN);
        }

        @Override
        public void serves(int queue, double arrival, double start, double length) {
            this.start = start;
        }

        @Override
        public void arrives(int queue, double time) {
            waiting[queue]++;
        }

        @Override
        public void givesUp(int queue, double arrival, double time) {
            waiting[queue]--;
            noteIfEmpty(queue, time);
        }

        /** A change that follows no service has no start, and so clears nothing. */
        @Override
        public void changes(int queue, int count, double head, double nextArrival) {
            waiting[queue] = count;
            noteIfEmpty(queue, start);
            start = Double.NaN;
        }

        private void noteIfEmpty(int queue, double time) {
            if (waiting[queue] == 0 && Double.isNaN(seen[queue][cleared])) {
                seen[queue][cleared] = time / ticks;
            }
        }

        @Override
        public void switches(double start, double length, double mean, double meanSquare) {
            if (++moves > MOST_MOVES_IN_ONE) {
                throw new BadInputException("the server moves more often by then than the limit of "
                        + Digits.count(MOST_MOVES_IN_ONE)
                        + " times in a replication; look at earlier times, or give very short switch-overs as 0");
            }
        }
    }

    private final PollingSystem system;
    private final double[] times;

    /** By queue, and then by time. After the last time comes when the queue was first empty, of the replications in which it was. */
    private final SummaryStatistics[][] figures;

    /** The largest batch of arrivals at any queue. */
    private final int largestBatch;

    private final boolean hasChance;
    private final boolean isPrecise;

    /** It goes on until every half-width is the given share of the largest mean, or for about so many customers. */
    private Transient(
            PollingSystem system,
            double[] times,
            long seed,
            double precision,
            long customers,
            boolean isFixed,
            int threads,
            ProgressListener progress) {
        long count = (long) system.size() * times.length;
        if (count > MOST_FIGURES) {
            throw new BadInputException(Digits.count(system.size()) + " queues at " + Digits.count(times.length)
                    + " times are more than the limit of " + Digits.count(MOST_FIGURES) + " figures; give fewer times");
        }
        this.system = system;
        this.times = times.clone();
        this.hasChance = system.hasChance();
        this.largestBatch = system.queues().stream()
                .mapToInt(queue -> Collections.max(queue.batchSizes()))
                .max()
                .orElseThrow();
        this.figures = Stream.generate(() -> Stream.generate(SummaryStatistics::new)
                        .limit(times.length + 1L)
                        .toArray(SummaryStatistics[]::new))
                .limit(system.size())
                .toArray(SummaryStatistics[][]::new);
        double each = system.arrivalRate() * times[times.length - 1]
                + system.queues().stream().mapToDouble(Queue::initial).sum();
        if (each > MOST_CUSTOMERS_IN_ONE) {
            throw new BadInputException("about " + Digits.count((long) Digits.rounded(each, 2))
                    + " customers come by then, and a replication holds at most "
                    + Digits.count((long) MOST_CUSTOMERS_IN_ONE));
        }
        double moves = (double) play(Seeds.derive(seed, 0)).moves;
        // A move of the server, and a figure, each cost about as much as a customer.
        double overhead = isFixed ? 1 : SETTING_UP * system.size() + moves + (double) count;
        long most = (long) Math.max(GROUP / 2.0, (double) customers / (each + overhead));
        try {
            for (long wanted = Math.min(most, 2 * GROUP); replications() < wanted; ) {
                progress.expects(each * (double) (wanted - replications()), false);
                while (replications() < wanted) {
                    Parallel.map(
                                    LongStream.range(replications(), Math.min(wanted, replications() + GROUP))
                                            .boxed()
                                            .toList(),
                                    threads,
                                    number -> play(Seeds.derive(seed, number)).seen)
                            .forEach(this::add);
                    progress.served((long) (GROUP * each));
                }
                wanted = isFixed ? most : Math.min(most, needed(precision));
            }
        } finally {
            progress.ended();
        }
        this.isPrecise = isFixed || precision() <= precision;
    }

    public PollingSystem system() {
        return system;
    }

    public double[] times() {
        return times.clone();
    }

    public long replications() {
        return figures[0][0].getN();
    }

    /** False if it ran out of customers first. */
    public boolean isPrecise() {
        return isPrecise;
    }

    /** The mean number waiting. */
    public Estimate queueLength(int queue, int time) {
        Estimate seen = mean(figures[queue][time]);
        return new Estimate(seen.value(), seen.halfWidth() + 3 * unseenJump(queue, time) / (double) replications());
    }

    /** A batch may come. Where all replications agree, a rare stoppage could also hold up all who have come to the queue by then. */
    private double unseenJump(int queue, int time) {
        if (!hasChance || times[time] == 0) {
            return 0;
        }
        if (figures[queue][time].getMin() < figures[queue][time].getMax()) {
            return largestBatch;
        }
        double come = system.queue(queue).initial() + system.arrivalRate(queue) * times[time];
        return Math.min(system.queue(queue).buffer(), largestBatch + come);
    }

    /** The largest half-width, as a share of the largest mean number waiting, or of one customer if every mean is below that. */
    public double precision() {
        double widest = 0;
        double longest = 1;
        for (int queue = 0; queue < system.size(); queue++) {
            for (int time = 0; time < times.length; time++) {
                Estimate length = queueLength(queue, time);
                widest = Math.max(widest, length.halfWidth());
                longest = Math.max(longest, length.value());
            }
        }
        return widest / longest;
    }

    /** The share of the replications in which the queue has been empty by the last time, since its customers were served or gave up. */
    public double shareCleared(int queue) {
        return (double) figures[queue][times.length].getN() / (double) replications();
    }

    /** The mean time at which it first was, in those replications. */
    public Estimate timeToClear(int queue) {
        return mean(figures[queue][times.length]);
    }

    private Replication play(long seed) {
        double ticks = Ticks.perUnit(system);
        var observer = new Replication(system.size(), times.length, ticks);
        var engine = new GeneralEngine(new RandomStreams(system, ticks, seed), observer, false);
        IntStream.range(0, system.size())
                .forEach(queue -> engine.startWith(queue, system.queue(queue).initial(), 0));
        for (int time = 0; time < times.length; time++) {
            // At time 0 itself the server has yet to take anybody.
            engine.playTo(times[time] == 0 ? -Double.MIN_VALUE : times[time] * ticks * (1 + JUST_AFTER));
            for (int queue = 0; queue < system.size(); queue++) {
                observer.seen[queue][time] = engine.waiting(queue);
            }
        }
        return observer;
    }

    private void add(double[][] seen) {
        for (int queue = 0; queue < seen.length; queue++) {
            for (int time = 0; time <= times.length; time++) {
                if (!Double.isNaN(seen[queue][time])) {
                    figures[queue][time].addValue(seen[queue][time]);
                }
            }
        }
    }

    /** The replications in all after which to look at the precision again, or the present number if it is reached. */
    private long needed(double wanted) {
        double shortfall = precision() / wanted;
        if (shortfall <= 1) {
            return replications();
        }
        return (long) ((double) replications() * Math.min(MOST_GROWTH, 1.1 * shortfall * shortfall));
    }

    private static Estimate mean(SummaryStatistics values) {
        return new Estimate(
                values.getMean(),
                values.getN() < 2
                        ? Double.POSITIVE_INFINITY
                        : StudentT.criticalValue((int) Math.min(10_000, values.getN() - 1))
                                * values.getStandardDeviation()
                                / Math.sqrt((double) values.getN()));
    }

    /** The mean numbers waiting at these times, which rise, from the system's own start. The system may be unstable. */
    public static Transient of(Simulation simulation, double[] times) {
        SimulationSettings settings = simulation.settings();
        boolean isFixed = settings.customers() > 0;
        long most = settings.isBudgeted() ? Math.min(settings.mostCustomers(), BUDGET) : settings.mostCustomers();
        return new Transient(
                simulation.withPolicy(),
                times,
                settings.seed(),
                settings.precision(),
                isFixed ? settings.customers() : most,
                isFixed,
                settings.threads(),
                settings.progress());
    }
}
