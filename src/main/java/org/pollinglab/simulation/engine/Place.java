package org.pollinglab.simulation.engine;

import java.util.Arrays;
import org.pollinglab.policy.VisitRule.Step;

/** A stop of one server's route. Each service goes to the first of its queues whose discipline would serve. */
final class Place {
    /** In place of a time: the visit is over. */
    static final double ENDED = -1;

    final Visit first;
    private final Visit[] visits;
    private final Server server;
    private final boolean isShared;

    Place(Server server, Visit[] visits) {
        this.server = server;
        this.visits = visits;
        this.first = visits[0];
        this.isShared = visits.length > 1;
    }

    /** Begins a visit, unless it is known to end at once. In light traffic most do, and this is their short way. */
    boolean begin(double now) {
        if (!isShared && first.passesIfEmpty && first.queue.head > now) {
            first.pass(now);
            return false;
        }
        first.begin(now);
        for (int other = 1; other < visits.length; other++) {
            visits[other].begin(now);
        }
        return true;
    }

    /** Starts a service or a wait and returns its end, or else ends the visit. */
    double proceed(double now) {
        double deadline = Double.NaN;
        for (int i = 0; i < visits.length; i++) {
            Step step = visits[i].decide(now);
            if (step == Step.SERVE) {
                return server.serve(visits[i]);
            }
            if (step == Step.WAIT) {
                deadline = deadline < visits[i].deadline(now) ? deadline : visits[i].deadline(now);
            }
        }
        if (!Double.isNaN(deadline)) {
            return server.waitForArrival(deadline, !isShared && first.isLocal ? first.queue : null);
        }
        first.end(now);
        for (int other = 1; other < visits.length; other++) {
            visits[other].end(now);
        }
        return ENDED;
    }

    boolean holds(Visit visit) {
        return visit == first || (isShared && Arrays.asList(visits).contains(visit));
    }

    boolean hasAnybody(double now) {
        for (int other = 1; other < visits.length; other++) {
            if (visits[other].queue.head <= now) {
                return true;
            }
        }
        return first.queue.head <= now;
    }
}
