package org.pollinglab.simulation.estimator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.Sampler;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.support.Spelling;

/**
 * Whether a run has seen enough of the rare, long times that decide its answer.
 *
 * <p>A mean wait rests on the mean square of each time, and its spread on the mean cube. So an interval rests on the
 * variance of those powers, which the model gives exactly. A run has seen a tail when its own draws show most of that
 * variance, and show it in more than a handful of them (docs/background/estimator.md, "Heavy tails").
 */
public final class TailCheck {
    /** Up to three times an exponential's skewness, any run that is long enough otherwise has seen the tail. */
    private static final double TAME = 3;

    /**
     * With this share of the variance an interval is 20% too narrow at worst, and sampling noise seldom leaves less.
     */
    private static final double LEAST_SHARE_SEEN = 0.65;

    /** The skewness of a sum of 25 rare and equal terms, at which a normal interval still covers about 94%. */
    private static final double MOST_SKEW = 0.2;

    /** A tail with this skewness needs 25 × 10⁸ draws, which is too long to wait for unasked. */
    private static final double HOPELESS_SKEW = 1e4;

    /** A time that varies less than this, beside all that a customer may wait for, cannot move an answer. */
    private static final double LEAST_INFLUENCE = 1e-4;

    /** The count, and the sums of the first three powers of a value. */
    private record Sums(double count, double first, double second, double third) {
        static final Sums NONE = new Sums(0, 0, 0, 0);

        static Sums known(Distribution time, int power) {
            return new Sums(
                    1,
                    time.normalisedMoment(power),
                    time.normalisedMoment(2 * power),
                    time.normalisedMoment(3 * power));
        }

        Sums plus(Sums other) {
            return new Sums(count + other.count, first + other.first, second + other.second, third + other.third);
        }

        double variance() {
            return Double.isInfinite(second) ? second : second / count - Math.pow(first / count, 2);
        }

        double skewness() {
            double mean = first / count;
            return Double.isInfinite(third)
                    ? third
                    : (third / count - 3 * mean * variance() - Math.pow(mean, 3)) / Math.pow(variance(), 1.5);
        }
    }

    /** Equal times in one role are judged together, since their draws add up in every wait. */
    private record Kind(String role, Distribution time) {}

    private record Tail(Kind kind, Sums known, Set<String> queues) {
        boolean isSeenIn(Sums drawn) {
            return drawn.variance() >= LEAST_SHARE_SEEN * known.variance()
                    && drawn.skewness() <= MOST_SKEW * Math.sqrt(drawn.count());
        }
    }

    private final int power;
    private final double ticksPerUnit;
    private final List<Tail> tails = new ArrayList<>();
    private final Map<Integer, Integer> tailOfSource = new HashMap<>();

    /** The check for the mean wait alone, or for its standard deviation too. */
    static TailCheck ofWaits(PollingSystem system, double ticksPerUnit, boolean forSpread) {
        // Where a buffer bounds every queue, a wait rests on one power fewer.
        boolean unbounded = !system.queues().stream().allMatch(Queue::isBounded);
        boolean finiteSpread = IntStream.range(0, system.size()).anyMatch(queue -> system.tailIndexOfWait(queue) > 2);
        return new TailCheck(system, ticksPerUnit, 1 + (unbounded ? 1 : 0) + (forSpread && finiteSpread ? 1 : 0));
    }

    /**
     * The check for shares of time or of customers. A long time counts in those by its length, and so by its first
     * power.
     */
    public static TailCheck ofShares(PollingSystem system, double ticksPerUnit) {
        return new TailCheck(system, ticksPerUnit, 1);
    }

