package org.pollinglab.applications.logs;

import static org.pollinglab.distribution.Distribution.exponential;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Unit;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * A log with the model that is fitted to it. It reads the {@link CustomerLog}, takes the {@link ClosedPeriods} off its
 * clock, and lets {@link ServerFit} and {@link ArrivalFit} find the server's rules and the arrival processes. Every
 * other time gets the two-moment fit of its mean and SCV. It also keeps what was measured, and the notes on what was
 * assumed. The manual describes this under "The fit" on its page about logs.
 */
public final class FittedLog {
    /** One kind of time at one queue, with 95% intervals that take the times as independent. */
    public record Sample(String queue, String time, long count, Estimate mean, Estimate scv) {}

    /** The fewest that give the interarrival times a variance. */
    static final int LEAST_ARRIVALS = 3;

    /** A wait below this share of a service time is as good as none. */
    private static final double NEGLIGIBLE = 1e-3;

    static final int DIGITS = 6;

    private final List<Sample> statistics = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> details = new ArrayList<>();
    private final List<String> suspects = new ArrayList<>();
    private final List<QueueLog> observed;

    private final LogSpan span;
    private final ArrivalFit arrivals;
    private final Map<String, QueueLog.Impatience> impatience = new LinkedHashMap<>();

    private final List<Queue> queues;
    private final Routing routing;
    private final double spareTime;
    private final Units units;
    private final boolean isReplicated;

    /** The order of visits may be empty, for that which the log shows. */
    public FittedLog(Path file, LogOptions options, List<String> order) {
        var listener = new Notes(details::add, notes::add, warnings::add);
        CustomerLog log = CustomerLog.read(file, options, listener);
        try {
            ClosedPeriods.Findings days = ClosedPeriods.leaveOut(log.queues(), log.week(), options.hours(), listener);
            this.span = new LogSpan(log.queues());
            this.units = log.week()
                    .map(Week::secondsPerUnit)
                    .or(() -> Optional.ofNullable(options.unit()).map(unit -> unit.toMillis() / 1e3))
                    .flatMap(Unit::lasting)
                    .map(unit -> Units.of(unit.period()))
                    .orElse(Units.NONE);
            log.queues()
                    .forEach(queue -> queue.takeOutUnserved().ifPresent(found -> impatience.put(queue.name(), found)));
            var server = new ServerFit(log, RareQueues.worthFitting(log.queues(), listener), order, listener);
            this.observed = server.inOrder();
            this.routing = server.routing();
            Map<String, Moments> setups = server.setups();
            this.arrivals = new ArrivalFit(observed, span, days, routing.servers(), listener);
            List<Queue> fitted = observed.stream()
                    .map(queue ->
                            BadInputException.at("queue " + Spelling.quote(queue.name()), () -> fit(queue, setups)))
                    .toList();
            this.queues = server.withRules(fitted);

            this.spareTime = span.length()
                    * (1 - observed.stream().mapToDouble(this::servedLoad).sum() / routing.servers());
            if (!impatience.isEmpty()) {
                notes.add("some customers were never served, so the model has an exponential patience: "
                        + Spelling.list(impatience.entrySet().stream()
                                .map(found -> Digits.count(found.getValue().customers()) + " at "
                                        + Spelling.quote(found.getKey()) + " gave up, for a mean of "
                                        + Digits.significant(found.getValue().mean(), 3))
                                .toList()));
            }

            List<String> instant = observed.stream()
                    .filter(queue -> queue.switchovers().count() == 0 && !setups.containsKey(queue.name()))
                    .map(QueueLog::name)
                    .toList();
            if (!instant.isEmpty() && observed.size() > 1 && !server.needsNoSwitchovers()) {
                warnings.add("the log gives no switch-overs for " + Spelling.list(instant)
                        + ", so the model has none there; add them, as they often dominate the wait");
            }
            suspects.addAll(server.suspects());

            suspect(!impatience.isEmpty(), "patience is not exponential");
            suspect(log.hasAbandonment(), "customers gave up, which shortens the others' waits");
            this.isReplicated = log.isReplicated();
            suspect(
                    days.wasClosed(),
                    "the queues start empty after each closed period, which {hours=all} keeps in the model");
            suspect(
                    observed.stream().anyMatch(queue -> queue.count() < 1000),
                    "the log is short, and a small error in the load moves the waits a lot");
            suspect(true, "the server has breaks or priorities that the model lacks");
        } catch (BadInputException refused) {
            throw new BadInputException(file + ": " + refused.getMessage());
        }
    }

