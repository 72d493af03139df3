package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;

/** Adds up a {@link Stretch} by watching a server. */
public final class Ledger implements SamplePath, Witness {
    private final Server server;
    private final Account[] accounts;

    /** Whether the server goes by more than the head of a queue, so that the lags must count customers. */
    private final boolean counts;

    private final boolean sumsWorkload;
    private final double[] meanMoves;
    private final double[] squaredMoves;

    /** The wait of the customer who was last served, and the gap to the next, as blocks of one. */
    private final double[] lastWait = new double[1];

    private final double[] lastGap = new double[1];

    /** The expected lengths of the steps so far, and their sum weighted by the clock. */
    private double expected;

    private double weightedClock;

    private Stretch stretch;
    private WaitListener listener = WaitListener.NOBODY;
    private double polled;
    private double firstArrival;
    private double firstGap;
    private boolean hasServed;

    /** Sums of lags cost time at every service, so they are left out unless somebody needs them. */
    public Ledger(Draws draws, BiFunction<Draws, Witness, Server> engine, boolean sumsLags) {
        PollingSystem system = draws.system();
        double ticks = draws.ticksPerUnit();
        boolean leaps = Leaps.areWorthwhile(system);
        this.counts = !FastEngine.SUPPORTED.cover(system);
        this.accounts = IntStream.range(0, system.size())
                .mapToObj(queue -> new Account(draws, queue, counts, leaps))
                .toArray(Account[]::new);
        this.sumsWorkload = sumsLags && !Stretch.isPaired(accounts.length);
        if (sumsLags && !sumsWorkload) {
            Arrays.stream(accounts).forEach(account -> Arrays.stream(accounts).forEach(account::pairWith));
        }
        this.meanMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().mean() * ticks)
                .toArray();
        this.squaredMoves = system.moves().stream()
                .mapToDouble(move -> move.switchover().secondMoment() * ticks * ticks)
                .toArray();
        this.stretch = new Stretch(accounts.length);
        this.server = engine.apply(draws, this);
    }

    @Override
    public Stretch advance(long customers, WaitListener listener) {
        this.stretch = new Stretch(accounts.length);
        this.listener = listener;
        expected = 0;
        weightedClock = 0;
        stretch.elapsed = server.play(customers);
        for (Account account : accounts) {
            account.close(stretch, expected, weightedClock);
        }
        return stretch;
    }

    @Override
    public void arrives(int queue, double time, int admitted, int lost) {
        if (lost > 0) {
            accounts[queue].lost += lost;
        }
    }

    @Override
    public void polls(int queue, double time) {
        if (!counts) {
            polled = time;
            firstArrival = accounts[queue].head;
            firstGap = firstArrival - accounts[queue].lastServedArrival;
            hasServed = false;
        }
    }

    @Override
    public void looks(int queue, int waiting, double head, double nextArrival) {
        Account account = accounts[queue];
        if (account.bursts != null && hasServed) {
            lastGap[0] = head - account.lastServedArrival;
            account.bursts.add(lastWait, lastGap, 0, 1);
        }
        account.moveHead(counts ? nextArrival - waiting * account.meanGap : head, expected);
    }

    @Override
    public void passes(int queue, double time, double nextArrival) {
        Account account = accounts[queue];

        if (account.spells != null) {
            account.spells.polledEmpty(time);
        }
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        Account account = accounts[queue];
        account.serve(arrival, start, length);
        step(start, account.meanService);
        if (sumsWorkload) {
            for (Account other : accounts) {
                account.workloadAtServices += other.load * (start - other.head);
            }
        }
        listener.waited(queue, start - arrival);
        if (!counts) {
            lastWait[0] = start - arrival;
            hasServed = true;
        }
    }

    @Override
    public void leaves(int queue, double time) {
        Account account = accounts[queue];

        if (account.spells != null && hasServed) {
            account.spells.visited(polled, time, firstArrival, firstGap);
            account.spells.scorePending();
        } else if (account.spells != null) {
            account.spells.polledEmpty(time);
        }
    }

    @Override
    public void switches(int move, double start, double length) {
        addSwitching(start, length, meanMoves[move], squaredMoves[move]);
    }

    @Override
    public void idles(double start, double length) {
        addSwitching(start, length, length, length * length);
    }

    @Override
    public void endsCycle() {
        stretch.cycles++;
    }

    @Override
    public void leaps(double start, Leaps.Leap leap) {
        addSwitching(start, leap.length(), leap.mean(), leap.secondMoment());
    }

    private void addSwitching(double start, double length, double mean, double secondMoment) {
        stretch.addSwitching(length, mean, secondMoment);
        step(start, mean);
    }

    private void step(double start, double mean) {
        expected += mean;
        weightedClock += mean * start;
    }
}
