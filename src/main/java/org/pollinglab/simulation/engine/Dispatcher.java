package org.pollinglab.simulation.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;

/**
 * Gives the servers their turns as events on SSJ's event list. At one instant, arrivals come first, and then the
 * servers by their numbers.
 *
 * <p>Of several servers, one that waits is parked until an arrival. A server that only lacks customers is <i>idle</i>,
 * and is woken when there is a customer for it. The first choice is a server that stands at that queue, then one that
 * ends a service there at that instant, and then the one that has waited longest. Any other parked server is
 * <i>attentive</i>: its policy is asked again at every arrival.
 */
final class Dispatcher {
    private final GeneralEngine engine;
    private final PathObserver observer;
    private final Simulator simulator;
    private final List<Turn> turns = new ArrayList<>();
    private final Set<Turn> attentive = new LinkedHashSet<>();
    private final Set<Turn> idle = new LinkedHashSet<>();
    private final List<Set<Turn>> idleAt;
    private final Timed arrival;
    private @Nullable Timed horizon;
    private @Nullable Turn acting;

    /** An event that knows its time to the last digit, which SSJ's sum of the clock and a delay would not. */
    private abstract class Timed extends Event {
        double due = Double.POSITIVE_INFINITY;
        boolean isPending;

        Timed(int rank) {
            super(simulator);
            setPriority(rank);
        }

        void plan(double time) {
            if (isPending) {
                cancel();
            }
            due = time;
            isPending = time < Double.POSITIVE_INFINITY;
            if (isPending) {
                setTime(time);
                simulator.getEventList().add(this);
            }
        }

        @Override
        public void actions() {
            isPending = false;
            happen();
            planArrival();
        }

        abstract void happen();
    }

    private final class Turn extends Timed {
        final Server server;
        final int number;
        boolean isIdle;

        Turn(Server server, int number) {
            super(1 + number);
            this.server = server;
            this.number = number;
            this.due = 0;
        }

        @Override
        void happen() {
            if (engine.isPaused()) {
                simulator.stop();
            } else {
                take();
            }
        }

        boolean isAt(QueueState queue) {
            return Arrays.stream(server.stop.visits).anyMatch(visit -> visit.queue == queue);
        }

        /** Takes this turn, and any more that it has at this instant while the queue still needs a server. */
        void answer(QueueState queue) {
            do {
                take();
            } while (due == simulator.time() && queue.waiting > queue.claimed);
        }

        void take() {
            attentive.remove(this);
            if (isIdle) {
                isIdle = false;
                idle.remove(this);
                for (Visit visit : server.stop.visits) {
                    idleAt.get(visit.queue.position).remove(this);
                }
            }
            acting = this;
            observer.turnOf(number);
            plan(engine.turn(server, simulator.time()));
        }
    }

    Dispatcher(GeneralEngine engine, PathObserver observer, int servers) {
        this.engine = engine;
        this.observer = observer;
        // A list beats a tree while few events are pending.
        this.simulator = new Simulator(servers < 20 ? new DoublyLinked() : new SplayTree());
        this.idleAt = Stream.<Set<Turn>>generate(LinkedHashSet::new)
                .limit(engine.queues.length)
                .toList();
        this.arrival = new Timed(0) {
            @Override
            void happen() {
                wakeServers();
            }
        };
    }

    void add(Server server) {
        turns.add(new Turn(server, turns.size()));
    }

    /** Advances until the engine pauses, and returns the time that this took. The turns then count from there. */
    double advance() {
        begin();
        simulator.start();
        if (!engine.isPaused()) {
            throw StallCheck.deadlock();
        }
        double elapsed = simulator.time();
        Stream.concat(turns.stream(), Stream.of(arrival)).forEach(event -> {
            double left = event.due - elapsed;
            event.plan(Double.POSITIVE_INFINITY);
            event.due = left;
        });
        return elapsed;
    }

    void advanceTo(double time) {
        if (horizon == null) {
            begin();
            horizon = new Timed(Integer.MAX_VALUE) {
                @Override
                void happen() {
                    simulator.stop();
                }
            };
        }
        horizon.plan(time);
        simulator.start();
    }

    private void begin() {
        simulator.init();
        turns.forEach(turn -> turn.plan(turn.due));
        planArrival();
    }

    /** Parks the server whose turn it is, and returns the time of its next turn if nobody comes. */
    double park(Server server, double deadline, boolean onlyLacksCustomers) {
        Turn turn = requireNonNull(acting);
        turn.isIdle = onlyLacksCustomers;
        if (onlyLacksCustomers) {
            idle.add(turn);
            for (Visit visit : server.stop.visits) {
                idleAt.get(visit.queue.position).add(turn);
            }
        } else {
            attentive.add(turn);
        }
        return deadline;
    }

    private void planArrival() {
        double next = attentive.isEmpty() && idle.isEmpty()
                ? Double.POSITIVE_INFINITY
                : engine.nextArrivalAfter(simulator.time());
        if (next != arrival.due || !arrival.isPending) {
            arrival.plan(next);
        }
    }

    private void wakeServers() {
        double now = simulator.time();
        List<QueueState> reached = new ArrayList<>();
        for (QueueState queue : engine.queues) {
            if (queue.nextArrival <= now) {
                queue.advanceTo(now);
                reached.add(queue);
            }
        }
        if (!attentive.isEmpty()) {
            attentive.stream()
                    .sorted(Comparator.comparing((Turn turn) -> reached.stream().noneMatch(turn::isAt))
                            .thenComparingInt(turn -> turn.number))
                    .toList()
                    .forEach(Turn::take);
        }
        reached.forEach(queue -> call(idleAt.get(queue.position), queue));
        if (!idle.isEmpty() && simulator.getEventList().getFirst() instanceof Turn first && first.due == now) {
            // A server that ends a service here at this instant takes the newcomer before another sets out for it.
            reached.forEach(queue -> call(
                    turns.stream()
                            .filter(turn -> turn.due == now && turn.isAt(queue))
                            .collect(Collectors.toCollection(LinkedHashSet::new)),
                    queue));
        }
        reached.forEach(queue -> call(idle, queue));
    }

    /**
     * Gives servers of the pool a turn, the longest there first, while somebody waits at the queue who has no server.
     */
    private void call(Set<Turn> pool, QueueState queue) {
        for (int left = pool.size(); left > 0 && !pool.isEmpty() && queue.waiting > queue.claimed; left--) {
            Turn turn = pool.iterator().next();
            pool.remove(turn);
            turn.answer(queue);
        }
    }
}