    private TailCheck(PollingSystem system, double ticksPerUnit, int power) {
        this.power = power;
        this.ticksPerUnit = ticksPerUnit;
        double tame = TAME * Sums.known(Distribution.exponential(1), power).skewness();
        Map<Kind, Integer> found = new HashMap<>();
        List<Distribution> times = system.times().toList();
        double cycle = Magnitudes.cycle(system);
        double residualWork = IntStream.range(0, times.size())
                .filter(source -> !isInterarrival(system, source))
                .mapToDouble(source ->
                        rate(system, source, cycle) * times.get(source).secondMoment())
                .sum();
        for (int source = 0; source < times.size(); source++) {
            Distribution time = times.get(source);
            double influence = isInterarrival(system, source)
                    ? time.scv()
                    : rate(system, source, cycle) * time.variance() / residualWork;
            if (!time.isRandom() || influence < LEAST_INFLUENCE / times.size()) {
                continue;
            }
            Sums known = Sums.known(time, power);
            if (known.skewness() > tame) {
                int place = found.computeIfAbsent(new Kind(role(system, source), time), kind -> {
                    tails.add(new Tail(kind, known, new LinkedHashSet<>()));
                    return tails.size() - 1;
                });
                tails.get(place)
                        .queues()
                        .add(Spelling.quote(queueOf(system, source).name()));
                tailOfSource.put(source, place);
            }
        }
    }

    /** What some sample paths have drawn. */
    public final class Seen implements RandomStreams.Tap {
        private final List<Sums> drawn = new ArrayList<>(Collections.nCopies(tails.size(), Sums.NONE));

        @Override
        public Sampler on(int source, Sampler sampler) {
            Integer tail = tailOfSource.get(source);
            if (tail == null) {
                return sampler;
            }
            double scale = 1 / (tails.get(tail).kind().time().mean() * ticksPerUnit);
            return block -> {
                sampler.fill(block);
                drawn.set(tail, drawn.get(tail).plus(sumsOf(block, scale)));
            };
        }

        /** Takes over what another path has drawn since it last handed that over. */
        void take(Seen other) {
            for (int tail = 0; tail < drawn.size(); tail++) {
                drawn.set(tail, drawn.get(tail).plus(other.drawn.set(tail, Sums.NONE)));
            }
        }

        /** Whether a longer run can be expected to see a tail that this one has not. */
        boolean isWorthWaitingFor() {
            return unseen().anyMatch(tail -> tail.known().skewness() < HOPELESS_SKEW);
        }

        /** The tails that these paths have not shown, as clauses. */
        public List<String> missedTails() {
            Map<String, List<String>> queuesByRole = new LinkedHashMap<>();
            unseen().forEach(tail -> queuesByRole
                    .computeIfAbsent(tail.kind().role(), role -> new ArrayList<>())
                    .addAll(tail.queues()));
            return queuesByRole.entrySet().stream()
                    .map(role -> "the " + role.getKey() + " at " + Spelling.list(role.getValue())
                            + " have a heavy tail of which the run saw too little")
                    .toList();
        }

        private Stream<Tail> unseen() {
            return IntStream.range(0, tails.size())
                    .filter(tail -> !tails.get(tail).isSeenIn(drawn.get(tail)))
                    .mapToObj(tails::get);
        }
    }

    private Sums sumsOf(double[] block, double scale) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (double time : block) {
            double unit = time * scale;
            double value = unit * (power > 1 ? unit : 1) * (power > 2 ? unit : 1);
            first += value;
            second += value * value;
            third += value * value * value;
        }
        return new Sums(block.length, first, second, third);
    }

    /** A source is a place in {@link PollingSystem#times()}: two for each queue, and then one for each move. */
    private static boolean isInterarrival(PollingSystem system, int source) {
        return source < 2 * system.size() && source % 2 == 0;
    }

    private static String role(PollingSystem system, int source) {
        if (source >= 2 * system.size()) {
            return "switch-over times";
        }
        return isInterarrival(system, source) ? "times between arrivals" : "service times";
    }

    private static Queue queueOf(PollingSystem system, int source) {
        int leg = source - 2 * system.size();
        return system.queue(leg < 0 ? source / 2 : system.moves().get(leg).queue());
    }

    /** How many of a source's times are drawn per unit of time. */
    private static double rate(PollingSystem system, int source, double cycle) {
        if (source < 2 * system.size()) {
            return system.arrivalRate(source / 2);
        }
        return cycle == 0 ? 0 : 1 / cycle;
    }
}
