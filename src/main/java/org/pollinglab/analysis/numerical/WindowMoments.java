package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.pollinglab.analysis.numerical.WindowFit.Window;
import org.pollinglab.distribution.Distribution;

/**
 * Step 2: the second moments M = E[UUᵀ] of U = τ + η, and the mean waits that follow from them. Equations (4) and (5) change M linearly, so one
 * cycle is a discrete Lyapunov equation. This step is exact, given the {@link LeadTerms}.
 */
final class WindowMoments {
    /** Doubling so often sums 2⁶⁴ cycles. */
    private static final int MOST_DOUBLINGS = 64;

    private final List<Station> stations;
    private final int queues;
    private final double switching;
    private final double cycle;

    /** By visit and queue, the mean window as that visit ends. */
    private final double[][] meanWindows;

    WindowMoments(List<Station> stations) {
        this.stations = stations;
        this.queues = stations.size();
        this.switching = stations.stream()
                .mapToDouble(station -> station.switchover.mean())
                .sum();
        this.cycle = switching
                / (1 - stations.stream().mapToDouble(station -> station.load).sum());
        this.meanWindows = new double[queues][queues];
        for (int queue = 0; queue < queues; queue++) {
            double window = stations.get(queue).isGated ? stations.get(queue).load * cycle : 0;
            for (int ahead = 0; ahead < queues; ahead++) {
                int visit = (queue + ahead) % queues;
                meanWindows[visit][queue] = window;
                window += stations.get(visit).switchover.mean() + stations.get((visit + 1) % queues).load * cycle;
            }
        }
    }

    double meanWindowAfter(int visit, int queue) {
        return meanWindows[visit][queue];
    }

    /** A rough picture of each queue's window as its visit begins, from the moments of a system whose phases do not matter. */
    List<Window> roughWindows() {
        List<LeadTerms> none = LeadTerms.none(queues);
        ToDoubleFunction<Station> variance = station -> Math.max(station.workVariance, station.poissonWorkVariance());
        double rare =
                stations.stream().mapToDouble(WindowMoments::rareLength).max().orElseThrow();
        List<Window> windows = new ArrayList<>();
        DMatrixRMaj moments = stationary(none, variance);
        for (int queue = 0; queue < queues; queue++) {
            double mean = stations.get(queue).windowShare() * cycle;
            double dispersion = Math.max(moments.get(queue, queue) / mean - mean, mean / 1000);
            windows.add(new Window(mean, dispersion, Math.max(2 * dispersion, rare), switching));
            moments = afterSwitchover(afterVisit(moments, queue, none.get(queue), variance), queue, none.get(queue));
        }
        return windows;
    }

    /**
     * The waits, with R = (E[τ²]/2 + y)/C and y = E[τη] as the visit begins, and V as the length of the visit:
     *
     * <pre>
     * exhaustive:  W = (σ²/2ρ + R)/(1 − ρ) − Bʳ   (6)
     * gated:       W = R + E[V²]/2ρC − Bʳ         (7)
     * </pre>
     */
    double[] meanWaits(List<LeadTerms> terms) {
        ToDoubleFunction<Station> variance = station -> station.workVariance;
        double[] waits = new double[queues];
        DMatrixRMaj moments = stationary(terms, variance);
        for (int i = 0; i < queues; i++) {
            Station station = stations.get(i);
            LeadTerms own = terms.get(i);
            double squaredLead = own.products()[i];
            double y = terms.get((i + queues - 1) % queues).nextCovariance()
                    + station.windowShare() * cycle * own.means()[i];
            double residual = ((moments.get(i, i) - 2 * y - squaredLead) / 2 + y) / cycle;
            moments = afterVisit(moments, i, own, variance);
            if (station.isGated) {
                double squaredVisit = moments.get(i, i) - 2 * crossMoments(i, own)[i] + squaredLead;
                waits[i] = residual + squaredVisit / (2 * station.load * cycle) - station.residualService();
            } else {
                waits[i] = (station.workVariance / (2 * station.load) + residual) / (1 - station.load)
                        - station.residualService();
            }
            moments = afterSwitchover(moments, i, own);
        }
        return waits;
    }

