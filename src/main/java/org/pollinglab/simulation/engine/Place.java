package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Stop;
import org.pollinglab.policy.VisitRule.Step;

/**
 * A stop of one server's route, and how its queues share that server. Most stops have one queue, whose {@link Visit}
 * decides alone. Several queues are served by priority, or side by side in lanes (docs/reference/plants.md).
 */
final class Place {
    /** In place of a time: the visit is over. */
    static final double ENDED = -1;

    final int number;
    final Visit first;
    final Visit[] visits;
    final QueueState queue;

    /**
     * Whether {@link IdleRounds} may pass it if it is empty: the visit is known to end at once, with no gate to close.
     */
    final boolean endsIfEmpty;

    /** On a periodic route, the place that follows and the move there. On any other, the move is null. */
    Place next = this;

    @Nullable
    Switchover onward;

    private final Server server;

    private final boolean hasLanes;
    private final boolean keepsToClock;

    /** Whether the server has just this queue to serve here, one service at a time. */
    private final boolean isSingle;

    Place(Server server, int number, Visit[] visits, PollingSystem system) {
        this.server = server;
        this.number = number;
        this.visits = visits;
        this.first = visits[0];
        this.queue = first.queue;

        this.keepsToClock = system.routing().hasCycle();
        this.hasLanes = keepsToClock || system.route().stops().get(number).kind() == Stop.Kind.PARALLEL;
        this.isSingle = visits.length == 1 && !hasLanes;
        this.endsIfEmpty = queue.observer.allowsShortcuts()
                && system.routing().servers() == 1
                && isSingle
                && first.endsIfEmpty
                && !(number == 0 && Feature.GLOBALLY_GATED.isIn(system));
    }

    void begin(double now) {
        first.begin(now);
        for (int other = 1; other < visits.length; other++) {
            visits[other].begin(now);
        }
    }

    /** Starts a service or a wait and returns when to go on, or else ends the visit. */
    double proceed(double now) {
        if (!isSingle) {
            return hasLanes ? inLanes(now) : byPriority(now);
        }
        Step step = first.decide(now);
        if (step == Step.SERVE) {
            return server.serve(first);
        }
        if (step == Step.WAIT) {
            return server.waitForArrival(first.deadline(now), first.isLocal ? first.queue : null);
        }
        first.end(now);
        return ENDED;
    }

    /** The service goes to the first queue whose discipline would serve. */
    private double byPriority(double now) {
        for (Visit visit : visits) {
            visit.closeGateIfRoundIsOver(now);
        }
        boolean stays = false;
        double deadline = Double.POSITIVE_INFINITY;
        for (Visit visit : visits) {
            Step step = visit.decide(now);
            if (step == Step.SERVE) {
                return server.serve(visit);
            }
            if (step == Step.WAIT) {
                stays = true;
                deadline = Math.min(deadline, visit.deadline(now));
            }
        }
        return stays ? server.waitForArrival(deadline, null) : end(now);
    }

    /**
     * Every free lane serves if it would. The visit lasts while any lane serves or waits, but on the clock only while
     * one has green.
     */
    private double inLanes(double now) {
        boolean stays = false;
        double due = Double.POSITIVE_INFINITY;
        for (Visit lane : visits) {
            Step step = lane.busyUntil > now ? Step.SERVE : lane.decide(now);
            if (step == Step.SERVE && lane.busyUntil <= now) {
                lane.busyUntil = server.serve(lane);
            }
            if (step != Step.LEAVE && !(keepsToClock && now >= lane.latestEnd())) {
                stays = true;
                due = Math.min(due, step == Step.WAIT ? lane.deadline(now) : endOfWork(lane));
            }
        }
        return stays ? server.waitForArrival(due, visits.length == 1 ? first.queue : null) : end(now);
    }

    /** When the server must look at a busy lane again. On the clock, the end of the green comes first. */
    private double endOfWork(Visit lane) {
        return keepsToClock ? Math.min(lane.busyUntil, lane.latestEnd()) : lane.busyUntil;
    }

    private double end(double now) {
        for (Visit visit : visits) {
            visit.end(now);
        }
        return ENDED;
    }

    void forget() {
        first.forget();
        for (int other = 1; other < visits.length; other++) {
            visits[other].forget();
        }
    }

    boolean holds(Visit visit) {
        return visit == first || (!isSingle && Arrays.asList(visits).contains(visit));
    }

    /** Whether somebody waits here for whom no other server is on its way. */
    boolean needsServer(double now) {
        if (isSingle) {
            return queue.needsServer(now);
        }
        for (Visit visit : visits) {
            if (visit.queue.needsServer(now)) {
                return true;
            }
        }
        return false;
    }
}
