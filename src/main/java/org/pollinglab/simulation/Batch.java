package org.pollinglab.simulation;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/** One observation for the estimator: totals over consecutive cycles. */
final class Batch {
    final double[] served;
    final double[] waited;
    final double[] controls;

    private Batch(double[] served, double[] waited, double[] controls) {
        this.served = served;
        this.waited = waited;
        this.controls = controls;
    }

    static Batch of(Stretch stretch, Controls controls) {
        return new Batch(
                Arrays.stream(stretch.served).asDoubleStream().toArray(), stretch.waited, controls.of(stretch));
    }

    Batch plus(Batch other) {
        return new Batch(
                MathArrays.ebeAdd(served, other.served),
                MathArrays.ebeAdd(waited, other.waited),
                MathArrays.ebeAdd(controls, other.controls));
    }

    long customers() {
        double customers = 0;
        for (double count : served) {
            customers += count;
        }
        return (long) customers;
    }
}
