package org.pollinglab.testbed.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Fields;
import org.pollinglab.model.Overrun;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.policy.ServiceOrder;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;

/**
 * Seeded random systems, with different values at each queue. A stored run holds the plan and not the systems, so the draws
 * and their order are part of the stored format: a key that a plan leaves out must draw nothing that it did not draw before.
 */
final class Sample implements ParameterSpace {
    /** Each queue draws one of the branching disciplines. */
    static final String BRANCHING = "branching";

    private static final Range PROBABILITIES = new Range(0.2, 1);
    private static final int MOST_GATES = 4;
    private static final String SPREAD = "switchover_spread";
    private static final String CORNERS = "corners";
    private static final List<String> NUMERIC =
            Stream.concat(Factors.KEYS.stream().skip(1), Stream.of(SPREAD)).toList();

    /** These may be 0 or below, so they are drawn on a linear scale. */
    private static final List<String> BEYOND_TWO_MOMENTS = List.of(Fields.SKEWNESS, Fields.CORRELATION);

    private record Range(double min, double max) {
        double uniform(double share) {
            return min + (max - min) * share;
        }

        double logUniform(double share) {
            return min == max ? min : min * StrictMath.pow(max / min, share);
        }
    }

    private final int count;
    private final long seed;
    private final boolean corners;
    private final Optional<Overrun> overrun;
    private final List<String> disciplines;
    private final Map<String, Range> ranges = new LinkedHashMap<>();
    private final Map<String, List<String>> choices = new LinkedHashMap<>();

