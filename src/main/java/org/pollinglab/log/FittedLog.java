package org.pollinglab.log;

import static org.pollinglab.distribution.Distribution.exponential;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Unit;
import org.pollinglab.log.RenewalCheck.Doubt;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.model.Units;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** A model fitted to a log of customers, by the mean and SCV of each time. */
public final class FittedLog {
    /** One kind of time at one queue, with 95% intervals that take the times as independent. */
    public record Sample(String queue, String time, long count, Estimate mean, Estimate scv) {}

    /** The fewest that give the gaps a variance. */
    static final int LEAST_ARRIVALS = 3;

    /** A wait below this share of a service time is as good as none. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final int DIGITS = 6;

    private final List<Sample> statistics = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> details = new ArrayList<>();
    private final List<String> suspects = new ArrayList<>();
    private final List<QueueLog> observed;

    private final Optional<DailyProfile> profile;
    private final Map<String, QueueLog.Impatience> impatience = new LinkedHashMap<>();

    private final List<Queue> queues;
    private final Routing routing;
    private final double spareTime;
    private final Units units;

    /** The order of visits may be empty, for that which the log shows. */
    public FittedLog(Path file, LogOptions options, List<String> order) {
        var listener = new Notes(details::add, notes::add, warnings::add);
        CustomerLog log = CustomerLog.read(file, options, listener);
        try {
            ClosedPeriods.Findings days = ClosedPeriods.leaveOut(log.queues(), log.week(), options.hours(), listener);
            this.profile = days.profile();
            this.units = log.week()
                    .map(Week::secondsPerUnit)
                    .or(() -> Optional.ofNullable(options.unit()).map(unit -> unit.toMillis() / 1e3))
                    .flatMap(Unit::lasting)
                    .map(unit -> Units.of(unit.period()))
                    .orElse(Units.NONE);
            log.queues()
                    .forEach(queue -> queue.takeOutUnserved().ifPresent(found -> impatience.put(queue.name(), found)));
            var server = new ServerFit(log, withoutRare(log.queues()), order, listener);
            this.observed = server.inOrder();
            this.routing = server.routing();
            Map<String, Moments> setups = server.setups();
            Map<String, PeriodicArrivals> timetables = PeriodicArrivals.in(observed);
            Map<Doubt, List<String>> doubts = new LinkedHashMap<>();
            List<Queue> fitted = observed.stream()
                    .map(queue -> BadInputException.at(
                            "queue " + Spelling.quote(queue.name()), () -> fit(queue, setups, timetables, doubts)))
                    .toList();
            this.queues = server.withRules(fitted);
            if (!timetables.isEmpty()) {
                notes.add("the arrivals at " + Spelling.list(timetables.keySet())
                        + " are periodic, so the model has their offsets");
            }
            this.spareTime = observed.stream()
                            .mapToDouble(queue -> StatUtils.sum(queue.gapsWithinReplications()))
                            .max()
                            .orElseThrow()
                    * (1 - observed.stream().mapToDouble(this::servedLoad).sum() / routing.servers());
            if (!impatience.isEmpty()) {
                notes.add("some customers were never served, so the model has an exponential patience: "
                        + Spelling.list(impatience.entrySet().stream()
                                .map(found -> Digits.count(found.getValue().customers()) + " at "
                                        + Spelling.quote(found.getKey()) + " gave up, for a mean of "
                                        + Digits.significant(found.getValue().mean(), 3))
                                .toList()));
            }
            doubts.forEach((doubt, where) ->
                    warnings.add(Spelling.list(where) + (where.size() == 1 ? " has " : " have ") + doubt.words));
            List<String> instant = observed.stream()
                    .filter(queue -> queue.switchovers().count() == 0 && !setups.containsKey(queue.name()))
                    .map(QueueLog::name)
                    .toList();
            if (!instant.isEmpty() && observed.size() > 1 && !server.needsNoSwitchovers()) {
                warnings.add("the log gives no switch-overs for " + Spelling.list(instant)
                        + ", so the model has none there; add them, as they often dominate the wait");
            }
            suspects.addAll(server.suspects());
            suspect(
                    doubts.containsKey(Doubt.DRIFT) || doubts.containsKey(Doubt.AUTOCORRELATION),
                    "the arrivals are not as steady as the model's");
            suspect(!impatience.isEmpty(), "patience is not exponential");
            suspect(log.hasAbandonment(), "customers gave up, which shortens the others' waits");
            suspect(log.isReplicated(), "the queues start empty in each replication, and the model's never do");
            suspect(days.wasClosed(), "the queues may start empty after each closed period, and the model's never do");
            suspect(
                    observed.stream().anyMatch(queue -> queue.count() < 1000),
                    "the log is short, and a small error in the load moves the waits a lot");
            suspect(true, "the server has breaks or priorities that the model lacks");
        } catch (BadInputException refused) {
            throw new BadInputException(file + ": " + refused.getMessage());
        }
    }

    /**
     * The fitted model, to six digits.
     *
     * @throws BadInputException if it is unstable
     */
    public PollingSystem system() {
        return PollingSystem.of(
                queues.stream()
                        .map(queue -> Optional.ofNullable(impatience.get(queue.name()))
                                .map(found -> queue.patience(exponential(Digits.rounded(found.mean(), DIGITS))))
                                .orElse(queue))
                        .map(queue -> profile.filter(any -> queue.arrivals().isRandom())
                                .map(daily ->
                                        queue.profile(daily.of(queue.name()).profile()))
                                .orElse(queue))
                        .toList(),
                routing,
                units);
    }

    private double servedLoad(QueueLog log) {
        return log.serviceTimes().mean() / StatUtils.mean(log.gapsWithinReplications());
    }

