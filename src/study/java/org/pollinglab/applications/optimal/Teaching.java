package org.pollinglab.applications.optimal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Plan;

/**
 * Fits the constants of {@link FittedRewardRate}. A policy costs more than the optimum by the mean of what each of its actions loses against
 * the optimal values. That has little noise, so a short walk scores a rule on a system.
 */
public final class Teaching {
    private static final int STEPS = 12_000;

    /** One system, with the loss of every action by the server's queue, the action plus 1, and the point. */
    private static final class Lesson {
        final Rates rates;
        final DecisionProcess process;
        final Lattice lattice;
        final float[][][] losses;
        final double optimum;

        Lesson(PollingSystem system) {
            rates = new Rates(system, system.arrivalRates());
            process = new DecisionProcess(system, system.arrivalRates());
            var solved = new ValueIteration(process, Optimum.caps(system, 7), true, null);
            do {
                IntStream.range(0, 200).forEach(round -> solved.round());
            } while (new Walk(solved, 50_000).cost() > 1.002 * solved.bound());
            lattice = solved.lattice;
            optimum = solved.bound();
            losses = new float[process.queues][process.queues + 1][lattice.size];
            double[] after = new double[lattice.size];
            for (int at = 0; at < process.queues; at++) {
                for (int action = -1; action < process.queues; action++) {
                    Sojourn sojourn = process.sojourn(at, action);
                    sojourn.after(lattice, solved.values[action < 0 ? at : action], after, new double[lattice.size]);
                    int earlier = action == at ? lattice.strides[at] : 0;
                    for (int x = earlier; x < lattice.size; x++) {
                        losses[at][action + 1][x] = (float) ((solved.holding[x - earlier] - optimum) * sojourn.mean
                                + sojourn.newcomersWait
                                + after[x - earlier]
                                - solved.values[at][x]);
                    }
                }
            }
        }

        double excess(FittedRewardRate.Constants constants) {
            var rule = new FittedRewardRate(rates, constants);
            UniformRandomProvider random = Seeds.stream(1);
            DiscreteSampler queueOfArrival = GuideTableDiscreteSampler.of(random, process.shares);
            int[] waiting = new int[process.queues];
            double loss = 0;
            double time = 0;
            boolean hasServed = false;
            for (int step = 0, at = 0; step < STEPS; step++) {
                int action = rule.action(at, queue -> waiting[queue], hasServed);
                Sojourn sojourn = process.sojourn(at, action);
                // Near a cap the values are those of the charge for drops.
                loss += losses[at][action + 1][
                        lattice.point(queue -> Math.min(waiting[queue], 3 * lattice.caps[queue] / 4))];
                time += sojourn.mean;
                hasServed = action == at || (hasServed && action < 0);
                waiting[at] -= action == at ? 1 : 0;
                at = action < 0 ? at : action;
                for (int left = sojourn.arrivals(random); left > 0; left--) {
                    waiting[queueOfArrival.sample()]++;
                }
            }
            return loss / time / optimum;
        }
    }

    private Teaching() {}

    public static void main(String[] arguments) {
        List<Lesson> lessons = Plan.read(Path.of("testbed/training/policies.yaml")).cases().stream()
                .map(each -> new Lesson(each.system().following(new CodedPolicy("any", null))))
                .toList();
        Function<double[], double[]> excesses = constants -> lessons.stream()
                .mapToDouble(lesson -> lesson.excess(constantsAt(constants)))
                .toArray();
        double[] start = pointOf(FittedRewardRate.FITTED);
        double[] best = new CMAESOptimizer(130, 0, true, 0, 0, new MersenneTwister(1), false, null)
                .optimize(
                        new MaxEval(100_000),
                        GoalType.MINIMIZE,
                        new InitialGuess(start),
                        SimpleBounds.unbounded(start.length),
                        new CMAESOptimizer.PopulationSize(12),
                        new CMAESOptimizer.Sigma(DoubleStream.generate(() -> 0.15)
                                .limit(start.length)
                                .toArray()),
                        // The square holds down the worst cases.
                        new ObjectiveFunction(constants -> Arrays.stream(excesses.apply(constants))
                                .map(excess -> excess + 10 * excess * excess)
                                .sum()))
                .getPoint();
        for (double[] constants : List.of(start, best)) {
            System.out.println(constantsAt(Arrays.stream(constants)
                            .map(each -> Math.rint(100 * each) / 100)
                            .toArray()) + ": mean excess " + Digits.percent(StatUtils.mean(excesses.apply(constants)))
                    + ", worst " + Digits.percent(StatUtils.max(excesses.apply(constants))));
        }
    }

    /** The optimiser has no bounds, so the three constants that must not be negative are taken without their signs. */
    private static FittedRewardRate.Constants constantsAt(double[] point) {
        return new FittedRewardRate.Constants(
                new FittedRewardRate.Leaving(point[0], point[1], point[2], point[3], point[4], point[5]),
                new FittedRewardRate.Index(point[6], point[11], point[7], Math.abs(point[8])),
                new FittedRewardRate.Idling(Math.abs(point[9]), Math.abs(point[10])));
    }

    private static double[] pointOf(FittedRewardRate.Constants constants) {
        FittedRewardRate.Leaving leaving = constants.leaving();
        FittedRewardRate.Index index = constants.index();
        return new double[] {
            leaving.logScale(),
            leaving.rewardPower(),
            leaving.lengthPower(),
            leaving.loadPower(),
            leaving.advantagePower(),
            leaving.tripPower(),
            index.rewardPower(),
            index.serviceWeight(),
            index.arrivalWeight(),
            constants.idling().anticipation(),
            constants.idling().reluctance(),
            index.newcomerWeight()
        };
    }
}
