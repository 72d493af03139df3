package org.pollinglab.simulation;

import java.util.stream.IntStream;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.estimator.Interval;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.estimator.TimeAverages;
import org.pollinglab.simulation.path.IdleCycleSkipper;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;
import org.pollinglab.support.Internal;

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
        var engine = new GeneralEngine(
                new RandomStreams(system, ticks, seed), new Recorder(averages, system.totalSwitchover() > 0), false);
        return new Occupancy(averages, averages.take(engine::play, customers, settling));
    }

    /** The share of a server's time spent on serving, in one lane or more. */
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

    /** The mean wait of those who arrive in one slot of the profile, from 0. It is NaN if none do. */
    public Estimate slotWait(int queue, int slot) {
        return Estimate.of(averages.slotWait(queue, slot));
    }

    /** Whether this run's own waits are those of another, within three times the half-width of their difference. */
    @Internal
    public boolean agreesWith(SimulationResult other) {
        return !longEnough
                || IntStream.range(0, averages.queues()).noneMatch(queue -> {
                    Interval own = averages.meanWait(queue);
                    Estimate wait = other.meanWait(queue);
                    return Math.abs(own.value() - wait.value())
                                    > 3 * Math.hypot(own.halfWidth(), wait.halfWidth()) + 0.02 * wait.value()
                            && own.halfWidth() > 0;
                });
    }

    /** False if the run was short for this system, so that its intervals cannot be trusted. */
    public boolean isLongEnough() {
        return longEnough;
    }

    private static final class Recorder implements PathObserver {
        private final TimeAverages averages;
        private final boolean switches;
        private int server;

        Recorder(TimeAverages averages, boolean switches) {
            this.averages = averages;
            this.switches = switches;
        }

        @Override
        public void turnOf(int number) {
            server = number;
        }

        @Override
        public void arrives(int queue, double time) {
            averages.changeLength(queue, time, 1);
        }

        @Override
        public void givesUp(int queue, double arrival, double time) {
            averages.changeLength(queue, time, -1);
        }

        @Override
        public void serves(int queue, double arrival, double start, double length) {
            averages.changeLength(queue, start, -1);
            averages.countWait(queue, arrival, start - arrival);
        }

        @Override
        public void works(double from, double to) {
            averages.spend(server, TimeAverages.Activity.SERVING, from, to);
        }

        @Override
        public void leaves(int queue, double polled, double time) {
            averages.countVisit(queue, time - polled);
        }

        @Override
        public void switches(double start, double length, double mean, double meanSquare) {
            averages.spend(server, TimeAverages.Activity.SWITCHING, start, start + length);
        }

        @Override
        public void rests() {
            averages.skipVisits();
        }

        /** Without switch-over times, the rounds of a server with nothing to do are a rest. */
        @Override
        public void leaps(double start, IdleCycleSkipper.Leap leap) {
            averages.spend(
                    server,
                    switches ? TimeAverages.Activity.SWITCHING : TimeAverages.Activity.IDLE,
                    start,
                    start + leap.length());
            if (leap.length() > 0) {
                averages.skipVisits();
            }
        }
    }
}
