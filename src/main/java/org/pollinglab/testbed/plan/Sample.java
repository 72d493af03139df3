package org.pollinglab.testbed.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Seeds;

/**
 * Seeded random systems, with different values at each queue. A stored run holds the plan and not the systems, so the
 * draws and their order are part of the stored format.
 */
final class Sample {
    private static final String SPREAD = "switchover_spread";

    private record Range(double min, double max) {
        double uniform(UniformRandomProvider random) {
            return min + (max - min) * random.nextDouble();
        }

        double logUniform(UniformRandomProvider random) {
            double share = random.nextDouble();
            return min == max ? min : min * StrictMath.pow(max / min, share);
        }
    }

    private final int count;
    private final long seed;
    private final List<String> disciplines;
    private final Map<String, Range> ranges = new LinkedHashMap<>();

    Sample(Node sample) {
        List<String> numeric =
                Stream.concat(Traits.KEYS.stream().skip(1), Stream.of(SPREAD)).toList();
        sample.allowing(Stream.concat(Stream.of("count", "seed", "discipline"), numeric.stream())
                .toList());
        count = (int) sample.get("count").whole(1, Plan.MOST_CASES);
        seed = sample.find("seed")
                .map(node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE))
                .orElse(1L);
        disciplines = sample.find("discipline")
                .map(node -> node.oneOrMore().stream().map(Sample::discipline).toList())
                .orElse(List.of(Discipline.EXHAUSTIVE.toString()));
        for (String key : numeric) {
            boolean defaults = sample.find(key).isEmpty() && !Ranges.isRequired(key);
            ranges.put(key, defaults ? new Range(1, 1) : range(key, sample.get(key)));
        }
    }

    /** The sample with its defaults filled in. */
    Map<String, Object> resolved() {
        Map<String, Object> resolved = Writing.fields("count", count, "seed", seed, "discipline", disciplines);
        ranges.forEach((key, range) -> resolved.put(key, Writing.fields("min", range.min(), "max", range.max())));
        return resolved;
    }

    Stream<PollingSystem> systems() {
        return IntStream.range(0, count).mapToObj(index -> draw(Seeds.stream(seed, index)));
    }

    private PollingSystem draw(UniformRandomProvider random) {
        int size = random.nextInt(
                (int) range("queues").min(), (int) range("queues").max() + 1);
        double load = range("load").uniform(random);
        String discipline = disciplines.get(random.nextInt(disciplines.size()));
        double[] rates = perQueue(size, new Range(1, range("imbalance_arrival").logUniform(random)), random);
        double[] services =
                perQueue(size, new Range(1, range("imbalance_service").logUniform(random)), random);
        double meanService = Arrays.stream(services).average().orElseThrow();
        double work = MathArrays.linearCombination(rates, services) / meanService;
        double switchover = range("switchover_ratio").logUniform(random);
        double spread = range(SPREAD).logUniform(random);
        List<Queue> queues = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            queues.add(Queue.named("q" + (i + 1))
                    .arrivals(time(work / (load * rates[i]), "scv_arrival", random))
                    .service(time(services[i] / meanService, "scv_service", random))
                    .switchover(time(
                            switchover * new Range(1 / spread, spread).logUniform(random), "scv_switchover", random))
                    .discipline(
                            discipline.equals(Traits.MIXED)
                                    ? random.nextBoolean() ? Discipline.GATED : Discipline.EXHAUSTIVE
                                    : Discipline.parse(discipline)));
        }
        return PollingSystem.of(queues);
    }

    private Distribution time(double mean, String scvKey, UniformRandomProvider random) {
        return Distribution.fit(mean, range(scvKey).logUniform(random));
    }

    private static double[] perQueue(int size, Range range, UniformRandomProvider random) {
        return DoubleStream.generate(() -> range.logUniform(random)).limit(size).toArray();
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
        if (range.min() == 0 && range.max() > 0) {
            throw node.error("min must be above 0, because values are drawn on a logarithmic scale");
        }
        return range;
    }

    private static String discipline(Node node) {
        return node.text().equalsIgnoreCase(Traits.MIXED)
                ? Traits.MIXED
                : node.parse(Discipline::parse).toString();
    }
}
