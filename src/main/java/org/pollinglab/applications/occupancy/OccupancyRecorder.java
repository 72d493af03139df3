package org.pollinglab.applications.occupancy;

import java.util.Arrays;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.PathObserver;
import org.pollinglab.simulation.path.IdleCycleSkipper;

/** Passes a path's events on to its {@link TimeAverages}. */
final class OccupancyRecorder implements PathObserver {
    private final TimeAverages averages;
    private final boolean switches;

    /** Per queue, how many have begun a service whose end is not yet known. */
    private final int[] unfinished;

    /** How long each of those waited, and when that service began. */
    private final double[][] waits;

    private final double[] started;
    private int server;

    OccupancyRecorder(TimeAverages averages, PollingSystem system) {
        this.averages = averages;
        this.switches = system.totalSwitchover() > 0;
        this.unfinished = new int[system.size()];
        this.waits = new double[system.size()][1];
        this.started = new double[system.size()];
    }

    void moveClockBack(double elapsed) {
        Arrays.setAll(started, queue -> started[queue] - elapsed);
    }

    @Override
    public void turnOf(int number) {
        server = number;
    }

    @Override
    public void arrives(int queue, double time) {
        averages.at(queue).arrives(time, true);
    }

    @Override
    public void isTurnedAway(int queue, double time) {
        averages.at(queue).arrives(time, false);
    }

    @Override
    public void givesUp(int queue, double arrival, double time) {
        averages.at(queue).stopsWaiting(time, false);
    }

    @Override
    public void exits(double timeInSystem) {
        averages.countDeparture(unfinished.length, timeInSystem);
    }

    @Override
    public void polls(int queue, double time) {
        averages.countPoll(queue, time);
    }

    @Override
    public void serves(int queue, double arrival, double start, double length) {
        averages.at(queue).stopsWaiting(start, true);
        averages.countWait(queue, arrival, start - arrival);
        if (unfinished[queue] == waits[queue].length) {
            waits[queue] = Arrays.copyOf(waits[queue], 2 * unfinished[queue]);
        }
        waits[queue][unfinished[queue]++] = start - arrival;
        started[queue] = start;
    }

    @Override
    public void works(int queue, double from, double to, boolean finishes) {
        averages.spend(server, TimeAverages.Activity.SERVING, from, to);
        while (finishes && unfinished[queue] > 0) {
            averages.at(queue).willDepart(to);
            averages.countService(queue, waits[queue][--unfinished[queue]], to - started[queue]);
        }
    }

    @Override
    public void leaves(int queue, double polled, long found, double time) {
        averages.countVisit(queue, time - polled);
        averages.at(queue).countVisit(found);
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
