package org.pollinglab.applications.logs;

import static java.util.Objects.requireNonNull;
import static org.pollinglab.distribution.Distribution.exponential;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.applications.logs.RenewalCheck.Doubt;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/**
 * Decides how a model gets the arrivals of a log. A queue's interarrival times are normally taken as independent, with their mean
 * and SCV. Where {@link RenewalCheck} or {@link ShuffleCheck} finds that this would lose the log's bursts, all queues keep their
 * arrivals as {@link Traces}. The manual describes this under "Arrivals" on its page about logs.
 */
final class ArrivalFit {
    /** A queue whose own interarrival times overstate its rate by more than this factor was absent for a part of the log. */
    private static final double MOST_OVERSTATED = 1.05;

    /** The start and the end of a log cut off up to so many interarrival times of a timetable or of a very short log. */
    private static final int CUT_OFF = 4;

    private final LogSpan span;
    private final Optional<DailyProfile> profile;
    private final Map<String, PeriodicArrivals> timetables;
    private final Map<String, Moments> interarrivals = new HashMap<>();
    private final Map<Doubt, List<String>> doubts = new EnumMap<>(Doubt.class);

    /** Why the arrivals are kept as traces. It is empty if they are not. */
    private final List<String> dependence = new ArrayList<>();

    ArrivalFit(List<QueueLog> queues, LogSpan span, ClosedPeriods.Findings days, int servers, Notes notes) {
        this.span = span;
        this.profile = days.profile();
        this.timetables = PeriodicArrivals.in(queues);
        queues.forEach(this::measure);
        doubts.keySet().stream().filter(Doubt::needsTrace).map(this::sentence).forEach(dependence::add);
        if (days.hasSilences()) {
            dependence.add("nobody arrives for long stretches, which follow no pattern of opening hours");
        }
        if (dependence.isEmpty()
                && profile.isEmpty()
                && timetables.isEmpty()
                && ShuffleCheck.orderMatters(queues, span, servers)) {
            dependence.add("the waits depend on the order in which the arrivals and the services came");
        }
        if (needsTraces()) {
            notes.note().accept(String.join(", and ", dependence) + ", so the model keeps the arrivals as traces");
        } else if (!timetables.isEmpty()) {
            notes.note()
                    .accept("the arrivals at " + Spelling.list(timetables.keySet())
                            + " are periodic, so the model has their offsets");
        }
        Stream.of(Doubt.FEW, Doubt.ROUNDING)
                .filter(doubts::containsKey)
                .map(this::sentence)
                .forEach(notes.warning());
    }

    boolean needsTraces() {
        return !dependence.isEmpty();
    }

    Moments interarrivals(String queue) {
        return requireNonNull(interarrivals.get(queue));
    }

    /** Independent interarrival times, or those of a timetable. Arrivals too few for an SCV are taken as Poisson. */
    Distribution distribution(String queue) {
        PeriodicArrivals timetable = timetables.get(queue);
        if (timetable != null) {
            return Distribution.deterministic(timetable.period());
        }
        Moments moments = interarrivals(queue);
        Distribution fitted = BadInputException.at("arrival", moments::distribution);
        return moments.count() < 2 ? exponential(fitted.mean()) : fitted;
    }

    double offset(String queue) {
        PeriodicArrivals timetable = timetables.get(queue);
        return timetable == null ? 0 : timetable.offset();
    }

    /** The queue with the rate of each hour of the day, if that varies. */
    Queue withProfile(Queue queue) {
        if (profile.isEmpty() || !queue.arrivals().isRandom()) {
            return queue;
        }
        return queue.profile(profile.get().of(queue.name()).profile());
    }

    /** Refuses arrivals that may be batches, or may have been spread out between two ticks of the clock. */
    void requireFineClock() {
        if (doubts.containsKey(Doubt.COARSE_CLOCK)) {
            throw new BadInputException(
                    sentence(Doubt.COARSE_CLOCK)
                            + ", so the log does not show who had to wait; export finer times, or give {replay} if the customers really come in such batches");
        }
    }

    private void measure(QueueLog queue) {
        String name = queue.name();
        double[] times = steadyInterarrivals(queue);
        Moments moments = Moments.of(times);
        if (!timetables.containsKey(name)) {
            RenewalCheck.doubts(times, moments, queue.serviceTimes().mean())
                    .forEach((doubt, figure) -> doubt(doubt, name, figure));
        }
        long arrivals = queue.countOfAll();
        if (wasAbsent(arrivals, moments)) {
            // The time before the queue's first arrival and after its last counts too.
            double rest = span.length() - StatUtils.sum(times);
            for (long k = times.length; k < arrivals; k++) {
                moments.add(rest / (double) (arrivals - times.length));
            }
            if (times.length >= RenewalCheck.LEAST_INTERARRIVALS || timetables.containsKey(name)) {
                doubt(Doubt.DRIFT, name, "none in " + Digits.percent(rest / span.length()) + " of the time");
            }
        }
        interarrivals.put(name, moments);
    }

    /** Whether the time from a queue's first arrival to its last is too small a part of the log to give its rate. */
    private boolean wasAbsent(long arrivals, Moments own) {
        if (!(own.mean() > 0)) {
            return true;
        }
        double expected = span.length() / own.mean();
        boolean isRandom = own.scv() > 0 && span.customers() >= RenewalCheck.LEAST_INTERARRIVALS;
        return expected > MOST_OVERSTATED * (double) arrivals
                && (isRandom || own.count() < 2 || expected > (double) (arrivals + CUT_OFF));
    }

    /** A daily profile explains part of the spread of the interarrival times, and leaves their mean as it is. */
    private double[] steadyInterarrivals(QueueLog queue) {
        double[] plain = queue.interarrivalsOfAll();
        if (profile.isEmpty() || timetables.containsKey(queue.name()) || plain.length == 0) {
            return plain;
        }
        double[] steady = profile.get().of(queue.name()).steadyInterarrivals();
        return StatUtils.sum(steady) > 0
                ? MathArrays.normalizeArray(steady, steady.length * StatUtils.mean(plain))
                : plain;
    }

    private void doubt(Doubt doubt, String queue, String figure) {
        doubts.computeIfAbsent(doubt, first -> new ArrayList<>()).add(Spelling.quote(queue) + " (" + figure + ")");
    }

    private String sentence(Doubt doubt) {
        List<String> queues = requireNonNull(doubts.get(doubt));
        return Spelling.list(queues) + (queues.size() == 1 ? " has " : " have ") + doubt.words;
    }
}
