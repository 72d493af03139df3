package org.pollinglab.analysis.exact;

/** A weight per queue with their total. Taking one away keeps the digits of the rest, however small that is. */
final class Weights {
    /** A running total is added up again once it has lost this many digits' worth. */
    private static final double LOSS = 1e-3;

    private final double[] weights;
    private double total;
    private double peak;

    Weights(int queues) {
        weights = new double[queues];
    }

    double total() {
        return total;
    }

    double get(int i) {
        return weights[i];
    }

    /** Sets the weight of queue i to zero, and returns the total of the others. */
    double remove(int i) {
        peak = Math.max(peak, total);
        total -= weights[i];
        weights[i] = 0;
        if (total < LOSS * peak) {
            total = 0;
            for (double weight : weights) {
                total += weight;
            }
            peak = total;
        }
        return total;
    }

    void add(int i, double weight) {
        weights[i] += weight;
        total += weight;
    }
}
