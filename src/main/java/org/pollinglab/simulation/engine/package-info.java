/**
 * The engines, which simulate sample paths and know nothing of estimates.
 *
 * <p>Start with {@link Server}, which defines the model as one loop. It goes from {@link Place} to place, and a
 * {@link Visit} applies each queue's discipline. {@link IdleRounds} holds its shortcuts while nobody waits. The
 * customers are in a {@link QueueState}, of the cheapest kind that the model allows: {@link FirstInLineQueue},
 * {@link FifoQueue} or {@link GeneralQueue}. {@link GeneralEngine} gives the servers their turns, through the
 * {@link Dispatcher} on SSJ's event list where that is needed or asked for, and {@link StallCheck} ends a run that
 * would hang. A {@link PathObserver} hears of every step. {@link PathStatistics} is the observer that adds up what the
 * estimator needs, in a {@link QueueStatistics} for each queue.
 *
 * <p>{@link FastEngine} is a second, tuned loop for the paper's models, which follows the same sample path.
 * docs/background/performance.md compares the two.
 */
@NullMarked
package org.pollinglab.simulation.engine;

import org.jspecify.annotations.NullMarked;
