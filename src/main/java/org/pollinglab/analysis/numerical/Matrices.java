package org.pollinglab.analysis.numerical;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Operations on small matrices that return a new one, so that a formula reads as it is written. */
final class Matrices {
    /** At a norm below this, so many terms of the exponential's series reach the last digit. */
    private static final double SMALL_NORM = 0.125;

    private static final int TERMS = 11;

    private Matrices() {}

    static DMatrixRMaj product(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    /** left + factor · right. */
    static DMatrixRMaj sum(DMatrixRMaj left, double factor, DMatrixRMaj right) {
        return CommonOps_DDRM.add(left, factor, right, null);
    }

    static DMatrixRMaj scaled(double factor, DMatrixRMaj matrix) {
        DMatrixRMaj result = matrix.copy();
        CommonOps_DDRM.scale(factor, result);
        return result;
    }

    /** matrix + shift · I. */
    static DMatrixRMaj shifted(DMatrixRMaj matrix, double shift) {
        DMatrixRMaj result = matrix.copy();
        for (int i = 0; i < result.numRows; i++) {
            result.add(i, i, shift);
        }
        return result;
    }

    static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj result = matrix.createLike();
        CommonOps_DDRM.invert(matrix, result);
        return result;
    }

    /** A power of at least 1, by repeated squaring. */
    static DMatrixRMaj power(DMatrixRMaj matrix, long exponent) {
        if (exponent == 1) {
            return matrix;
        }
        DMatrixRMaj half = power(product(matrix, matrix), exponent / 2);
        return exponent % 2 == 0 ? half : product(half, matrix);
    }

    /** exp(X) − I, by scaling and squaring. Leaving out the identity keeps the digits of a short time through many squarings. */
    static DMatrixRMaj expm1(DMatrixRMaj x) {
        double norm = x.numRows * CommonOps_DDRM.elementMaxAbs(x);
        int squarings = Math.max(0, Math.getExponent(norm / SMALL_NORM) + 1);
        DMatrixRMaj small = scaled(Math.scalb(1.0, -squarings), x);
        DMatrixRMaj result = scaled(1.0 / TERMS, small);
        for (int term = TERMS - 1; term >= 1; term--) {
            result = scaled(1.0 / term, product(small, shifted(result, 1)));
        }
        for (int i = 0; i < squarings; i++) {
            result = expm1OfSum(result, result);
        }
        return result;
    }

    /** exp(X + Y) − I from exp(X) − I and exp(Y) − I, for X and Y that commute. */
    static DMatrixRMaj expm1OfSum(DMatrixRMaj first, DMatrixRMaj second) {
        DMatrixRMaj result = sum(first, 1, second);
        CommonOps_DDRM.multAdd(first, second, result);
        return result;
    }
}
