package org.pollinglab.analysis.numerical;

import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.ArrivalMatrices;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Queue;

/**
 * One queue with the switch-over after it, and what follows from its arrival process alone.
 *
 * <p>The method works with the phase in a changed basis. Component 0 of a measure over the phases is its total. Component a is how far phase a
 * lies from its stationary share of that total. A queue that is in its stationary phase thus has only component 0.
 */
final class Station {
    final Distribution service;
    final Distribution switchover;
    final boolean isGated;
    final double load;
    final DMatrixRMaj d0;
    final DMatrixRMaj d1;

    /** The lead η and its square, as functions of the phase in the changed basis. */
    final double[] lead;

    final double[] squaredLead;

    /** σ², the variance per unit of time of the work that arrives. */
    final double workVariance;

    private final DMatrixRMaj toDeviations;
    private final DMatrixRMaj fromDeviations;

    Station(Queue queue, Distribution switchover, boolean isGated) {
        ArrivalMatrices arrivals = queue.arrivals()
                .arrivalMatrices()
                .orElseThrow(() -> new NotApplicableException(
                        "it needs phase-type or Markovian arrivals with at most " + ArrivalMatrices.MOST_PHASES
                                + " phases, and the interarrival time of " + queue + " is " + queue.arrivals()));
        requireTransform(queue.service(), "service time of " + queue);
        requireTransform(switchover, "switch-over time after " + queue);
        this.service = queue.service();
        this.switchover = switchover;
        this.isGated = isGated;
        this.load = queue.load();
        this.d0 = new DMatrixRMaj(arrivals.d0().getData());
        this.d1 = new DMatrixRMaj(arrivals.d1().getData());

        int phases = arrivals.phases();
        double rate = queue.arrivalRate();
        DMatrixRMaj generator = Matrices.scaled(1 / rate, Matrices.sum(d0, 1, d1));
        DMatrixRMaj stationary = stationary(generator);
        var ones = new DMatrixRMaj(phases, 1);
        ones.fill(1);
        // (1π − D₀ − D₁)λη = D₁1 − λ1, with time counted in interarrival times so that the matrix is well scaled.
        DMatrixRMaj surplus = Matrices.sum(Matrices.scaled(1 / rate, Matrices.product(d1, ones)), -1, ones);
        DMatrixRMaj eta = Matrices.scaled(
                1 / rate,
                Matrices.product(
                        Matrices.inverse(Matrices.sum(Matrices.product(ones, stationary), -1, generator)), surplus));
        double leadAfterArrival =
                Matrices.product(Matrices.product(stationary, d1), eta).get(0);
        this.workVariance =
                rate * service.secondMoment() + 2 * service.mean() * service.mean() * rate * leadAfterArrival;

        this.fromDeviations = CommonOps_DDRM.identity(phases);
        for (int phase = 0; phase < phases; phase++) {
            fromDeviations.set(phase, 0, -1);
        }
        CommonOps_DDRM.insert(stationary, fromDeviations, 0, 0);
        this.toDeviations = Matrices.inverse(fromDeviations);
        this.lead = Matrices.product(fromDeviations, eta).data;
        this.squaredLead = Matrices.product(fromDeviations, CommonOps_DDRM.elementMult(eta, eta, null)).data;
    }

    int phases() {
        return d0.numRows;
    }

    /** ω: the share of a cycle that the queue's window covers. */
    double windowShare() {
        return isGated ? 1 : 1 - load;
    }

    /** Bʳ. */
    double residualService() {
        return service.secondMoment() / (2 * service.mean());
    }

    /** σ² if the arrivals were Poisson, λE[B²]. */
    double poissonWorkVariance() {
        return 2 * load * residualService();
    }

    /** A matrix over the phases, in the changed basis. */
    DMatrixRMaj inDeviations(DMatrixRMaj matrix) {
        return Matrices.product(Matrices.product(fromDeviations, matrix), toDeviations);
    }

    /** E[exp(−sX)] as a function of a real s. */
    static DoubleUnaryOperator transformOf(Distribution time) {
        UnaryOperator<Complex> complement = time.transformComplement().orElseThrow();
        return s -> 1 - complement.apply(new Complex(s)).getReal();
    }

    /** π as a row, from πD = 0 with one equation replaced by π1 = 1. */
    private static DMatrixRMaj stationary(DMatrixRMaj generator) {
        DMatrixRMaj equations = generator.copy();
        for (int phase = 0; phase < equations.numRows; phase++) {
            equations.set(phase, 0, 1);
        }
        return CommonOps_DDRM.extractRow(Matrices.inverse(equations), 0, null);
    }

    private static void requireTransform(Distribution time, String role) {
        if (time.transformComplement().isEmpty()) {
            throw new NotApplicableException(
                    "it needs times whose Laplace transform it can compute, and the " + role + " is " + time);
        }
    }
}
