package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.pollinglab.analysis.numerical.WindowFit.Window;
import org.pollinglab.support.Lazy;

/**
 * Step 1: the joint Laplace transform F of all windows and phases, on a grid of K rates per queue. One cycle of {@link VisitUpdate}s is a linear map P,
 * and F = PF. Entry 0 has every rate 0 and every phase summed out, so it is 1.
 */
final class JointTransform {
    private final List<Station> stations;
    private final List<Window> windows;

    /** By queue, the fit of its whole window. */
    private final List<WindowFit> fits;

    /** By visit and then by queue, the fit of the window as far as it has grown after that visit and its switch-over. */
    private final List<List<Lazy<WindowFit>>> partialFits = new ArrayList<>();

    JointTransform(List<Station> stations, WindowMoments moments) {
        this.stations = stations;
        this.windows = moments.roughWindows();
        this.fits = windows.stream().map(WindowFit::new).toList();
        for (int visit = 0; visit < stations.size(); visit++) {
            List<Lazy<WindowFit>> ofVisit = new ArrayList<>();
            for (int queue = 0; queue < stations.size(); queue++) {
                Window partial = windows.get(queue)
                        .withMean(moments.meanWindowAfter(visit, queue)
                                + stations.get(visit).switchover.mean());
                ofVisit.add(new Lazy<>(() -> new WindowFit(partial)));
            }
            partialFits.add(ofVisit);
        }
    }

    /** The terms of each visit, at one resolution. */
    List<LeadTerms> leadTerms(Resolution resolution) {
        var grid = new TransformGrid(stations, resolution.size(), resolution.mostDeviating());
        List<double[]> rates =
                windows.stream().map(window -> window.rates(resolution.size())).toList();
        List<VisitUpdate> updates = IntStream.range(0, stations.size())
                .mapToObj(queue -> new VisitUpdate(grid, queue, stations.get(queue), rates, fits.get(queue)))
                .toList();
        DMatrixRMaj guess = guess(grid, rates);
        // F − PF + F[0]·guess = guess has the fixed point with F[0] = 1 as its only solution.
        UnaryOperator<DMatrixRMaj> operator = transform -> {
            double[] result = transform.data.clone();
            updates.forEach(update -> update.apply(result));
            for (int entry = 0; entry < result.length; entry++) {
                result[entry] = transform.data[entry] - result[entry] + transform.data[0] * guess.data[entry];
            }
            return DMatrixRMaj.wrap(result.length, 1, result);
        };
        var reading = new Reading(
                grid,
                rates,
                Gmres.solve(operator, guess, resolution.tolerance(), resolution.mostVectors(stations)).data);
        List<LeadTerms> terms = new ArrayList<>();
        for (int visit = 0; visit < stations.size(); visit++) {
            updates.get(visit).apply(reading.transform);
            terms.add(reading.after(visit));
        }
        return terms;
    }

    /** Independent gamma windows, with every queue in its stationary phase. */
    private DMatrixRMaj guess(TransformGrid grid, List<double[]> rates) {
        var guess = new DMatrixRMaj(grid.entries(), 1);
        guess.data[0] = 1;
        for (int queue = 0; queue < stations.size(); queue++) {
            Window window = windows.get(queue);
            for (int n = 1; n < grid.size(); n++) {
                double factor =
                        Math.pow(1 + window.dispersion() * rates.get(queue)[n], -window.mean() / window.dispersion());
                for (int entry = 0; entry < grid.stride(queue); entry += grid.stride(0)) {
                    guess.data[n * grid.stride(queue) + entry] = factor * guess.data[entry];
                }
            }
        }
        return guess;
    }

    /** Reads expectations off the transform, as it stands at one moment of the cycle. */
    private final class Reading {
        private final TransformGrid grid;
        private final List<double[]> rates;
        private final double[] transform;

        Reading(TransformGrid grid, List<double[]> rates, double[] transform) {
            this.grid = grid;
            this.rates = rates;
            this.transform = transform;
        }

        LeadTerms after(int visit) {
            int queues = stations.size();
            double[] means = new double[queues];
            double[] products = new double[queues];
            double[] covariances = new double[queues];
            for (int queue = 0; queue < queues; queue++) {
                means[queue] = expectation(0, queue, stations.get(queue).lead);
                products[queue] = queue == visit
                        ? expectation(0, visit, stations.get(visit).squaredLead)
                        : leadProduct(queue, visit);
                covariances[queue] = covariance(visit, queue, visit);
            }
            int next = (visit + 1) % queues;
            return new LeadTerms(means, products, covariances, covariance(visit, next, next));
        }

        /** The mean of a function of one queue's phase, times the exponentials of the point that starts at this entry. */
        private double expectation(int entry, int queue, double[] function) {
            double sum = 0;
            for (int component = 0; component < function.length; component++) {
                sum += function[component] * transform[entry + grid.placeOf(queue, 0, queue, component)];
            }
            return sum;
        }

        private double leadProduct(int one, int other) {
            double[] ofOne = stations.get(one).lead;
            double[] ofOther = stations.get(other).lead;
            double sum = 0;
            // A lead has the mean 0 in the stationary phase, so component 0 adds nothing.
            for (int a = 1; a < ofOne.length; a++) {
                for (int b = 1; b < ofOther.length; b++) {
                    sum += ofOne[a] * ofOther[b] * transform[grid.placeOf(one, a, other, b)];
                }
            }
            return sum;
        }

        /** Cov(τ, η) for the window of one queue and the lead of another, after a visit. It fits τ itself by the queue's exponentials. */
        private double covariance(int visit, int ofWindow, int ofLead) {
            double[] lead = stations.get(ofLead).lead;
            boolean isJustEmptied = ofWindow == visit && !stations.get(visit).isGated;
            if (lead.length == 1 || isJustEmptied) {
                return 0;
            }
            double[] coefficients = partialFits.get(visit).get(ofWindow).get().ofLength(rates.get(ofWindow));
            double meanLead = expectation(0, ofLead, lead);
            double sum = 0;
            for (int n = 1; n < coefficients.length; n++) {
                int entry = n * grid.stride(ofWindow);
                sum += coefficients[n] * (expectation(entry, ofLead, lead) - transform[entry] * meanLead);
            }
            return sum;
        }
    }
}
