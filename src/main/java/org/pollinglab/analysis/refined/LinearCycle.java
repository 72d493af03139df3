package org.pollinglab.analysis.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.model.Queue;

/**
 * The covariances in a cycle whose visits serve a linear function of their demand. Every quantity is kept as its
 * coefficients on the queues' contents at the start and on the independent noises of two cycles.
 */
final class LinearCycle {
    /** Per visit: arrivals, service times, the scatter about the linear rule, and the switch-over. */
    private static final int NOISES = 4;

    private static final int MOST_DOUBLINGS = 60;

    /** A queue's deviations from the mean at one visit. The last two are clock times. */
    private record Visit(RealVector demand, RealVector carried, RealVector start, RealVector end) {}

    private final Cycle cycle;
    private final int size;
    private final RealVector[] contents;
    private final double[] variances;
    private final List<Visit> first;
    private final List<Visit> second;
    private final RealMatrix steady;
    private RealVector clock;

    /** The {@code dispersions} are the variance over the mean of each queue's arrivals. */
    LinearCycle(Cycle cycle, double meanCycle, List<CarryOver> rules, double[] dispersions) {
        this.cycle = cycle;
        this.size = cycle.size();
        this.variances = new double[size * (1 + 2 * NOISES)];
        for (int visit = 0; visit < 2 * size; visit++) {
            int i = visit % size;
            double served = cycle.queue(i).arrivalRate() * meanCycle;
            double[] noises = {
                served * dispersions[i],
                served * cycle.queue(i).service().variance(),
                rules.get(i).scatter(),
                cycle.switchover(i).variance()
            };
            System.arraycopy(noises, 0, variances, size + NOISES * visit, NOISES);
        }
        this.contents = IntStream.range(0, size).mapToObj(this::unit).toArray(RealVector[]::new);
        this.clock = new ArrayRealVector(variances.length);
        this.first = advance(0, rules);
        this.steady = steadyState();
        this.second = advance(size, rules);
    }

    /** Per cycle over many cycles, what the demand without any carry-over adds to the variance of the backlog. */
    double longRunVariance(int i) {
        return variance(fresh(i)) + 2 * covariance(fresh(i), first.get(i).carried());
    }

    double windowVariance(int i) {
        return variance(window(i));
    }

    /** Between what a visit carries over and the window that follows it. */
    double carriedCovariance(int i) {
        return covariance(first.get(i).carried(), window(i));
    }

    private RealVector fresh(int i) {
        return second.get(i).demand().subtract(first.get(i).carried());
    }

    private RealVector window(int i) {
        return second.get(i)
                .start()
                .subtract(cycle.isGated(i) ? first.get(i).start() : first.get(i).end());
    }

    private List<Visit> advance(int visitsBefore, List<CarryOver> rules) {
        List<Visit> visits = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            int noise = size + NOISES * (visitsBefore + i);
            Queue queue = cycle.queue(i);
            RealVector demand = contents[i].copy();
            demand.addToEntry(noise, 1);
            demand.addToEntry(noise + 1, cycle.isGated(i) ? 0 : queue.arrivalRate());
            demand.mapDivideToSelf(cycle.windowShare(i));
            RealVector served = demand.mapMultiply(rules.get(i).gain());
            served.addToEntry(noise + 2, 1);
            RealVector length = served.mapMultiply(queue.service().mean());
            length.addToEntry(noise + 1, 1);
            var visit = new Visit(demand, demand.subtract(served), clock, clock.add(length));
            contents[i] = visit.carried().mapMultiply(cycle.windowShare(i));
            for (int j = 0; j < size; j++) {
                double rate = cycle.queue(j).arrivalRate();
                contents[j]
                        .combineToSelf(1, j == i && !cycle.isGated(i) ? 0 : rate, length)
                        .addToEntry(noise + 3, rate);
            }
            clock = visit.end().add(unit(noise + 3));
            visits.add(visit);
        }
        return visits;
    }

    /** The covariances of the contents that one cycle leaves as they are. Each step doubles the cycles that it has summed. */
    private RealMatrix steadyState() {
        RealMatrix step = new Array2DRowRealMatrix(size, size);
        RealMatrix sum = new Array2DRowRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                step.setEntry(i, j, contents[i].getEntry(j));
                sum.setEntry(i, j, noiseCovariance(contents[i], contents[j]));
            }
        }
        for (int doubling = 0; doubling < MOST_DOUBLINGS && step.getNorm() > 1e-8; doubling++) {
            sum = sum.add(step.multiply(sum).multiply(step.transpose()));
            step = step.multiply(step);
        }
        return sum;
    }

    private double variance(RealVector quantity) {
        return covariance(quantity, quantity);
    }

    private double covariance(RealVector one, RealVector other) {
        return steady.operate(one.getSubVector(0, size)).dotProduct(other.getSubVector(0, size))
                + noiseCovariance(one, other);
    }

    private double noiseCovariance(RealVector one, RealVector other) {
        double sum = 0;
        for (int noise = size; noise < variances.length; noise++) {
            sum += variances[noise] * one.getEntry(noise) * other.getEntry(noise);
        }
        return sum;
    }

    private RealVector unit(int index) {
        var unit = new ArrayRealVector(variances.length);
        unit.setEntry(index, 1);
        return unit;
    }
}