    Sample(Node sample) {
        sample.allowing(Stream.of(
                        List.of("count", "seed", "discipline"),
                        NUMERIC,
                        Families.KEYS,
                        Rules.KEYS,
                        BEYOND_TWO_MOMENTS,
                        List.of(Ranges.LIMIT, Ranges.VISITS, Routes.KEY, CORNERS, Rules.ORDER, Rules.OVERRUN))
                .flatMap(List::stream)
                .toList());
        count = (int) sample.get("count").whole(1, PlanReader.MOST_CASES);
        seed = sample.find("seed")
                .map(node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(1L);
        corners = sample.find(CORNERS)
                .map(node -> node.oneOf("true", "false").equals("true"))
                .orElse(false);
        overrun = Rules.overrun(sample);
        disciplines = sample.find("discipline")
                .map(node -> node.oneOrMore().stream().map(Sample::discipline).toList())
                .orElse(List.of(Discipline.EXHAUSTIVE.toString()));
        for (String key : NUMERIC) {
            boolean defaults = sample.find(key).isEmpty() && !Ranges.isRequired(key);
            ranges.put(key, defaults ? new Range(1, 1) : range(key, sample.get(key)));
        }
        sample.find(Rules.EMPTY_QUEUES)
                .ifPresent(node -> choices.put(
                        Rules.EMPTY_QUEUES,
                        node.oneOrMore().stream()
                                .map(rule -> rule.oneOf("visit", "skip"))
                                .toList()));
        Stream.of(List.of(Ranges.LIMIT, Ranges.VISITS), Rules.NUMERIC, BEYOND_TWO_MOMENTS)
                .flatMap(List::stream)
                .forEach(key -> sample.find(key).ifPresent(node -> ranges.put(key, range(key, node))));
        Families.KEYS.forEach(key -> sample.find(key)
                .ifPresent(node -> choices.put(
                        key, node.oneOrMore().stream().map(Families::name).toList())));
        sample.find(Routes.KEY).ifPresent(node -> choices.put(Routes.KEY, Routes.read(node)));
        sample.find(Rules.ORDER).ifPresent(node -> choices.put(Rules.ORDER, Rules.orders(node)));
        Ranges.requireLimitWhereLimited(sample, disciplines);
        if (ranges.containsKey(Ranges.VISITS) && choices.containsKey(Routes.KEY)) {
            throw sample.error("give visits for random tables or route for fixed ones, not both");
        }
        if (hasKeysBeyondTwoMoments()) {
            requireArrivalsExist(sample);
        }
    }

    private boolean hasKeysBeyondTwoMoments() {
        return BEYOND_TWO_MOMENTS.stream().anyMatch(ranges::containsKey);
    }

    /** The bounds on skewness and correlation rise with the SCV, so all draws are possible if those at the ends of the ranges are. */
    private void requireArrivalsExist(Node sample) {
        for (String family : choices.getOrDefault(Families.ARRIVAL, List.of(Families.FIT))) {
            for (double scv :
                    List.of(range("scv_arrival").min(), range("scv_arrival").max())) {
                for (double skewnessShare : List.of(0.0, 1.0)) {
                    for (double correlationShare : List.of(0.0, 1.0)) {
                        sample.check(() -> BadInputException.at(
                                "at an end of its ranges",
                                () -> beyondTwoMoments(
                                        Families.of(family, 1, scv),
                                        key -> key.equals(Fields.SKEWNESS) ? skewnessShare : correlationShare)));
                    }
                }
            }
        }
    }

    /** The interarrival times with any skewness and correlation that the sample gives, each at a share of its range. */
    private Distribution beyondTwoMoments(Distribution arrivals, ToDoubleFunction<String> share) {
        Distribution time = arrivals;
        if (ranges.containsKey(Fields.SKEWNESS)) {
            time = time.withSkewness(range(Fields.SKEWNESS).uniform(share.applyAsDouble(Fields.SKEWNESS)));
        }
        if (ranges.containsKey(Fields.CORRELATION)) {
            time = time.withCorrelation(range(Fields.CORRELATION).uniform(share.applyAsDouble(Fields.CORRELATION)));
        }
        return time;
    }

    /** The sample with its defaults filled in. */
    Map<String, Object> resolved() {
        Map<String, Object> resolved = Writing.fields("count", count, "seed", seed, "discipline", disciplines);
        ranges.forEach((key, range) -> resolved.put(key, Writing.fields("min", range.min(), "max", range.max())));
        resolved.putAll(choices);
        if (ranges.containsKey(Rules.CYCLE)) {
            resolved.put(Rules.OVERRUN, overrun.orElse(Overrun.RESUME).toString());
        }
        if (corners) {
            resolved.put(CORNERS, true);
        }
        return resolved;
    }

    int count() {
        return count;
    }

    /** The number of queues is a system's first draw, so it is known without the rest. */
    PlanSize planSize() {
        boolean hasFixedRoutes =
                choices.getOrDefault(Routes.KEY, List.of()).stream().allMatch(Routes::isFixed);
        return IntStream.range(0, count)
                .mapToObj(place -> PlanSize.ofSystem(whole("queues", 0, sampler(place)), hasFixedRoutes))
                .reduce(PlanSize.NONE, PlanSize::and);
    }

    private ParameterSampler sampler(int place) {
        return new RandomSampler(Seeds.stream(seed, place), corners);
    }

    /** The sample's system at a place, from 0. */
    PollingSystem system(int place) {
        return at(sampler(place));
    }

    @Override
    public PollingSystem at(ParameterSampler sampler) {
        PollingSystem system = withTwoMoments(sampler);
        if (!hasKeysBeyondTwoMoments()) {
            return system;
        }
        // These draws come last, so a sample has the same systems with and without them in all other respects.
        List<Queue> queues = IntStream.range(0, system.size())
                .mapToObj(i -> system.queue(i)
                        .arrivals(beyondTwoMoments(system.queue(i).arrivals(), key -> sampler.share(key, i))))
                .toList();
        return system.with(queues, system.routing());
    }

    private PollingSystem withTwoMoments(ParameterSampler sampler) {
        int size = whole("queues", 0, sampler);
        double load = range("load").uniform(sampler.share("load", 0));
        String discipline = disciplines.get(sampler.choice("discipline", 0, disciplines.size()));
        double[] rates = perQueue("imbalance_arrival", size, sampler);
        double[] services = perQueue("imbalance_service", size, sampler);
        double meanService = Arrays.stream(services).average().orElseThrow();
        double work = MathArrays.linearCombination(rates, services) / meanService;
        double switchover = scaled("switchover_ratio", 0, sampler);
        double spread = scaled(SPREAD, 0, sampler);
        List<String> families = Families.KEYS.stream()
                .map(key -> choice(key, Families.FIT, sampler))
                .toList();
        List<Queue> queues = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            queues.add(Queue.named(Routes.queueName(i + 1))
                    .arrivals(Families.of(families.get(0), work / (load * rates[i]), scaled("scv_arrival", i, sampler)))
                    .service(Families.of(families.get(1), services[i] / meanService, scaled("scv_service", i, sampler)))
                    .switchover(Families.of(
                            families.get(2),
                            switchover * new Range(1 / spread, spread).logUniform(sampler.share(SPREAD, i + 1)),
                            scaled("scv_switchover", i, sampler)))
                    .discipline(
                            switch (discipline) {
                                case Factors.MIXED ->
                                    sampler.coin("discipline", i + 1) ? Discipline.GATED : Discipline.EXHAUSTIVE;
                                case Ranges.LIMITED -> Discipline.limited(whole(Ranges.LIMIT, i, sampler));
                                case BRANCHING -> branching(i, sampler);
                                default -> Discipline.parse(discipline);
                            }));
        }
        ServiceOrder order = ServiceOrder.parse(choice(Rules.ORDER, ServiceOrder.FCFS.toString(), sampler));
        queues.replaceAll(queue -> queue.order(order));
        Range visits = ranges.get(Ranges.VISITS);
        Routing routing = visits == null
                ? Routes.of(choice(Routes.KEY, Routes.CYCLIC, sampler), size)
                : Routes.random(size, (int) visits.min(), (int) visits.max(), sampler);
        PollingSystem system = PollingSystem.of(
                IntStream.range(0, size)
                        .mapToObj(i -> Rules.apply(queues.get(i), key -> rule(key, i, sampler)))
                        .toList(),
                Rules.apply(routing, choice(Rules.EMPTY_QUEUES, "visit", sampler)));
        return Rules.withCycle(system, rule(Rules.CYCLE, 0, sampler), overrun);
    }