    /**
     * The fitted model. Its arrivals are traces if those of the log are not independent.
     *
     * @throws BadInputException if it is unstable, or cannot carry the log's bursts
     */
    public PollingSystem system() {
        arrivals.requireFineClock();
        List<Queue> arriving = arrivals.needsTraces()
                ? Traces.ofArrivals(queues, observed, span)
                : queues.stream().map(arrivals::withProfile).toList();
        return PollingSystem.of(arriving.stream().map(this::withPatience).toList(), routing, units);
    }

    private Queue withPatience(Queue queue) {
        QueueLog.Impatience found = impatience.get(queue.name());
        return found == null ? queue : queue.patience(exponential(Digits.rounded(found.mean(), DIGITS)));
    }

    /** Whether the log holds several runs that each start empty, so that its waits need not be those of the steady state. */
    public boolean isReplicated() {
        return isReplicated;
    }

    private double servedLoad(QueueLog log) {
        return log.recordedServices().getSum() / span.length();
    }

    /** The model with the log's own arrivals and services as traces. All start again together, once the work is done. */
    public PollingSystem replay() {
        return PollingSystem.of(Traces.ofServed(queues, observed), routing, units);
    }

    /** The mean wait in the log at a queue, by its position from 0 in the statistics, if the log has start times. */
    public Optional<Estimate> observedWait(int queue) {
        return observed.get(queue).observedWait();
    }

    /** Whether a model's mean wait at that queue is the one in the log, if the log has start times. */
    public Optional<Verdict> verdict(int queue, Estimate modelled) {
        QueueLog log = observed.get(queue);
        return log.observedWait()
                .map(seen -> Verdict.of(
                        seen,
                        log.count(),
                        modelled,
                        NEGLIGIBLE * log.serviceTimes().mean(),
                        spareTime));
    }

    /** What is likely to be the cause if the model's waits are not the observed ones, from the likeliest. */
    public List<String> suspects() {
        return List.copyOf(suspects);
    }

    /** How the log was read, as sentences. */
    public List<String> details() {
        return List.copyOf(details);
    }

    /** What the log showed, as sentences. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The number of customers whose service time was fitted. */
    public long served() {
        return observed.stream().mapToLong(QueueLog::count).sum();
    }

    /** What was measured, in the order of the queues. */
    public List<Sample> statistics() {
        return List.copyOf(statistics);
    }

    /** What was assumed, and where the model may mislead, as sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void suspect(boolean applies, String cause) {
        if (applies) {
            suspects.add(cause);
        }
    }

    private Queue fit(QueueLog log, Map<String, Moments> setups) {
        String name = log.name();
        measured(name, "arrival", arrivals.interarrivals(name));
        Queue queue = Queue.named(name)
                .arrivals(arrivals.distribution(name))
                .service(fit(name, "service", log.serviceTimes()))
                .offset(arrivals.offset(name));
        Moments setup = setups.get(name);
        return queue.switchover(
                        log.switchovers().count() == 0 ? Distribution.ZERO : fit(name, "switchover", log.switchovers()))
                .setup(setup != null && setup.mean() > 0 ? fit(name, "setup", setup) : Distribution.ZERO);
    }

    private Distribution fit(String queue, String time, Moments moments) {
        measured(queue, time, moments);
        return BadInputException.at(time, moments::distribution);
    }

    private void measured(String queue, String time, Moments moments) {
        double critical =
                new TDistribution(null, (double) Math.max(1, moments.count() - 1)).inverseCumulativeProbability(0.975);
        statistics.add(new Sample(
                queue,
                time,
                moments.count(),
                new Estimate(moments.mean(), critical * moments.standardErrorOfMean()),
                new Estimate(moments.scv(), critical * moments.standardErrorOfScv())));
    }
}
