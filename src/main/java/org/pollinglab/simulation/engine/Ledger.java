package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.EmptySpells;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.SamplePath;
import org.pollinglab.simulation.path.Stretch;
import org.pollinglab.simulation.path.WaitListener;

/** Adds up a {@link Stretch} by watching the event engine. Each sum is written as its definition. */
public final class Ledger implements SamplePath, Witness {
    private final PollingSystem system;
    private final double ticks;
    private final EventEngine engine;
    private final @Nullable EmptySpells[] spells;
    private final double[] lastServedArrival;

    private Stretch stretch;
    private WaitListener listener = WaitListener.NOBODY;
    private double polled;
    private double firstArrival;
    private double firstGap;
    private boolean hasServed;

    public Ledger(Draws draws) {
        this.system = draws.system();
        this.ticks = draws.ticksPerUnit();
        this.spells = new EmptySpells[system.size()];
        boolean leaps = Leaps.areWorthwhile(system);
        for (int queue = 0; queue < spells.length; queue++) {
            spells[queue] = EmptySpells.of(draws, queue, leaps);
        }
        this.lastServedArrival = new double[system.size()];
        this.stretch = new Stretch(system.size());
        this.engine = new EventEngine(draws, this);
    }

    @Override
    public Stretch advance(long customers, WaitListener listener) {
        this.stretch = new Stretch(system.size());
        this.listener = listener;
        Arrays.setAll(stretch.lagChange, engine::head);
        stretch.elapsed = engine.play(customers);
        for (int k = 0; k < system.size(); k++) {
            EmptySpells followed = spells[k];
            if (followed != null) {
                followed.close(stretch, k);
            }
            lastServedArrival[k] -= stretch.elapsed;
            stretch.lagChange[k] -= engine.head(k);
        }
        return stretch;
    }

    @Override
    public void polls(int queue, double time) {
        polled = time;
        firstArrival = engine.head(queue);
        firstGap = firstArrival - lastServedArrival[queue];
        hasServed = false;
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        stretch.served[queue]++;
        stretch.waited[queue] += start - arrival;
        stretch.busy[queue] += length;
        for (int k = 0; k < system.size(); k++) {
            double lag = start - engine.head(k);
            stretch.weightedLag[k] += system.queue(queue).service().mean() * ticks * lag;
            if (Stretch.isPaired(system.size())) {
                stretch.lagAtServices[queue][k] += lag;
            } else {
                stretch.workloadAtServices[queue] += system.queue(k).load() * lag;
            }
        }
        listener.waited(queue, start - arrival);
        lastServedArrival[queue] = arrival;
        hasServed = true;
    }

    @Override
    public void switches(int leg, double start, double length) {
        EmptySpells followed = spells[system.legs().get(leg).queue()];
        if (followed != null && hasServed) {
            followed.visited(polled, start, firstArrival, firstGap);
            followed.scorePending();
        } else if (followed != null) {
            followed.polledEmpty(start);
        }
        Distribution times = system.legs().get(leg).switchover();
        addSwitching(start, length, times.mean() * ticks, times.secondMoment() * ticks * ticks);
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
        for (int k = 0; k < system.size(); k++) {
            stretch.weightedLag[k] += mean * (start - engine.head(k));
        }
    }
}