    /** The value of a rule, which is 0 if the sample leaves it out. */
    private double rule(String key, int index, ParameterSampler sampler) {
        if (!ranges.containsKey(key)) {
            return 0;
        }
        return Ranges.isWhole(key) ? whole(key, index, sampler) : scaled(key, index, sampler);
    }

    private static Discipline branching(int queue, ParameterSampler sampler) {
        String probability = Digits.full(Digits.rounded(PROBABILITIES.uniform(sampler.share("chance", queue)), 2));
        List<String> kinds = List.of(
                "exhaustive",
                "gated",
                "binomial-gated(" + probability + ")",
                "binomial-exhaustive(" + probability + ")",
                "multi-gated(" + sampler.whole("gates", queue, 2, MOST_GATES) + ")");
        return Discipline.parse(kinds.get(sampler.choice("discipline", queue + 1, kinds.size())));
    }

    private double[] perQueue(String key, int size, ParameterSampler sampler) {
        var within = new Range(1, scaled(key, 0, sampler));
        return IntStream.rangeClosed(1, size)
                .mapToDouble(queue -> within.logUniform(sampler.share(key, queue)))
                .toArray();
    }

    private double scaled(String key, int index, ParameterSampler sampler) {
        return range(key).logUniform(sampler.share(key, index));
    }

    private int whole(String key, int index, ParameterSampler sampler) {
        return sampler.whole(
                key, index, (int) range(key).min(), (int) range(key).max());
    }

    private String choice(String key, String otherwise, ParameterSampler sampler) {
        List<String> options = choices.get(key);
        return options == null ? otherwise : options.get(sampler.choice(key, 0, options.size()));
    }

    private Range range(String key) {
        return requireNonNull(ranges.get(key));
    }

    private static Range range(String key, Node node) {
        if (node.isList()) {
            throw node.error("expected one value or a range such as {min: 1, max: 5}, but found a list");
        }
        if (node.isScalar()) {
            return new Range(Ranges.number(key, node), node.number());
        }
        node.allowing(List.of("min", "max"));
        var range = new Range(Ranges.number(key, node.get("min")), Ranges.number(key, node.get("max")));
        if (range.min() > range.max()) {
            throw node.error("min is above max");
        }
        if (range.min() == 0 && range.max() > 0 && !BEYOND_TWO_MOMENTS.contains(key)) {
            throw node.error("min must be above 0, because values are drawn on a logarithmic scale");
        }
        return range;
    }

    private static String discipline(Node node) {
        String word = node.text().toLowerCase(Locale.ROOT);
        return word.equals(Factors.MIXED) || word.equals(BRANCHING) ? word : Ranges.discipline(node);
    }
}
