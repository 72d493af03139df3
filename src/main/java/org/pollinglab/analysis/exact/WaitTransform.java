package org.pollinglab.analysis.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.cycle.FluidCycle;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.support.Complexes;

/**
 * The Laplace transform of P(W &gt; t) at one queue under Poisson arrivals, on any table. It is (1 − W*(x))/x, with the W* of equation (6) in docs/background/exact.md.
 *
 * <p>This is the walk of {@link DescendantSets} with whole transforms in place of their first terms. Every transform is kept as its
 * complement, 1 less itself, since the arguments become tiny. The cycles beyond those that are walked are taken as a gamma
 * variable with their exact mean and variance, which they are in heavy traffic, where they matter.
 */
final class WaitTransform implements UnaryOperator<Complex> {
    /** By then the gamma variable errs by less than a thousandth at any load. */
    private static final int MOST_CYCLES = 2000;

    private static final int MOST_ITERATIONS = 200;

    /** Stands in for no switch-over time at all, in mean service times. Complements keep their digits even so. */
    private static final double INSTANT = 1e-40;

    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and never leaves this class.
    private record Visit(int number, double[] ages, double distantDispersion) {}

    private final Cycle cycle;
    private final int queue;
    private final double tolerance;
    private final double meanCycle;
    private final List<UnaryOperator<Complex>> services;
    private final List<UnaryOperator<Complex>> switchovers;
    private final List<Visit> visits;
    private final double[] rates;
    private final double[] residuals;

    /** The {@code tolerance} is relative to the transform. */
    WaitTransform(Cycle cycle, int queue, double tolerance) {
        this.cycle = cycle;
        this.queue = queue;
        this.tolerance = tolerance;
        double switching = cycle.totalSwitchover() > 0 ? cycle.totalSwitchover() : INSTANT * cycle.residualService();
        this.meanCycle = switching / (1 - cycle.load());
        this.services = IntStream.range(0, cycle.size())
                .mapToObj(j -> complement(cycle.queue(j).service(), "service time", j))
                .toList();
        this.switchovers = IntStream.range(0, cycle.visits())
                .mapToObj(m -> cycle.totalSwitchover() > 0
                        ? complement(cycle.switchover(m), "switch-over time", cycle.placeAt(m))
                        : (UnaryOperator<Complex>) z -> z.multiply(switching * FluidCycle.switchoverShare(cycle, m)))
                .toList();
        this.rates = cycle.map(j -> cycle.load(j) / cycle.queue(j).service().mean());
        this.residuals = cycle.map(cycle::residualService);
        List<DescendantSets.Noise> noise = WaitMoments.poissonNoise(cycle);
        this.visits = Arrays.stream(cycle.visitsTo(queue))
                .mapToObj(m -> new Visit(
                        m,
                        FluidCycle.ages(cycle, m),
                        new DescendantSets(cycle, m, null).distantDispersion(noise, FluidCycle.ages(cycle, m))))
                .toList();
    }

    @Override
    public Complex apply(Complex x) {
        Complex ahead = services.get(queue).apply(x).multiply(rates[queue]);
        Complex sum = Complex.ZERO;
        for (Visit visit : visits) {
            sum = sum.add(window(visit, x));
            sum = cycle.isGated(queue) ? sum.subtract(window(visit, ahead)) : sum;
        }
        return Complex.ONE
                .subtract(sum.divide(x.subtract(ahead).multiply(meanCycle)))
                .divide(x);
    }

    /** The complement of the transform of a visit's window. */
    private Complex window(Visit visit, Complex x) {
        Complex[] weights = new Complex[cycle.size()];
        Arrays.fill(weights, Complex.ZERO);
        weights[queue] = x;
        Complex total = x;
        Complex walked = Complex.ZERO;
        Complex estimate = Complex.ZERO;
        boolean wasSteady = false;
        for (int cycles = 1; ; cycles++) {
            for (int step = 0, m = cycle.before(visit.number()); step < cycle.visits(); step++, m = cycle.before(m)) {
                int j = cycle.placeAt(m);
                walked = Complexes.either(walked, switchovers.get(m).apply(total));
                Complex others = total.subtract(weights[j]);
                weights[j] =
                        cycle.isGated(j) ? services.get(j).apply(total).multiply(rates[j]) : busyPeriods(j, others);
                total = others.add(weights[j]);
            }
            total = Complex.ZERO;
            Complex distant = Complex.ZERO;
            for (int j = 0; j < weights.length; j++) {
                total = total.add(weights[j]);
                distant = distant.add(weights[j].multiply(visit.ages()[j]));
            }
            double dispersion = visit.distantDispersion();
            distant = dispersion == 0
                    ? distant
                    : Complexes.log1p(distant.multiply(dispersion)).divide(dispersion);
            Complex earlier = estimate;
            estimate = Complexes.either(walked, Complexes.oneLessExp(distant.multiply(meanCycle)));
            // One small change may be an accident, as the error passes through zero.
            boolean isSteady =
                    cycles * Complexes.size(estimate.subtract(earlier)) <= tolerance * Complexes.size(estimate);
            if ((isSteady && wasSteady) || cycles == MOST_CYCLES) {
                return estimate;
            }
            wasSteady = isSteady;
        }
    }

    /**
     * The root of v = λ (1 − B*(y + v)). It starts from the root for a service time with the same two moments and a rational
     * transform, and takes secant steps where those help. The plain iteration always converges, but slowly at a high load.
     */
    private Complex busyPeriods(int j, Complex y) {
        double load = cycle.load(j);
        Complex linear = y.multiply(residuals[j]).add(1 - load);
        Complex root =
                linear.multiply(linear).add(y.multiply(4 * residuals[j] * load)).sqrt();
        Complex v = y.multiply(2 * load).divide(linear.add(root));
        Complex miss = services.get(j).apply(y.add(v)).multiply(rates[j]).subtract(v);
        Complex step = miss;
        boolean isSecant = false;
        double enough = tolerance * (1 - cycle.load()) * Complexes.size(v) / 10;
        for (int iteration = 0;
                iteration < MOST_ITERATIONS && Complexes.size(miss) > Math.max(enough, 1e-15 * Complexes.size(v));
                iteration++) {
            Complex next = v.add(step);
            Complex nextMiss =
                    services.get(j).apply(y.add(next)).multiply(rates[j]).subtract(next);
            isSecant = !isSecant || (next.getReal() >= 0 && Complexes.size(nextMiss) < Complexes.size(miss));
            if (!isSecant) {
                step = miss;
            } else {
                step = step.multiply(nextMiss).divide(miss.subtract(nextMiss));
                v = next;
                miss = nextMiss;
            }
        }
        return v.add(miss);
    }

    private UnaryOperator<Complex> complement(Distribution time, String role, int place) {
        return time.transformComplement()
                .orElseThrow(() -> new NotApplicableException(
                        "percentiles need the Laplace transform of every time, and the " + role + " of "
                                + cycle.queue(place) + " is " + time.family() + ", which has none that can be used"));
    }
}
