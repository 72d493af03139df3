package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.support.Digits;

/**
 * The greens and the cycle of a signal whose greens are all fixed. A search starts from Webster's timing, so that its result does not depend
 * on the present one. With the lost time L of a cycle, each stop's greatest load yₖ, and their sum Y:
 *
 * <pre>C = (1.5 L + 5 s) / (1 − Y),   gₖ = (C − L) yₖ / Y</pre>
 *
 * <p>The source is Road Research Technical Paper 39 (1958). Its 5 s are taken as 2.5 service times, which holds in any unit. L is all of the
 * present cycle that is not green, so any red beyond the stated lost times stays.
 */
public final class SignalTiming {
    /** In service times. No junction has a shorter green, and under {@code overrun: finish} one would carry far too many. */
    private static final double SHORTEST_GREEN = 3;

    /** Greens are multiples of a power of ten that is at most this share of the cycle: whole seconds, for cycles of 25 to 250. */
    private static final double RESOLUTION = 0.04;

    /** With fixed service times, a green gains a customer only every so many steps, so one size of step would get stuck. */
    private static final int[] STEPS = {1, -1, 2, -2, 4, -4};

    private static final double[] FACTORS = {1.1, 1 / 1.1, 1.25, 0.8};

    private final PollingSystem present;
    private final double[] loads;
    private final double headway;
    private final double cycle;

    private SignalTiming(PollingSystem present) {
        this.present = present;
        this.loads = present.stopLoads();
        this.headway = present.queues().stream()
                .mapToDouble(queue -> queue.service().mean())
                .max()
                .orElseThrow();
        this.cycle = (1.5 * present.totalSwitchover() + 2.5 * headway) / (1 - StatUtils.sum(loads));
    }

    /** There is none for a lone stop, whose best green would be endless. */
    public static Optional<SignalTiming> of(PollingSystem system, SearchSpace space) {
        boolean isSignal = !space.keepsDisciplines()
                && system.routing().isPeriodic()
                && system.routing().servers() == 1
                && system.route().stops().size() > 1
                && system.legs().size() == system.size()
                && space.visits() <= system.size()
                && system.queues().stream().allMatch(Queue::hasFixedGreen);
        return isSignal && StatUtils.sum(system.stopLoads()) < 1
                ? Optional.of(new SignalTiming(system))
                : Optional.empty();
    }

    PollingSystem start() {
        double perLoad = (cycle - present.totalSwitchover()) / StatUtils.sum(loads);
        // Rounding may leave a timing without the capacity for its load, and a longer cycle then has it.
        return DoubleStream.iterate(perLoad, shorter -> 1.25 * shorter)
                .limit(20)
                .mapToObj(each -> DesignScores.ifPossible(() -> timed(
                        present, Arrays.stream(loads).map(load -> each * load).toArray())))
                .flatMap(Optional::stream)
                .findFirst()
                .orElse(present);
    }

    /** The timings with one green changed, or all in proportion. */
    Stream<Supplier<PollingSystem>> near(PollingSystem design) {
        double[] greens = greens(design);
        Stream<double[]> single = IntStream.range(0, greens.length)
                .boxed()
                .flatMap(stop -> Arrays.stream(STEPS).mapToObj(steps -> {
                    double[] changed = greens.clone();
                    changed[stop] += steps * step();
                    return changed;
                }));
        return Stream.concat(single, Arrays.stream(FACTORS).mapToObj(factor -> MathArrays.scale(factor, greens)))
                .map(changed -> () -> timed(design, changed));
    }

    private PollingSystem timed(PollingSystem design, double[] greens) {
        List<Queue> queues = new ArrayList<>(design.queues());
        double total = design.totalSwitchover();
        for (int stop = 0; stop < greens.length; stop++) {
            double green = onGrid(greens[stop]);
            for (int queue : design.route().queuesAt(stop)) {
                queues.set(queue, queues.get(queue).visits(green, green));
            }
            total += green;
        }
        return design.with(
                queues,
                design.routing().hasCycle() ? design.routing().cycle(Digits.rounded(total, 12)) : design.routing());
    }

    /** The nearest multiple of the step that is no shorter than the shortest green. */
    private double onGrid(double green) {
        double fewestSteps = Math.ceil(SHORTEST_GREEN * headway / step() - 1e-9);
        return Digits.rounded(step() * Math.max(Math.rint(green / step()), fewestSteps), 12);
    }

    private double step() {
        return Math.pow(10, Math.floor(Math.log10(RESOLUTION * cycle)));
    }

    private static double[] greens(PollingSystem design) {
        return IntStream.range(0, design.route().stops().size())
                .mapToDouble(design.route()::green)
                .toArray();
    }
}
