/**
 * Turns a log of customers into a model. Callers start at {@code planning.LogFit}, and {@link FittedLog} runs the steps below.
 *
 * <p><b>Reading.</b> {@link LogColumns} gives each column a {@link Role}, as the {@link LogOptions} and the headings say, and
 * {@link NumberedNames} splits simmer's names. {@link TimeInference} finds how the times are written, which is their
 * {@link MomentKind} and the {@link TimeCells} that read them. {@link LogTimes} puts them on one clock, with a
 * {@link LogCalendar} or a {@link DayCounter}. {@link CustomerLog} streams the rows through {@link RowTimes} or {@link EventLog}
 * into a {@link QueueLog} for each queue, which holds {@link NumberColumn}s. On the way, {@link Defects} counts what is lost,
 * {@link RareQueues} pools the one-off queues, and {@link Replications} lays a simulation's runs end to end.
 *
 * <p><b>The days.</b> {@link ClosedPeriods} takes nights and weekends off the clock, by the tests in {@link QuietSlots} and
 * {@link Silences} and the places in the {@link Week}. {@link DailyProfile} finds a rush hour, and {@link LogSpan} is the time
 * that remains.
 *
 * <p><b>The model.</b> {@link ServerFit} finds the server's rules, from the {@link Evidence} that {@link InferredPolicy} draws
 * from the {@link Timeline} of services. {@link ArrivalFit} gives each queue a fit of its {@link Moments} or
 * {@link PeriodicArrivals}, unless {@link RenewalCheck} or {@link ShuffleCheck} shows that only {@link Traces} keep the log's
 * bursts. A {@link Verdict} then compares the model's waits with the log's.
 *
 * <p>{@link HistoryLog} goes the other way, and writes a simulation as a log.
 */
@NullMarked
package org.pollinglab.applications.logs;

import org.jspecify.annotations.NullMarked;
