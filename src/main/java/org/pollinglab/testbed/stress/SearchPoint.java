package org.pollinglab.testbed.stress;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.ParameterSpace;
import org.pollinglab.testbed.plan.Plan;

/**
 * A place in a plan's ranges.
 *
 * @param seed decides the shares that are not set, such as those of a queue that a move adds
 * @param edginess the probability that such a share is at an end of its range
 */
record SearchPoint(ParameterSpace space, long seed, double edginess, Map<Axis, Double> shares) {

    /** The standard deviation of a move, as a share of a range. The study {@code SearchPower} measures what it finds. */
    private static final double STEP = 0.1;

    record Axis(String key, int index) {}

    /** A point with all the shares that its system asked for. */
    record Built(SearchPoint point, PollingSystem system) {}

    /** Half lie anywhere, as in a sample, and the rest on the edges and in the corners, where a sample never goes. */
    static SearchPoint random(List<ParameterSpace> spaces, UniformRandomProvider random) {
        return new SearchPoint(
                spaces.get(random.nextInt(spaces.size())),
                random.nextLong(),
                Math.max(0, random.nextInt(4) - 1) / 2.0,
                Map.of());
    }

    Optional<Built> build(Plan plan) {
        Map<Axis, Double> asked = new LinkedHashMap<>();
        return plan.systemAt(space, (key, index) -> asked.computeIfAbsent(new Axis(key, index), this::share))
                .map(system -> new Built(new SearchPoint(space, seed, edginess, asked), system));
    }

    /** The keys of its shares, in the order in which they were asked for. */
    List<String> keys() {
        return shares.keySet().stream().map(Axis::key).distinct().toList();
    }

    /** One to three moves, each of one share or of all that belong to one key. */
    SearchPoint moved(UniformRandomProvider random) {
        List<Axis> axes = List.copyOf(shares.keySet());
        SearchPoint point = this;
        for (int moves = axes.isEmpty() ? 0 : 1 + random.nextInt(3); moves > 0; moves--) {
            Axis axis = axes.get(random.nextInt(axes.size()));
            double target = random.nextDouble();
            double step = STEP * ZigguratSampler.NormalizedGaussian.of(random).sample();
            DoubleUnaryOperator move = switch (random.nextInt(5)) {
                case 0, 1 -> share -> Math.rint(target);
                case 2, 3 -> share -> Math.max(0, Math.min(1, share + step));
                default -> share -> target;
            };
            point = point.with(random.nextInt(4) == 0 ? other -> other.key().equals(axis.key()) : axis::equals, move);
        }
        return point;
    }

    /** Every share of a key in the middle of its range, or well away from the middle if it was there. */
    SearchPoint neutral(String key) {
        return with(axis -> axis.key().equals(key), SearchPoint::moved);
    }

    private static double moved(double share) {
        if (Math.abs(share - 0.5) > 0.2) {
            return 0.5;
        }
        return share < 0.5 ? 0.85 : 0.15;
    }

    private SearchPoint with(Predicate<Axis> chosen, DoubleUnaryOperator move) {
        Map<Axis, Double> changed = new LinkedHashMap<>(shares);
        changed.replaceAll((axis, share) -> chosen.test(axis) ? move.applyAsDouble(share) : share);
        return new SearchPoint(space, seed, edginess, changed);
    }

    private double share(Axis axis) {
        Double set = shares.get(axis);
        if (set != null) {
            return set;
        }
        long bits = Seeds.derive(seed, axis.key().hashCode(), axis.index());
        double share = (double) (bits >>> 32) / 0x1p32;
        return (double) (bits & 0xFFFF) / 0x1p16 < edginess ? Math.rint(share) : share;
    }
}
