package org.pollinglab.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.estimator.Interval;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/** The course of a system from its own start, by independent replications. Queues and times are given by their positions, from 0. */
@Internal
public final class Transient {
    /** In customers, which take about ten seconds. */
    static final long BUDGET = 100_000_000;

    /** Replications come in groups, which the threads share. Fewer than two groups would give no interval to trust. */
    private static final int GROUP = 100;

    /** Setting up a replication costs as much as so many customers, per queue. */
    private static final int SETTING_UP = 300;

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
        private double start = Double.NaN;

        Replication(int queues, int times, double ticks) {
            this.seen = new double[queues][times + 1];
            this.ticks = ticks;
            this.cleared = times;
            Arrays.stream(seen).forEach(row -> row[cleared] = Double.NaN);
        }

        @Override
        public void serves(int queue, double arrival, double start, double length) {
            this.start = start;
        }

        @Override
        public void changes(int queue, int waiting, double head, double nextArrival) {
            if (waiting == 0 && Double.isNaN(seen[queue][cleared])) {
                seen[queue][cleared] = start / ticks;
            }
            start = Double.NaN;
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

    private final boolean isPrecise;

    /** It goes on until every half-width is the given share of the largest mean, or for about so many customers. */
    Transient(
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
                wanted = isFixed
                        ? most
                        : (long) Math.min(
                                (double) most,
                                (double) wanted
                                        * (shortfall(precision) > 1 ? 1.1 * Math.pow(shortfall(precision), 2) : 1));
            }
        } finally {
            progress.ended();
        }
        this.isPrecise = isFixed || shortfall(precision) <= 1;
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
        return mean(figures[queue][time]);
    }

    /** The share of the replications in which a service left nobody waiting at the queue by the last time. */
    public double shareCleared(int queue) {
        return (double) figures[queue][times.length].getN() / (double) replications();
    }

    /** The mean time of that service, in those replications. */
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
            engine.playTo(times[time] == 0 ? -Double.MIN_VALUE : Ticks.snap(times[time] * ticks));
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

    /** The largest half-width over what it should be. */
    private double shortfall(double precision) {
        List<Estimate> all = Arrays.stream(figures)
                .flatMap(row -> Arrays.stream(row, 0, times.length))
                .map(Transient::mean)
                .toList();
        return all.stream().mapToDouble(Estimate::halfWidth).max().orElseThrow()
                / (precision
                        * Math.max(
                                1,
                                all.stream().mapToDouble(Estimate::value).max().orElseThrow()));
    }

    private static Estimate mean(SummaryStatistics values) {
        return new Estimate(
                values.getMean(),
                values.getN() < 2
                        ? Double.POSITIVE_INFINITY
                        : Interval.criticalValue((int) Math.min(10_000, values.getN() - 1))
                                * values.getStandardDeviation()
                                / Math.sqrt((double) values.getN()));
    }
}
