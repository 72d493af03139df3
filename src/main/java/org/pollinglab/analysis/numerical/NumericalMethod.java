package org.pollinglab.analysis.numerical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.cycle.Cycle;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.MeanWaits;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;

/**
 * The mean waits of a cycle of exhaustive and gated queues with phase-type or Markovian arrivals, computed without simulation.
 *
 * <p>Only step 1 of the method is approximate, and it converges as its size K grows. So K is raised until the last three solutions agree within
 * the precision. If they never do, the method declines and gives no figure.
 *
 * @param precision the error to reach at every queue, as a share of its wait
 * @param seconds the method declines rather than take a step that is expected to last longer than this
 * @param progress hears of each step that takes long
 */
public record NumericalMethod(double precision, double seconds, Consumer<String> progress) {
    public static final String NAME = "numerical";
    public static final double DEFAULT_PRECISION = 0.0005;

    /** The least error that is ever reported, since solutions can agree more closely than they are right. */
    public static final double LEAST_ERROR = 0.00005;

    /** An order of service that ignores the service times leaves the mean wait as it is. */
    public static final Features SUPPORTED = Cycle.PLAIN.and(Feature.MAP, Feature.ORDER);

    /** The time of step 2 grows as N⁴ for N queues. With arrivals that are not Poisson, the memory allows far fewer. */
    private static final int MOST_QUEUES = 100;

    /** The error is taken as so many times the larger change over the last two steps. */
    private static final double SAFETY = 1.5;

    /** The solutions that an estimate of the error needs. */
    private static final int COMPARED = 3;

    private static final double NOTICEABLE_SECONDS = 0.5;

    /**
     * The mean waits, in the order of the system's queues.
     *
     * @param error the estimate of the largest error, as a share of the wait
     * @param size the last K, or 0 if all arrivals are Poisson and the waits are exact
     */
    public record Solution(MeanWaits waits, double error, int size) {}

    /** The method with no limit but that of its memory. */
    public static NumericalMethod to(double precision) {
        return new NumericalMethod(precision, Double.POSITIVE_INFINITY, step -> {});
    }

    /**
     * The mean waits, with the estimate of their error.
     *
     * @throws NotApplicableException if the method does not cover the system, or cannot reach the precision on it
     */
    public Solution solve(PollingSystem system) {
        if (precision < LEAST_ERROR) {
            throw new NotApplicableException(
                    "it vouches for no precision finer than " + Digits.brief(100 * LEAST_ERROR) + "%");
        }
        if (system.size() > MOST_QUEUES) {
            throw new NotApplicableException(
                    "it takes at most " + MOST_QUEUES + " queues, and the system has " + system.size());
        }
        Cycle cycle = Cycle.of(system, SUPPORTED);
        if (cycle.totalSwitchover() == 0 && cycle.size() > 1) {
            throw new NotApplicableException("it needs switch-over times, and the system has none");
        }
        // A single queue without switch-overs gets exponential vacations, which add just their mean to its wait (Doshi,
        // 1985).
        double vacation =
                cycle.totalSwitchover() == 0 ? cycle.queue(0).service().mean() : 0;
        List<Station> stations = IntStream.range(0, cycle.size())
                .mapToObj(i -> new Station(
                        cycle.queue(i),
                        vacation > 0 ? Distribution.exponential(vacation) : cycle.switchover(i),
                        cycle.isGated(i)))
                .toList();
        var moments = new WindowMoments(stations);
        Function<List<LeadTerms>, double[]> waits = terms -> cycle.inQueueOrder(Arrays.stream(moments.meanWaits(terms))
                .map(wait -> wait - vacation)
                .toArray());
        if (stations.stream().allMatch(station -> station.phases() == 1)) {
            return new Solution(MeanWaits.of(waits.apply(LeadTerms.none(stations.size()))), LEAST_ERROR, 0);
        }
        requireRoom(stations);
        var transform = new JointTransform(stations, moments);
        return converged(stations, resolution -> waits.apply(transform.leadTerms(resolution)));
    }

    /** Declines at once a system for which even the first estimate of the error is out of reach. */
    private void requireRoom(List<Station> stations) {
        List<Resolution> needed = Resolution.STEPS.subList(0, COMPARED);
        Resolution largest = needed.get(COMPARED - 1);
        if (!largest.fitsMemory(stations)) {
            throw new NotApplicableException("with " + stations.size() + " queues and "
                    + stations.stream().mapToInt(Station::phases).sum() + " phases of arrivals in all it would have "
                    + Digits.brief(largest.entries(stations)) + " unknowns, which is more than fit in its memory");
        }
        if (needed.stream().mapToDouble(step -> step.seconds(stations)).sum() > seconds) {
            throw new NotApplicableException("it would take too long");
        }
    }

    private Solution converged(List<Station> stations, Function<Resolution, double[]> solver) {
        List<double[]> solutions = new ArrayList<>();
        double error = Double.POSITIVE_INFINITY;
        int size = 0;
        for (Resolution step : Resolution.STEPS) {
            if (!step.fitsMemory(stations) || step.seconds(stations) > seconds) {
                break;
            }
            if (step.seconds(stations) > NOTICEABLE_SECONDS) {
                progress.accept("solving for " + Digits.count((long) step.entries(stations)) + " unknowns, at K = "
                        + step.size()
                        + (Double.isFinite(error)
                                ? ", with an error of " + Digits.significant(100 * error, 2) + "% so far"
                                : ""));
            }
            size = step.size();
            solutions.add(solver.apply(step));
            if (solutions.size() >= COMPARED) {
                error = error(solutions.subList(solutions.size() - COMPARED, solutions.size()));
                if (error <= precision) {
                    return new Solution(MeanWaits.of(solutions.get(solutions.size() - 1)), error, size);
                }
            }
        }
        throw new NotApplicableException("it does not converge to " + Digits.brief(100 * precision) + "% on this system"
                + (Double.isFinite(error)
                        ? ": at its largest size, K = " + size + ", the error may still be "
                                + Digits.significant(100 * error, 2) + "%, which a coarser {precision} would accept"
                        : ""));
    }

    /** The last change alone is no estimate of the error, because successive solutions swing about the truth. */
    private static double error(List<double[]> solutions) {
        double[] last = solutions.get(solutions.size() - 1);
        double change = 0;
        for (int queue = 0; queue < last.length; queue++) {
            if (!(last[queue] > 0)) {
                return Double.POSITIVE_INFINITY;
            }
            for (double[] earlier : solutions) {
                change = Math.max(change, Math.abs(earlier[queue] / last[queue] - 1));
            }
        }
        return Math.max(LEAST_ERROR, SAFETY * change);
    }
}
