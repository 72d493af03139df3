package org.pollinglab.simulation;

import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.estimator.TimeAverages;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;

/** How the server spends its time, and how long the queues are. Queues are given by their position in the system, from 0. */
public final class Occupancy {
    private final TimeAverages averages;
    private final boolean longEnough;

    private Occupancy(TimeAverages averages, boolean longEnough) {
        this.averages = averages;
        this.longEnough = longEnough;
    }

    static Occupancy observe(PollingSystem system, long seed, long customers, Settling settling) {
        double ticks = Ticks.perUnit(system);
        var averages = new TimeAverages(system, ticks);
        var engine = new GeneralEngine(new RandomStreams(system, ticks, seed), new Recorder(averages), false);
        return new Occupancy(averages, averages.take(engine::play, customers, settling));
    }

    /** The share of the time spent on serving. */
    public Estimate serving() {
        return Estimate.of(averages.share(TimeAverages.Activity.SERVING));
    }

    /** The share of the time spent on switch-overs and set-ups. */
    public Estimate switching() {
        return Estimate.of(averages.share(TimeAverages.Activity.SWITCHING));
    }

    /** The share of the time that the server stands still with nobody to serve. */
    public Estimate idle() {
        return Estimate.of(averages.share(TimeAverages.Activity.IDLE));
    }

    /** The mean length of a visit. It is NaN if an idle server goes round too fast for its visits to be counted. */
    public Estimate visitTime(int queue) {
        return Estimate.of(averages.visitTime(queue));
    }

    /** The mean time from the start of a visit to that of the next: on a plain route, the cycle time. It may be NaN likewise. */
    public Estimate timeBetweenVisits(int queue) {
        return Estimate.of(averages.timeBetweenVisits(queue));
    }

    /** The number waiting that is not exceeded for {@code percent}% of the time. */
    public Estimate queueLength(int queue, double percent) {
        return Estimate.of(
                averages.queueLength(queue, Measure.percentile(percent).percent()));
    }

    /** False if the run was short for this system, so that its intervals cannot be trusted. */
    public boolean isLongEnough() {
        return longEnough;
    }

    private record Recorder(TimeAverages averages) implements PathObserver {
        @Override
        public void arrives(int queue, double time) {
            averages.changeLength(queue, time, 1);
        }

        @Override
        public void polls(int queue, double time) {
            averages.beginVisit(queue, time);
        }

        @Override
        public void serves(int queue, double arrival, double start, double length) {
            averages.changeLength(queue, start, -1);
            averages.spend(TimeAverages.Activity.SERVING, length);
        }

        @Override
        public void leaves(int queue, double time) {
            averages.endVisit(queue, time);
        }

        @Override
        public void switches(int move, double start, double length) {
            averages.spend(TimeAverages.Activity.SWITCHING, length);
        }

        @Override
        public void idles(double start, double length) {
            averages.spend(TimeAverages.Activity.IDLE, length);
        }

        @Override
        public void rests() {
            averages.leap(Double.MIN_VALUE);
        }

        @Override
        public void leaps(double start, IdleCycleSkipper.Leap leap) {
            averages.leap(leap.length());
        }
    }
}
