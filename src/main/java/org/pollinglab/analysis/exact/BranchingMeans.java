package org.pollinglab.analysis.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.BranchingRule;
import org.pollinglab.policy.Markov;

/**
 * Exact mean waits under Poisson arrivals, for any branching disciplines on a cycle, a table or a Markovian route.
 *
 * <p>Let uⱼ be the length of queue j over λⱼ. Its means a and second factorial moments M are followed from one polling instant to the next.
 * A visit to j adds α uⱼ to every other u, with α = fⱼρⱼ/(1 − ρⱼ), and multiplies uⱼ by 1 − fⱼ. Each customer whom it takes on also adds noise
 * to M: E[T²] between other queues, E[TL] between j and another, and E[L²] at j. T is the time spent on that customer and its descendants
 * at j, and L is the last part of T, whose arrivals are left behind. A switch-over adds its length to every u. These equations are linear,
 * and are solved as a series. With X found and Y left by a visit, the decomposition of Fuhrmann and Cooper (Operations Research 33, 1985)
 * then gives Wⱼ = ρⱼBⱼʳ/(1 − ρⱼ) + E[X(X − 1) − Y(Y − 1)] / (2λⱼ E[X − Y]).
 */
final class BranchingMeans {
    /** In multiplications, which is some seconds. */
    private static final double MOST_WORK = 3e9;

    private static final double TOLERANCE = 1e-11;

    /** Stands in for no switch-over time at all, in mean service times. No sum cancels, so this keeps its digits. */
    private static final double INSTANT = 1e-30;

    /** A move to a visit, with its probability and the first two moments of its time. */
    private record Move(int to, double probability, double mean, double square) {}

    /** What a visit does per unit of the u that it finds: α, f, and the noise λpE[T²], λpE[TL] and λpE[L²]. */
    private record Effect(
            int queue, double growth, double exhaustiveness, double atOthers, double across, double atOwn) {}

    private final Cycle cycle;
    private final int size;
    private final List<Effect> effects;
    private final List<List<Move>> moves;

    private BranchingMeans(Cycle cycle) {
        this.cycle = cycle;
        this.size = cycle.size();
        this.effects = IntStream.range(0, cycle.visits())
                .mapToObj(m -> effect(cycle.placeAt(m)))
                .toList();
        this.moves = moves();
    }

    static double[] waits(Cycle cycle) {
        return new BranchingMeans(cycle).solve();
    }

    private double[] solve() {
        int visits = cycle.visits();
        if ((double) (visits + moves.stream().mapToInt(List::size).sum()) * size * size * 50 > MOST_WORK) {
            throw tooLarge();
        }
        double[] shares = shares();
        double[][] meansIn = new double[visits][size];
        forEachMove((m, move) -> Arrays.setAll(
                meansIn[move.to()], k -> meansIn[move.to()][k] + shares[m] * move.probability() * move.mean()));
        double[][] means = series(meansIn, this::meansAfter);

        double[][] momentsIn = new double[visits][size * size];
        forEachMove((m, move) -> {
            Effect visit = effects.get(m);
            int j = visit.queue();
            double[] left = meansAfter(visit, means[m]);
            for (int k = 0; k < size; k++) {
                for (int l = 0; l < size; l++) {
                    double noise = visit.atOthers();
                    if (k == j && l == j) {
                        noise = visit.atOwn();
                    } else if (k == j || l == j) {
                        noise = visit.across();
                    }
                    momentsIn[move.to()][k * size + l] += move.probability()
                            * (means[m][j] * noise + move.mean() * (left[k] + left[l]) + shares[m] * move.square());
                }
            }
        });
        double[][] moments = series(momentsIn, this::momentsAfter);

        return cycle.map(j -> {
            Effect visit = effects.get(cycle.visitsTo(j)[0]);
            double f = visit.exhaustiveness();
            double found = Arrays.stream(cycle.visitsTo(j))
                    .mapToDouble(m -> means[m][j])
                    .sum();
            double pairs = Arrays.stream(cycle.visitsTo(j))
                    .mapToDouble(m -> moments[m][j * size + j])
                    .sum();
            return cycle.load(j) * cycle.residualService(j) / (1 - cycle.load(j))
                    + ((2 - f) * pairs / found - visit.atOwn() / f) / 2;
        });
    }

    private double[] meansAfter(Effect visit, double[] before) {
        double[] after = before.clone();
        transform(visit, after, 0, 1);
        return after;
    }

    private double[] momentsAfter(Effect visit, double[] before) {
        double[] after = before.clone();
        IntStream.range(0, size).forEach(row -> transform(visit, after, row * size, 1));
        IntStream.range(0, size).forEach(column -> transform(visit, after, column, size));
        return after;
    }

    private void transform(Effect visit, double[] values, int from, int stride) {
        double own = values[from + visit.queue() * stride];
        for (int k = 0; k < size; k++) {
            values[from + k * stride] += visit.growth() * own;
        }
        values[from + visit.queue() * stride] = (1 - visit.exhaustiveness()) * own;
    }

