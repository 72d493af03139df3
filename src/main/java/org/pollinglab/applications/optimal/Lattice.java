package org.pollinglab.applications.optimal;

import java.util.function.IntUnaryOperator;

/**
 * The numbers waiting at up to four queues, each from 0 to its cap, laid out in one array with the last queue changing fastest. An arrival
 * at a queue that is at its cap is dropped. The operator A takes a function of the numbers to its mean after one more arrival:
 *
 * <pre>(A v)(x) = Σₖ (λₖ/λ) v(x + eₖ)</pre>
 */
final class Lattice {
    static final int MOST_QUEUES = 4;

    final int[] caps;
    final int[] strides;
    final int size;

    private final int width;
    private final double lastShare;

    /** The first three queues' shares of the arrivals, with zeros for those that the system lacks. */
    private final double[] shares = new double[MOST_QUEUES - 1];

    /** For each row and each of those queues, how far an arrival there moves in the array. */
    private final int[][] steps;

    Lattice(int[] caps, double[] allShares) {
        int last = caps.length - 1;
        this.caps = caps;
        this.strides = new int[caps.length];
        int points = 1;
        for (int queue = last; queue >= 0; queue--) {
            strides[queue] = points;
            points *= caps[queue] + 1;
        }
        this.size = points;
        this.width = caps[last] + 1;
        this.lastShare = allShares[last];
        System.arraycopy(allShares, 0, shares, 0, last);
        this.steps = new int[size / width][MOST_QUEUES - 1];
        for (int row = 0; row < steps.length; row++) {
            for (int queue = 0; queue < last; queue++) {
                steps[row][queue] = waiting(row * width, queue) < caps[queue] ? strides[queue] : 0;
            }
        }
    }

    int waiting(int point, int queue) {
        return point / strides[queue] % (caps[queue] + 1);
    }

    /** The point with these numbers waiting, or else the nearest. */
    int point(IntUnaryOperator waiting) {
        int point = 0;
        for (int queue = 0; queue < caps.length; queue++) {
            point += strides[queue] * Math.min(caps[queue], waiting.applyAsInt(queue));
        }
        return point;
    }

    /** Sets u to weight · v + A u. Going upwards, it reads only what it has not yet replaced. */
    void addArrival(double weight, double[] v, double[] u) {
        double p0 = shares[0];
        double p1 = shares[1];
        double p2 = shares[2];
        for (int row = 0; row < steps.length; row++) {
            int s0 = steps[row][0];
            int s1 = steps[row][1];
            int s2 = steps[row][2];
            int end = (row + 1) * width - 1;
            for (int x = row * width; x < end; x++) {
                u[x] = weight * v[x] + p0 * u[x + s0] + p1 * u[x + s1] + p2 * u[x + s2] + lastShare * u[x + 1];
            }
            u[end] = weight * v[end] + p0 * u[end + s0] + p1 * u[end + s1] + p2 * u[end + s2] + lastShare * u[end];
        }
    }

    /** Solves u = weight · v + ratio · A u, in one sweep from the largest point down. */
    void addGeometricArrivals(double weight, double ratio, double[] v, double[] u) {
        for (int row = steps.length - 1; row >= 0; row--) {
            int s0 = steps[row][0];
            int s1 = steps[row][1];
            int s2 = steps[row][2];
            // A dropped arrival leads back to the point itself, and so moves to the equation's left side.
            double left =
                    1 - ratio * ((s0 == 0 ? shares[0] : 0) + (s1 == 0 ? shares[1] : 0) + (s2 == 0 ? shares[2] : 0));
            double own = weight / left;
            double p0 = s0 == 0 ? 0 : ratio * shares[0] / left;
            double p1 = s1 == 0 ? 0 : ratio * shares[1] / left;
            double p2 = s2 == 0 ? 0 : ratio * shares[2] / left;
            double p3 = ratio * lastShare / left;
            int end = (row + 1) * width - 1;
            double above = (own * v[end] + p0 * u[end + s0] + p1 * u[end + s1] + p2 * u[end + s2]) / (1 - p3);
            u[end] = above;
            for (int x = end - 1; x >= row * width; x--) {
                above = own * v[x] + p0 * u[x + s0] + p1 * u[x + s1] + p2 * u[x + s2] + p3 * above;
                u[x] = above;
            }
        }
    }
}
