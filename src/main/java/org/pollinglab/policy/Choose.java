package org.pollinglab.policy;

import java.util.Map;

/**
 * Goes to the queue with the greatest {@code score} among those where {@code condition} holds, and stays if there is
 * none. Ties go to the first after the server's own queue, which comes last, and is left out just after a visit that
 * served nobody.
 */
public record Choose(String score, String condition) implements RouteRule {
    public static final String ANYBODY_WAITS = "waiting > 0";

    /** Those that have a name of their own. */
    public static final Map<String, Choose> NAMED = Map.of(
            "longest-queue", new Choose("waiting", ANYBODY_WAITS), "oldest-first", new Choose("oldest", ANYBODY_WAITS));

    @Override
    public Router forServer(Names names) {
        Formula scoreOf = Formula.of(score, names);
        Formula isCandidate = Formula.of(condition, names);
        boolean onlyWaiting = condition.equals(ANYBODY_WAITS);
        return new Router() {
            @Override
            public boolean waitsOnlyForCustomers() {
                return onlyWaiting;
            }

            @Override
            public int next(ServerView server) {
                int size = server.size();
                int best = Router.WAIT;
                double greatest = 0;
                for (int left = server.hasVisitedInVain() ? size - 1 : size, next = server.place(); left > 0; left--) {
                    next = next + 1 == size ? 0 : next + 1;
                    QueueView queue = server.queue(next);
                    if (mayGoTo(server, next, queue)) {
                        double value = scoreOf.at(queue);
                        if (best == Router.WAIT || value > greatest) {
                            best = next;
                            greatest = value;
                        }
                    }
                }
                if (best == Router.WAIT && !onlyWaiting) {
                    requireSteady(server);
                }
                return best;
            }

            /** A queue is passed over if other servers are on their way to all who wait there. */
            private boolean mayGoTo(ServerView server, int place, QueueView queue) {
                if (server.needsServer(place)) {
                    return onlyWaiting || isCandidate.holdsAt(queue);
                }
                return !onlyWaiting && queue.waiting() == 0 && isCandidate.holdsAt(queue);
            }

            private void requireSteady(ServerView server) {
                if (isCandidate.muchLater().isEmpty()) {
                    return;
                }
                for (int position = 0; position < server.size(); position++) {
                    QueueView queue = server.queue(position);
                    if (!isCandidate.holdsAt(queue)) {
                        isCandidate.requireSteadyAt(queue, false);
                    }
                }
            }
        };
    }

    @Override
    public String toString() {
        return NAMED.entrySet().stream()
                .filter(named -> named.getValue().equals(this))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("choose: " + score + ", if: " + condition);
    }
}