    /** The length of the rare long windows that one long service or switch-over makes. */
    private static double rareLength(Station station) {
        double ofService = station.residualService() / (station.windowShare() * station.windowShare());
        return Math.max(ofService, station.switchover.mean() * station.switchover.scv());
    }

    /** M as the first visit begins. A cycle gives M ← ΦMΦᵀ + R, and each doubling sums twice as many terms of that series. */
    private DMatrixRMaj stationary(List<LeadTerms> terms, ToDoubleFunction<Station> variance) {
        var moments = new DMatrixRMaj(queues, queues);
        DMatrixRMaj memory = CommonOps_DDRM.identity(queues);
        for (int visit = 0; visit < queues; visit++) {
            moments = afterSwitchover(afterVisit(moments, visit, terms.get(visit), variance), visit, terms.get(visit));
            memory = Matrices.product(growth(visit), memory);
        }
        for (int doubling = 0; doubling < MOST_DOUBLINGS && CommonOps_DDRM.elementMaxAbs(memory) > 1e-10; doubling++) {
            moments = Matrices.sum(moments, 1, congruent(memory, moments));
            memory = Matrices.product(memory, memory);
        }
        return moments;
    }

    /** Equation (4): M ← AMAᵀ + ggᵀσᵢ²C/ωᵢ² + dxᵀ + xdᵀ − ddᵀE[ηᵢ²]. */
    private DMatrixRMaj afterVisit(DMatrixRMaj before, int i, LeadTerms terms, ToDoubleFunction<Station> variance) {
        Station station = stations.get(i);
        DMatrixRMaj growth = growth(i);
        double noise = variance.applyAsDouble(station) * cycle / (station.windowShare() * station.windowShare());
        double[] x = crossMoments(i, terms);
        double[] d = IntStream.range(0, queues)
                .mapToDouble(k -> (k == i ? 1 : 0) - growth.get(k, i))
                .toArray();
        DMatrixRMaj after = congruent(growth, before);
        for (int k = 0; k < queues; k++) {
            for (int l = 0; l < queues; l++) {
                after.add(
                        k,
                        l,
                        grows(i, k) * grows(i, l) * noise
                                + d[k] * x[l]
                                + x[k] * d[l]
                                - d[k] * d[l] * terms.products()[i]);
            }
        }
        return after;
    }

    /** Equation (5): M ← M + E[S](u1ᵀ + 1uᵀ) + E[S²]11ᵀ. */
    private DMatrixRMaj afterSwitchover(DMatrixRMaj before, int i, LeadTerms terms) {
        Distribution switchover = stations.get(i).switchover;
        double[] u = MathArrays.ebeAdd(meanWindows[i], terms.means());
        DMatrixRMaj after = before.copy();
        for (int k = 0; k < queues; k++) {
            for (int l = 0; l < queues; l++) {
                after.add(k, l, switchover.mean() * (u[k] + u[l]) + switchover.secondMoment());
            }
        }
        return after;
    }

    /** xₖ = E[Uₖηᵢ] as the visit to i ends. */
    private double[] crossMoments(int i, LeadTerms terms) {
        return IntStream.range(0, queues)
                .mapToDouble(k -> terms.covariances()[k] + meanWindows[i][k] * terms.means()[i] + terms.products()[k])
                .toArray();
    }

    /** A: the identity, with column i replaced by gρᵢ/ωᵢ. */
    private DMatrixRMaj growth(int i) {
        DMatrixRMaj growth = CommonOps_DDRM.identity(queues);
        for (int k = 0; k < queues; k++) {
            growth.set(
                    k, i, grows(i, k) * stations.get(i).load / stations.get(i).windowShare());
        }
        return growth;
    }

    /** gₖ: 1 if the visit to i is part of the window of k, and otherwise 0. */
    private double grows(int i, int k) {
        return k != i || stations.get(i).isGated ? 1 : 0;
    }

    /** AMAᵀ. */
    private static DMatrixRMaj congruent(DMatrixRMaj a, DMatrixRMaj m) {
        return CommonOps_DDRM.multTransB(Matrices.product(a, m), a, null);
    }
}