    /** The model with the log's own arrivals and services as traces. All start again together, once the work is done. */
    public PollingSystem replay() {
        double first =
                observed.stream().mapToDouble(log -> log.span().getMin()).min().orElseThrow();
        double span =
                observed.stream().mapToDouble(log -> log.span().getMax()).max().orElseThrow() - first;
        double period = lastDeparture()
                - first
                + span / (observed.stream().mapToInt(QueueLog::count).sum() - 1);
        List<Queue> traces = new ArrayList<>();
        for (int i = 0; i < observed.size(); i++) {
            QueueLog log = observed.get(i);
            double[] gaps = Arrays.copyOf(log.gaps(), log.count());
            gaps[gaps.length - 1] = period - (log.span().getMax() - log.span().getMin());
            traces.add(queues.get(i)
                    .arrivals(Distribution.trace(gaps))
                    .service(Distribution.trace(log.servicesInOrder()))
                    .offset(log.span().getMin() - first));
        }
        return PollingSystem.of(traces, routing, units);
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

    /** What was measured, in the order of the queues. */
    public List<Sample> statistics() {
        return List.copyOf(statistics);
    }

    /** What was assumed, and where the model may mislead, as sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** When a server that loses no time would be done with the log. */
    private double lastDeparture() {
        Map<Double, Double> work = new TreeMap<>();
        for (QueueLog log : observed) {
            double[] gaps = log.gaps();
            double[] services = log.servicesInOrder();
            double time = log.span().getMin();
            for (int k = 0; k < services.length; k++) {
                work.merge(time, services[k], Double::sum);
                time += k < gaps.length ? gaps[k] : 0;
            }
        }
        double done = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Double, Double> arrival : work.entrySet()) {
            done = Math.max(done, arrival.getKey()) + arrival.getValue();
        }
        return done;
    }

    private void suspect(boolean applies, String cause) {
        if (applies) {
            suspects.add(cause);
        }
    }

    private List<QueueLog> withoutRare(List<QueueLog> all) {
        Map<Boolean, List<QueueLog>> byFit = all.stream()
                .collect(Collectors.partitioningBy(queue -> queue.count() >= LEAST_ARRIVALS
                        && queue.span().getMin() < queue.span().getMax()));
        List<QueueLog> rare = byFit.getOrDefault(false, List.of());
        if (rare.size() == all.size()) {
            throw new BadInputException(
                    "a fit needs a queue with at least 3 arrivals that were served, not all at one moment, but the most that one has is "
                            + all.stream().mapToInt(QueueLog::count).max().orElse(0));
        }
        if (!rare.isEmpty()) {
            ToDoubleFunction<List<QueueLog>> work = some -> some.stream()
                    .filter(queue -> queue.count() > 0)
                    .mapToDouble(queue -> queue.count() * queue.serviceTimes().mean())
                    .sum();
            warnings.add("left out " + rare.size() + (rare.size() == 1 ? " queue" : " queues")
                    + " with too few arrivals to fit, and "
                    + Digits.percent(work.applyAsDouble(rare) / work.applyAsDouble(all)) + " of the work: "
                    + Spelling.list(rare.stream()
                            .map(queue -> Spelling.quote(queue.name()) + " (" + queue.count() + ")")
                            .toList()));
        }
        return byFit.getOrDefault(true, List.of());
    }

    private Queue fit(
            QueueLog log,
            Map<String, Moments> setups,
            Map<String, PeriodicArrivals> timetables,
            Map<Doubt, List<String>> doubts) {
        String name = log.name();
        double[] plain = log.gapsOfAll();
        // A profile explains part of the gaps' spread, and leaves their mean as it is.
        double[] gaps = profile.filter(any -> !timetables.containsKey(name))
                .map(daily -> daily.of(name).steadyGaps())
                .filter(steady -> StatUtils.sum(steady) > 0)
                .map(steady -> MathArrays.normalizeArray(steady, steady.length * StatUtils.mean(plain)))
                .orElse(plain);
        Moments moments = Moments.of(gaps);
        Moments services = log.serviceTimes();
        Distribution arrivals = fit(name, "arrival", moments);
        PeriodicArrivals timetable = timetables.get(name);
        if (timetable == null) {
            RenewalCheck.doubts(gaps, moments, services.mean())
                    .forEach((doubt, detail) -> doubts.computeIfAbsent(doubt, any -> new ArrayList<>())
                            .add(Spelling.quote(name) + " (" + detail + ")"));
        }
        return Queue.named(name)
                .arrivals(timetable == null ? arrivals : Distribution.deterministic(timetable.period()))
                .service(fit(name, "service", services))
                .offset(timetable == null ? 0 : timetable.offset())
                .switchover(
                        log.switchovers().count() == 0 ? Distribution.ZERO : fit(name, "switchover", log.switchovers()))
                .setup(
                        setups.containsKey(name) && setups.get(name).mean() > 0
                                ? fit(name, "setup", setups.get(name))
                                : Distribution.ZERO);
    }

    private Distribution fit(String queue, String time, Moments moments) {
        double critical =
                new TDistribution(null, (double) Math.max(1, moments.count() - 1)).inverseCumulativeProbability(0.975);
        statistics.add(new Sample(
                queue,
                time,
                moments.count(),
                new Estimate(moments.mean(), critical * moments.standardErrorOfMean()),
                new Estimate(moments.scv(), critical * moments.standardErrorOfScv())));
        return BadInputException.at(time, () -> distribution(moments));
    }

    private static Distribution distribution(Moments moments) {
        return Distribution.fit(Digits.rounded(moments.mean(), DIGITS), Digits.rounded(moments.scv(), DIGITS));
    }
}
