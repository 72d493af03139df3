package org.pollinglab.analysis.numerical;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.distribution.ErlangBranch;

/** E[exp((Q − sI)B)] for a service time B, a number s ≥ 0, and a matrix Q of rates between the phases of an arrival process. */
final class ServiceTransform {
    /** The series is cut where its terms add up to less than this. */
    private static final double NEGLIGIBLE = 1e-13;

    private static final int LONGEST_SERIES = 1 << 14;

    private ServiceTransform() {}

    /** The transform as a function of Q, for matrices whose diagonal is no larger in size than that of the queue's D₀. */
    static UnaryOperator<DMatrixRMaj> at(Station station, double s) {
        if (station.phases() == 1) {
            DoubleUnaryOperator scalar = Station.transformOf(station.service);
            return q -> new DMatrixRMaj(1, 1, true, scalar.applyAsDouble(Math.max(0, s - q.get(0))));
        }
        List<ErlangBranch> branches = station.service.erlangBranches();
        if (!branches.isEmpty()) {
            return q -> ofMixture(branches, Matrices.shifted(q, -s));
        }
        double rate = CommonOps_DDRM.elementMaxAbs(station.d0);
        double[] counts = discountedCounts(station.service, rate, s);
        return q -> polynomial(counts, Matrices.shifted(Matrices.scaled(1 / rate, q), 1));
    }

    /** An Erlang time with k phases of mean h has the transform (I − hX)⁻ᵏ. */
    private static DMatrixRMaj ofMixture(List<ErlangBranch> branches, DMatrixRMaj x) {
        DMatrixRMaj result = x.createLike();
        for (ErlangBranch branch : branches) {
            DMatrixRMaj ofPhase = Matrices.inverse(Matrices.shifted(Matrices.scaled(-branch.phaseMean(), x), 1));
            CommonOps_DDRM.addEquals(result, branch.probability(), Matrices.power(ofPhase, branch.phases()));
        }
        return result;
    }

    /**
     * Any other time goes by uniformisation: the transform is Σ pₙ(I + Q/θ)ⁿ, where pₙ is the mean of exp(−sB) on the event that n Poisson events of rate θ fall
     * within B. The generating function of the pₙ is the scalar transform at s + θ(1 − z), so a Fourier transform round the unit circle finds them.
     */
    private static double[] discountedCounts(Distribution service, double rate, double s) {
        UnaryOperator<Complex> complement = service.transformComplement().orElseThrow();
        for (int length = 32; length <= LONGEST_SERIES; length *= 2) {
            var values = new Complex[length];
            for (int k = 0; k < length; k++) {
                double angle = 2 * Math.PI * k / length;
                values[k] = Complex.ONE.subtract(
                        complement.apply(new Complex(s + rate * (1 - Math.cos(angle)), -rate * Math.sin(angle))));
            }
            int size = length;
            double[] counts = Arrays.stream(new FastFourierTransformer(DftNormalization.STANDARD)
                            .transform(values, TransformType.FORWARD))
                    .mapToDouble(sum -> sum.getReal() / size)
                    .toArray();
            // Counts beyond the length wrap round, so the length must also be well above the usual counts.
            boolean holdsBulk = length > 2 * rate * service.mean() * (1 + service.scv());
            if (holdsBulk && Math.abs(StatUtils.sum(counts, length / 2, length / 2)) < NEGLIGIBLE) {
                return Arrays.copyOf(counts, length / 2);
            }
        }
        throw new NotApplicableException(
                "a service time of " + service + " can span more changes of the arrivals' phase than it follows");
    }

    private static DMatrixRMaj polynomial(double[] coefficients, DMatrixRMaj x) {
        DMatrixRMaj result = x.createLike();
        for (int n = coefficients.length - 1; n >= 0; n--) {
            result = Matrices.shifted(Matrices.product(result, x), coefficients[n]);
        }
        return result;
    }
}