    /**
     * Solves x = Ax + b by passing each visit's part on along its moves. Half of what goes back to an earlier visit is held for a round, so
     * that no route makes the terms oscillate. Once they fall by one ratio, the rest of the series is geometric.
     */
    private double[][] series(double[][] input, BiFunction<Effect, double[], double[]> after) {
        int length = input[0].length;
        double[][] pending = Arrays.stream(input).map(double[]::clone).toArray(double[][]::new);
        double[][] sums = new double[input.length][length];
        double[][] terms = new double[input.length][length];
        double[][] estimates = new double[input.length][length];
        double work = (double) length
                * (input.length + moves.stream().mapToInt(List::size).sum())
                * 4;
        double before = Double.NaN;
        for (int round = 1; round * work < MOST_WORK; round++) {
            double total = 0;
            for (int m = 0; m < input.length; m++) {
                double share = cycle.system().routing().isPeriodic() ? 1 : 0.5;
                terms[m] = MathArrays.scale(share, pending[m]);
                pending[m] = MathArrays.scale(1 - share, pending[m]);
                total += StatUtils.sum(terms[m]);
                double[] passed = after.apply(effects.get(m), terms[m]);
                for (Move move : moves.get(m)) {
                    for (int k = 0; k < length; k++) {
                        pending[move.to()][k] += move.probability() * passed[k];
                    }
                }
            }
            double ratio = total == 0 ? 0 : total / before;
            double change = 0;
            for (int m = 0; m < input.length; m++) {
                for (int k = 0; k < length; k++) {
                    sums[m][k] += terms[m][k];
                    double estimate = sums[m][k] + terms[m][k] * ratio / (1 - ratio);
                    change = Math.max(
                            change, estimate == estimates[m][k] ? 0 : Math.abs(estimates[m][k] / estimate - 1));
                    estimates[m][k] = estimate;
                }
            }
            // The ratio is known to its last digit, which limits how well the rest is.
            if (ratio < 1 && change < TOLERANCE + 1e-14 / (1 - ratio)) {
                return estimates;
            }
            before = total;
        }
        throw tooLarge();
    }

    private Effect effect(int j) {
        BranchingRule rule = cycle.branching(j);
        double load = cycle.load(j);
        double noise = 2 * load * cycle.residualService(j);
        // λ times E[T²], E[TL] and E[L²], over the generations so far. Those after e⁻⁴⁰ of the first add nothing.
        boolean isExhaustive = rule.gates() == 0 || rule.gates() * Math.log(load) < -40;
        double whole = isExhaustive ? noise / Math.pow(1 - load, 3) : noise;
        double across = isExhaustive ? 0 : noise;
        double last = across;
        for (int generation = 1; !isExhaustive && generation < rule.gates(); generation++) {
            last = load * load * last + noise * Math.pow(load, generation);
            whole += 2 * load * across + last;
            across = load * across + last;
        }
        double f = rule.exhaustiveness(load);
        return new Effect(
                j,
                f * load / (1 - load),
                f,
                rule.probability() * whole,
                rule.probability() * across,
                rule.probability() * last);
    }

    private List<List<Move>> moves() {
        PollingSystem system = cycle.system();
        double instant =
                system.moves().stream().allMatch(move -> move.switchover().mean() == 0)
                        ? INSTANT * cycle.residualService()
                        : 0;
        if (system.routing().rule() instanceof Markov markov) {
            double[][] probabilities = markov.matrix(system.names().queues());
            return IntStream.range(0, size)
                    .mapToObj(from -> IntStream.range(0, size)
                            .filter(to -> probabilities[from][to] > 0)
                            .mapToObj(to -> move(
                                    to, probabilities[from][to], system.route().time(from, to), instant))
                            .toList())
                    .toList();
        }
        int last = cycle.visits() - 1;
        return IntStream.rangeClosed(0, last)
                .mapToObj(m -> List.of(move(m == last ? 0 : m + 1, 1, cycle.switchover(m), m == last ? instant : 0)))
                .toList();
    }

    private static Move move(int to, double probability, Distribution time, double instant) {
        return new Move(to, probability, time.mean() + instant, time.secondMoment());
    }

    /** In proportion to how often each visit is made. */
    private double[] shares() {
        double[] shares = new double[cycle.visits()];
        Arrays.fill(shares, 1);
        if (cycle.system().routing().isPeriodic()) {
            return shares;
        }
        // πP = π and Σπ = 1 together are (Pᵀ − I + 11ᵀ)π = 1.
        RealMatrix balance =
                MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(-1).scalarAdd(1);
        forEachMove((m, move) -> balance.addToEntry(move.to(), m, move.probability()));
        return new LUDecomposition(balance, 0)
                .getSolver()
                .solve(new ArrayRealVector(shares))
                .toArray();
    }

    private void forEachMove(BiConsumer<Integer, Move> action) {
        IntStream.range(0, moves.size()).forEach(m -> moves.get(m).forEach(move -> action.accept(m, move)));
    }

    private static NotApplicableException tooLarge() {
        return new NotApplicableException(
                "with these disciplines or this route, solving a system so large or so slow to settle would take too long");
    }
}
