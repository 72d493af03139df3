package org.pollinglab.simulation.engine;

import java.util.Arrays;
import java.util.Comparator;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.UnstableException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Interrupted;

/**
 * Keeps a run from hanging. Once in many steps it heeds an interrupt, and looks whether the server has stopped serving
 * or the backlog is outgrowing the memory. If so, it refuses the model and names the cause.
 */
final class StallCheck {
    static final int STEPS_PER_LOOK = 1 << 12;

    /** A discipline with the least p that a model may give passes a customer so often with a probability of e⁻¹⁰⁰. */
    private static final long MOST_STEPS_IN_NO_TIME = 1_000_000;

    /** These take about a second. */
    private static final long MOST_STEPS = 20_000_000;

    /** More would soon fill the memory. */
    private static final long MOST_WAITING = 3_000_000;

    private final PollingSystem system;
    private final QueueState[] queues;
    private final boolean mayGrow;
    private long lastServed = -1;
    private long steps;
    private long stepsInNoTime;
    private double lastTime;

    StallCheck(PollingSystem system, QueueState[] queues) {
        this.system = system;
        this.queues = queues;
        this.mayGrow = !system.isSurelyStable();
    }

    /** A periodic server with named disciplines always serves in the end, however many steps that takes. */
    void look(double now, long served) {
        Interrupted.check();
        steps = served == lastServed ? steps + STEPS_PER_LOOK : 0;
        stepsInNoTime = steps > 0 && now == lastTime ? stepsInNoTime + STEPS_PER_LOOK : 0;
        lastServed = served;
        lastTime = now;
        boolean isOverfull = mayGrow
                && Arrays.stream(queues).mapToLong(queue -> queue.waiting).sum() > MOST_WAITING;
        if (isOverfull && steps == 0) {
            throw overfull();
        }
        if (steps <= 4L * system.legs().size() || Features.PERIODIC.cover(system)) {
            return;
        }
        Arrays.stream(queues).forEach(queue -> queue.advanceTo(now));
        QueueState longest = longest();
        String waiting = longest.head > now ? "" : ", while customers wait at " + system.queue(longest.position);
        if (stepsInNoTime > MOST_STEPS_IN_NO_TIME) {
            throw new UnstableException(
                    "the policy spins in zero time: the server makes a million visits without serving anybody and without time passing"
                            + waiting);
        }
        if (steps > MOST_STEPS && waiting.isEmpty()) {
            throw new NotApplicableException(
                    "the server makes over " + Digits.count(MOST_STEPS)
                            + " steps without serving anybody, so it never serves or its switch-overs are too short to simulate; those may be given as 0");
        }
        if (steps > MOST_STEPS || isOverfull) {
            throw new UnstableException("the policy never serves: the server makes "
                    + Digits.count((long) Digits.rounded((double) steps, 1)) + " steps without a service" + waiting);
        }
    }

    private BadInputException overfull() {
        Queue queue = system.queue(longest().position);
        String growth =
                "in a simulation the backlog kept growing, to over " + Digits.count(MOST_WAITING) + " customers";
        return queue.isBounded()
                ? new NotApplicableException(
                        queue + " is overloaded, and its buffer or patience is too large to be filled: " + growth)
                : new UnstableException(queue + " is unstable: " + growth);
    }

    private QueueState longest() {
        return Arrays.stream(queues)
                .max(Comparator.comparingInt(queue -> queue.waiting))
                .orElseThrow();
    }

    static UnstableException deadlock() {
        return new UnstableException(
                "the policy never serves: the server waits for an arrival, and every source of the population is waiting already");
    }
}
