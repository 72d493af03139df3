package org.pollinglab.analysis;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.pollinglab.Studies;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.analysis.refined.LimitedMeans;
import org.pollinglab.analysis.refined.Refined;
import org.pollinglab.analysis.refined.RefinedSpread;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.Resumption;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.truth.Runner;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.TrueWaits;

/** Fits the constants of {@code refined} to the plans in testbed/training, and prints them. */
public final class Training {
    private static final Features ALL = Features.only(Feature.EXHAUSTIVE, Feature.values());
    private static final double STEP = 1e-3;

    /** A truth from a run of fewer relaxation times is left out. */
    private static final double LEAST_RELAXATIONS = 100;

    /** A system with its true figures. Errors beyond {@code notable} count more than their square, which keeps the largest down. */
    private record Example(Cycle cycle, List<Estimate> truths, double weight, double notable) {
        DoubleStream losses(double[] byPlace) {
            double[] figures = cycle.inQueueOrder(byPlace);
            return IntStream.range(0, figures.length).mapToDouble(queue -> {
                double error = figures[queue] / truths.get(queue).value() - 1;
                double noise = Math.hypot(1, truths.get(queue).precision() / 0.01);
                return Double.isNaN(error) ? 0 : weight * error * Math.hypot(1, error / notable) / noise;
            });
        }
    }

    private Training() {}

    /** The weights keep the average errors on random systems down, and the largest at the edges. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Refined.Constants means = means();
        spread(means);
        limited(means);
    }

    static Refined.Constants means() throws ReflectiveOperationException {
        return fit(
                Refined.FITTED,
                Stream.of(
                        examples("cycles", Measure.MEAN, 3, 0.1),
                        examples("tables", Measure.MEAN, 2, 0.1),
                        examples("corners", Measure.MEAN, 0.7, 0.05),
                        examples("edges", Measure.MEAN, 0.6, 0.04),
                        examples("beside", Measure.MEAN, 0.6, 0.04),
                        examples("table-edges", Measure.MEAN, 0.45, 0.04)),
                cycle -> {
                    var refined = new Refined(cycle);
                    return constants -> refined.new Tuned(constants).waits();
                });
    }

    static RefinedSpread.Constants spread(Refined.Constants means) throws ReflectiveOperationException {
        return fit(
                RefinedSpread.FITTED,
                Stream.of(
                        examples("spread", Measure.STANDARD_DEVIATION, 3, 0.3),
                        examples("spread-corners", Measure.STANDARD_DEVIATION, 0.15, 0.1),
                        examples("edges", Measure.STANDARD_DEVIATION, 0.15, 0.1),
                        examples("beside", Measure.STANDARD_DEVIATION, 0.15, 0.1)),
                cycle -> {
                    Refined.Tuned tuned = new Refined(cycle).new Tuned(means);
                    return constants -> new RefinedSpread(tuned, constants).deviations();
                });
    }

    static LimitedMeans.Constants limited(Refined.Constants means) throws ReflectiveOperationException {
        return fit(
                LimitedMeans.FITTED,
                Stream.of(examples("limited", Measure.MEAN, 1, 0.1), examples("limited-edges", Measure.MEAN, 0.1, 0.1)),
                cycle -> new LimitedMeans(new Refined(cycle).new Tuned(means))::waits);
    }

    /** The runs are short, since thousands share each constant. They are kept in results/, so a second fit simulates nothing. */
    private static List<Example> examples(String name, Measure measure, double weight, double notable) {
        long customers = name.startsWith("limited") ? 2_000_000 : 400_000;
        var setup = new Setup(
                Plan.read(Path.of("testbed/training", name + ".yaml")), 1, 0.004, 0.015, customers, Shard.WHOLE);
        try (var directory =
                RunDirectory.claim(Path.of("results/latest-training", name), setup, Studies.COMMAND, false)) {
            directory.begin(Provenance.NONE, files -> {});
            return Resumption.complete(
                            directory, setup.cases(), new TrueWaits(setup), Parallel.allCores(), Runner.Progress.UNSEEN)
                    .truths()
                    .stream()
                    .filter(truth -> LEAST_RELAXATIONS
                                    * Simulation.of(truth.subject().system()).relaxation()
                            < (double) customers)
                    .map(truth -> new Example(
                            Cycle.of(truth.subject().system(), ALL), truth.figures(measure), weight, notable))
                    .toList();
        }
    }

    private static <C extends Record> C fit(
            C start, Stream<List<Example>> sets, Function<Cycle, Function<C, double[]>> formula)
            throws ReflectiveOperationException {
        List<Example> examples = sets.flatMap(List::stream).toList();
        List<Function<C, double[]>> formulas =
                examples.stream().map(Example::cycle).map(formula).toList();
        UnaryOperator<RealVector> losses = point -> {
            C constants = with(start, point);
            return new ArrayRealVector(IntStream.range(0, examples.size())
                    .parallel()
                    .boxed()
                    .flatMapToDouble(c -> examples.get(c).losses(formulas.get(c).apply(constants)))
                    .toArray());
        };
        RealVector first = new ArrayRealVector();
        for (RecordComponent constant : start.getClass().getRecordComponents()) {
            first = first.append((Double) constant.getAccessor().invoke(start));
        }
        var problem = new LeastSquaresBuilder()
                .model(point -> withSlopes(point, losses))
                .start(first)
                .target(losses.apply(first).mapMultiply(0))
                .maxEvaluations(200)
                .maxIterations(200)
                .build();
        RealVector best = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-3)
                .optimize(problem)
                .getPoint();
        C fitted = with(start, best.map(value -> Math.rint(100 * value) / 100));
        System.out.println(fitted);
        return fitted;
    }

    private static Pair<RealVector, RealMatrix> withSlopes(RealVector point, UnaryOperator<RealVector> losses) {
        RealVector here = losses.apply(point);
        RealMatrix slopes = new Array2DRowRealMatrix(here.getDimension(), point.getDimension());
        for (int k = 0; k < point.getDimension(); k++) {
            RealVector moved = point.copy();
            moved.addToEntry(k, STEP);
            slopes.setColumnVector(k, losses.apply(moved).subtract(here).mapDivide(STEP));
        }
        return Pair.create(here, slopes);
    }

    @SuppressWarnings("unchecked") // A record's constructor makes that record.
    private static <C extends Record> C with(C like, RealVector values) {
        try {
            return (C) like.getClass()
                    .getDeclaredConstructors()[0]
                    .newInstance(Arrays.stream(values.toArray()).boxed().toArray());
        } catch (ReflectiveOperationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
