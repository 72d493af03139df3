package org.pollinglab.analysis;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;
import org.pollinglab.testbed.Runner;
import org.pollinglab.testbed.Setup;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.plan.Shard;
import org.pollinglab.testbed.storage.Resumption;
import org.pollinglab.testbed.storage.RunDirectory;

/** Fits the constants of {@code refined} to testbed/training/cycles.yaml by least squares, and prints them. */
public final class Training {
    private static final double PRECISION = 0.003;
    private static final double STEP = 1e-4;

    private Training() {}

    public static void main(String[] arguments) {
        var setup = new Setup(
                Plan.read(Path.of("testbed/training/cycles.yaml")),
                1,
                PRECISION,
                Simulation.DEFAULT_PERCENTILE_PRECISION,
                Simulation.DEFAULT_MAX_CUSTOMERS,
                Shard.WHOLE);
        List<Truth> truths;
        try (var directory = RunDirectory.claim(Path.of("results/latest-training"), setup, false)) {
            truths = Resumption.complete(directory, Parallel.allCores(), Runner.Progress.UNSEEN)
                    .truths();
        }
        List<Refined> models = truths.stream()
                .map(truth -> new Refined(Cycle.of(truth.subject().system())))
                .toList();
        double[] start = new double[Refined.Constants.class.getRecordComponents().length];
        var problem = new LeastSquaresBuilder()
                .model(point -> errorsAndSlopes(point, models, truths))
                .start(start)
                .target(new double[errors(start, models, truths).getDimension()])
                .maxEvaluations(200)
                .maxIterations(200)
                .build();
        double[] fitted = new LevenbergMarquardtOptimizer()
                .withCostRelativeTolerance(1e-8)
                .optimize(problem)
                .getPoint()
                .toArray();
        System.out.println(constants(
                Arrays.stream(fitted).map(value -> Math.rint(100 * value) / 100).toArray()));
    }

    private static Pair<RealVector, RealMatrix> errorsAndSlopes(
            RealVector point, List<Refined> models, List<Truth> truths) {
        RealVector errors = errors(point.toArray(), models, truths);
        RealMatrix slopes = new Array2DRowRealMatrix(errors.getDimension(), point.getDimension());
        for (int k = 0; k < point.getDimension(); k++) {
            double[] moved = point.toArray();
            moved[k] += STEP;
            slopes.setColumnVector(
                    k, errors(moved, models, truths).subtract(errors).mapDivide(STEP));
        }
        return Pair.create(errors, slopes);
    }

    /** Relative errors, weighted so that every system counts equally. */
    private static RealVector errors(double[] point, List<Refined> models, List<Truth> truths) {
        return new ArrayRealVector(IntStream.range(0, models.size())
                .boxed()
                .flatMapToDouble(c -> {
                    double[] waits = models.get(c).waits(constants(point));
                    return IntStream.range(0, waits.length)
                            .mapToDouble(i -> (waits[i]
                                                    / truths.get(c)
                                                            .figures(Measure.MEAN)
                                                            .get(i)
                                                            .value()
                                            - 1)
                                    / Math.sqrt(waits.length));
                })
                .toArray());
    }

    private static Refined.Constants constants(double[] values) {
        return new Refined.Constants(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
    }
}
