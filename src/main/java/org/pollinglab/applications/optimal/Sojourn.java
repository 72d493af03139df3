package org.pollinglab.applications.optimal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;

/**
 * The time from one decision to the next, and the number N of arrivals in it. The mean of a function v after them is Σₘ P(N = m) Aᵐ v, which
 * Horner's rule sums with a pass over the lattice for each term. A geometric tail of N takes one sweep instead, and a long tail is a mix of those.
 */
final class Sojourn {
    /** The share of the arrivals that the sum may leave out, or that the mix may misplace. */
    private static final double NEGLIGIBLE = 1e-5;

    private static final int HEAD_OF_LONG_TAIL = 8;
    private static final int GEOMETRIC_TERMS = 7;

    /** P(N = head + m) has the term weight · ratioᵐ. */
    private record Geometric(double weight, double ratio) {
        static Geometric of(double share, double mean) {
            return new Geometric(share / (1 + mean), mean / (1 + mean));
        }
    }

    final double mean;

    /** The waiting of those who come during it, per unit of their rate: E[T²]/2. */
    final double newcomersWait;

    private final double[] counts;
    private final int head;
    private final List<Geometric> tail;

    private Sojourn(double mean, double newcomersWait, double[] counts, int head, List<Geometric> tail) {
        this.mean = mean;
        this.newcomersWait = newcomersWait;
        this.counts = counts;
        this.head = tail.isEmpty() ? counts.length - 1 : head;
        this.tail = tail;
    }

    /** The wait for the next arrival. */
    static Sojourn untilArrival(double rate) {
        return new Sojourn(1 / rate, 0, new double[] {0, 1}, 0, List.of());
    }

    static Sojourn of(Distribution time, double rate) {
        double arrivals = rate * time.mean();
        double[] all = time.poissonCounts(rate)
                .orElseThrow(
                        () -> new NotApplicableException("it cannot count the arrivals in a time that is " + time));
        int most = 0;
        for (double covered = 0, beyond = 1 - all[0];
                most < all.length - 1 && covered < (1 - NEGLIGIBLE) * arrivals && beyond > 1e-12;
                beyond -= all[++most]) {
            covered += beyond;
        }
        double[] counts = Arrays.copyOf(all, most + 1);
        counts[most] += 1 - StatUtils.sum(counts);
        if (time.isFit() && time.scv() >= 1) {
            double first = (1 + Math.sqrt((time.scv() - 1) / (time.scv() + 1))) / 2;
            List<Geometric> phases = time.isExponential()
                    ? List.of(Geometric.of(1, arrivals))
                    : DoubleStream.of(first, 1 - first)
                            .mapToObj(share -> Geometric.of(share, arrivals / (2 * share)))
                            .toList();
            return new Sojourn(time.mean(), time.secondMoment() / 2, counts, 0, phases);
        }
        boolean isLong = most > 2 * (HEAD_OF_LONG_TAIL + GEOMETRIC_TERMS);
        return new Sojourn(
                time.mean(),
                time.secondMoment() / 2,
                counts,
                HEAD_OF_LONG_TAIL,
                isLong ? fittedTail(all, most, arrivals) : List.of());
    }

    /** A least-squares mix with means on a logarithmic grid, or nothing if that does not fit. */
    private static List<Geometric> fittedTail(double[] counts, int most, double arrivals) {
        double[] ratios = IntStream.range(0, GEOMETRIC_TERMS)
                .mapToDouble(term -> Geometric.of(1, 0.5 * Math.pow(most / 2.0, term / (GEOMETRIC_TERMS - 1.0)))
                        .ratio())
                .toArray();
        RealMatrix terms = MatrixUtils.createRealMatrix(counts.length - HEAD_OF_LONG_TAIL, GEOMETRIC_TERMS);
        RealVector wanted = new ArrayRealVector(terms.getRowDimension());
        for (int m = 0; m < terms.getRowDimension(); m++) {
            int count = HEAD_OF_LONG_TAIL + m;
            wanted.setEntry(m, count * counts[count]);
            terms.setRow(
                    m,
                    Arrays.stream(ratios)
                            .map(ratio -> count * Math.pow(ratio, count - HEAD_OF_LONG_TAIL))
                            .toArray());
        }
        RealVector weights = new QRDecomposition(terms).getSolver().solve(wanted);
        List<Geometric> mix = IntStream.range(0, GEOMETRIC_TERMS)
                .mapToObj(term -> new Geometric(weights.getEntry(term), ratios[term]))
                .toList();
        return terms.operate(weights).getL1Distance(wanted) <= NEGLIGIBLE * arrivals ? mix : List.of();
    }

    /** The passes over a lattice that {@link #after} makes. A sweep takes as long as two. */
    int passes() {
        return head + 1 + 2 * tail.size();
    }

    /** Sets u to the mean of v after the arrivals. */
    void after(Lattice lattice, double[] v, double[] u, double[] scratch) {
        double mass = tail.isEmpty() ? counts[head] : 0;
        for (int x = 0; tail.isEmpty() && x < u.length; x++) {
            u[x] = mass * v[x];
        }
        for (int term = 0; term < tail.size(); term++) {
            Geometric each = tail.get(term);
            lattice.addGeometricArrivals(each.weight(), each.ratio(), v, term == 0 ? u : scratch);
            mass += each.weight() / (1 - each.ratio());
            for (int x = 0; term > 0 && x < u.length; x++) {
                u[x] += scratch[x];
            }
        }
        for (int count = head - 1; count >= 0; count--) {
            // The probabilities must add up to 1 exactly, since v is large beside its differences.
            lattice.addArrival(count > 0 ? counts[count] : 1 - mass, v, u);
            mass += counts[count];
        }
    }

    /** The count at which a cap would take a thousandth off E[N²], and so about as much off the waits that this time causes. */
    int longBurst() {
        double square = IntStream.range(0, counts.length)
                .mapToDouble(count -> counts[count] * count * count)
                .sum();
        int cap = counts.length - 1;
        for (double beyond = 0, lost = 0; cap > 0 && lost < 1e-3 * square; cap--) {
            beyond += counts[cap];
            lost += beyond * (2 * cap - 1);
        }
        return cap;
    }

    /** Draws N. */
    int arrivals(UniformRandomProvider random) {
        int count = 0;
        for (double left = random.nextDouble() - counts[0];
                left > 0 && count < counts.length - 1;
                left -= counts[count]) {
            count++;
        }
        return count;
    }
}
