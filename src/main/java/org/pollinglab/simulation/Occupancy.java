package org.pollinglab.simulation;

import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.Server;
import org.pollinglab.simulation.engine.Witness;
import org.pollinglab.simulation.estimator.Census;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.path.Draws;
import org.pollinglab.simulation.path.Leaps;
import org.pollinglab.simulation.path.Ticks;

/** How the server spends its time, and how long the queues are. Queues are given by their position in the system, from 0. */
public final class Occupancy {
    private final Census census;
    private final boolean longEnough;

    private Occupancy(Census census, boolean longEnough) {
        this.census = census;
        this.longEnough = longEnough;
    }

    static Occupancy observe(PollingSystem system, long seed, long customers, Settling settling) {
        double ticks = Ticks.perUnit(system);
        var census = new Census(system, ticks);
        Server server =
                Player.watchable(system, Engine.FAST).server(new Draws(system, ticks, seed), new CensusTaker(census));
        return new Occupancy(census, census.take(server::play, customers, settling));
    }

    /** The share of the time spent on serving. */
    public Estimate serving() {
        return Estimate.of(census.share(Census.Activity.SERVING));
    }

    /** The share of the time spent on switch-overs and set-ups. */
    public Estimate switching() {
        return Estimate.of(census.share(Census.Activity.SWITCHING));
    }

    /** The share of the time that the server stands still with nobody to serve. */
    public Estimate idle() {
        return Estimate.of(census.share(Census.Activity.IDLE));
    }

    /** The mean length of a visit. It is NaN if an idle server goes round too fast for its visits to be counted. */
    public Estimate visitTime(int queue) {
        return Estimate.of(census.visitTime(queue));
    }

    /** The mean time from the start of a visit to that of the next: on a plain route, the cycle time. It may be NaN likewise. */
    public Estimate timeBetweenVisits(int queue) {
        return Estimate.of(census.timeBetweenVisits(queue));
    }

    /** The number waiting that is not exceeded for {@code percent}% of the time. */
    public Estimate queueLength(int queue, double percent) {
        return Estimate.of(census.queueLength(queue, Measure.percentile(percent).percent()));
    }

    /** False if the run was short for this system, so that its intervals cannot be trusted. */
    public boolean isLongEnough() {
        return longEnough;
    }

    private record CensusTaker(Census census) implements Witness {
        @Override
        public void arrives(int queue, double time, int admitted, int lost) {
            census.changeLength(queue, time, admitted);
        }

        @Override
        public void polls(int queue, double time) {
            census.beginVisit(queue, time);
        }

        @Override
        public void serves(int queue, double arrival, double start, double length) {
            census.changeLength(queue, start, -1);
            census.spend(Census.Activity.SERVING, length);
        }

        @Override
        public void leaves(int queue, double time) {
            census.endVisit(queue, time);
        }

        @Override
        public void switches(int move, double start, double length) {
            census.spend(Census.Activity.SWITCHING, length);
        }

        @Override
        public void idles(double start, double length) {
            census.spend(Census.Activity.IDLE, length);
        }

        @Override
        public void leaps(double start, Leaps.Leap leap) {
            census.leap(leap.length());
        }
    }
}
