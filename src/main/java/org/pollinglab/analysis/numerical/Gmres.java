package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.pollinglab.NotApplicableException;
import org.pollinglab.support.Interrupted;

/** Solves a linear system that is given only as a function, by the restarted GMRES of Saad and Schultz (1986). EJML has no such solver. */
final class Gmres {
    private static final int MOST_STEPS = 200;

    private Gmres() {}

    /**
     * The solution of {@code operator(x) = target}, starting from the target itself.
     *
     * @param tolerance the residual to reach, as a share of the target's norm
     * @param mostVectors the size of the basis at which it starts afresh
     */
    static DMatrixRMaj solve(
            UnaryOperator<DMatrixRMaj> operator, DMatrixRMaj target, double tolerance, int mostVectors) {
        double goal = tolerance * NormOps_DDRM.fastNormF(target);
        DMatrixRMaj solution = target.copy();
        for (int steps = 0; steps < MOST_STEPS; steps += mostVectors) {
            DMatrixRMaj residual = Matrices.sum(target, -1, operator.apply(solution));
            if (improve(solution, residual, operator, goal, Math.min(mostVectors, MOST_STEPS - steps))) {
                return solution;
            }
        }
        throw new NotApplicableException("its linear equations did not converge");
    }

    /** Adds the best correction from a Krylov space to the solution, and says whether that reaches the goal. */
    private static boolean improve(
            DMatrixRMaj solution,
            DMatrixRMaj residual,
            UnaryOperator<DMatrixRMaj> operator,
            double goal,
            int mostVectors) {
        List<DMatrixRMaj> basis = new ArrayList<>();
        // Givens rotations keep the Hessenberg matrix triangular. The same rotations turn the first residual into
        // "remainders".
        double[][] triangle = new double[mostVectors][];
        double[] cosines = new double[mostVectors];
        double[] sines = new double[mostVectors];
        double[] remainders = new double[mostVectors + 1];
        DMatrixRMaj vector = residual;
        double norm = NormOps_DDRM.fastNormF(vector);
        remainders[0] = norm;
        int size = 0;
        for (; size < mostVectors && Math.abs(remainders[size]) > goal; size++) {
            Interrupted.check();
            CommonOps_DDRM.scale(1 / norm, vector);
            basis.add(vector);
            vector = operator.apply(vector);
            double[] column = new double[size + 1];
            for (int i = 0; i <= size; i++) {
                column[i] = CommonOps_DDRM.dot(basis.get(i), vector);
                CommonOps_DDRM.addEquals(vector, -column[i], basis.get(i));
            }
            norm = NormOps_DDRM.fastNormF(vector);
            for (int i = 0; i < size; i++) {
                double rotated = cosines[i] * column[i] + sines[i] * column[i + 1];
                column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
                column[i] = rotated;
            }
            double diagonal = Math.hypot(column[size], norm);
            cosines[size] = column[size] / diagonal;
            sines[size] = norm / diagonal;
            column[size] = diagonal;
            triangle[size] = column;
            remainders[size + 1] = -sines[size] * remainders[size];
            remainders[size] *= cosines[size];
        }
        for (int i = size - 1; i >= 0; i--) {
            double weight = remainders[i] / triangle[i][i];
            for (int row = 0; row < i; row++) {
                remainders[row] -= weight * triangle[i][row];
            }
            CommonOps_DDRM.addEquals(solution, weight, basis.get(i));
        }
        return Math.abs(remainders[size]) <= goal;
    }
}
