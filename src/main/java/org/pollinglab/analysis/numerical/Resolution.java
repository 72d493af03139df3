package org.pollinglab.analysis.numerical;

import java.util.List;
import java.util.stream.IntStream;

/**
 * How finely step 1 is solved.
 *
 * @param size K, the number of rates per queue
 * @param mostDeviating how many queues at once may be away from their stationary phase
 */
record Resolution(int size, int mostDeviating) {
    /** The steps by which the method goes on until it has its precision. */
    static final List<Resolution> STEPS = IntStream.of(2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20)
            .mapToObj(size -> new Resolution(size, Math.max(2, (size + 6) / 4)))
            .toList();

    /** The numbers that one solution may keep, which take 256 MB. */
    private static final double MOST_NUMBERS = 32e6;

    /** With a smaller basis, GMRES restarts too often to converge. */
    private static final int FEWEST_VECTORS = 20;

    private static final int MOST_VECTORS = 150;

    /** The guess, the solution and the vectors that are being worked on. */
    private static final int WORKING_VECTORS = 5;

    /** Timed on the paper's grid: one queue's fits, and its share of the iteration for each unknown. */
    private static final double SECONDS_PER_FIT = 3e-4;

    private static final double SECONDS_PER_ENTRY = 1.1e-7;

    /** The residual to reach. More rates make the fits worse conditioned, so they need a smaller one. */
    double tolerance() {
        return size <= 6 ? 1e-9 : 1e-12;
    }

    boolean fitsMemory(List<Station> stations) {
        return mostVectors(stations) >= FEWEST_VECTORS;
    }

    int mostVectors(List<Station> stations) {
        return (int)
                Math.min(MOST_VECTORS, (MOST_NUMBERS - coefficients(stations)) / entries(stations) - WORKING_VECTORS);
    }

    /**
     * About how long a solution takes on one warm core, in seconds. It is worked out from sizes and not read from a clock, so that a choice which rests
     * on it is the same on every machine.
     */
    double seconds(List<Station> stations) {
        double entries = entries(stations);
        double seconds = 0;
        for (Station station : stations) {
            double phases = station.phases();
            double ofFits = SECONDS_PER_FIT * (1 + phases * phases * phases / 100);
            double perEntry = SECONDS_PER_ENTRY * (1 + (station.isGated ? size / 4.0 : 0)) * (0.5 + phases / 8);
            seconds += ofFits + perEntry * entries;
        }
        return seconds;
    }

    /** The number of unknowns. */
    double entries(List<Station> stations) {
        return points(stations) * TransformGrid.countPatterns(stations, mostDeviating);
    }

    private double points(List<Station> stations) {
        return Math.pow(size, stations.size());
    }

    private double coefficients(List<Station> stations) {
        return points(stations)
                * stations.stream()
                        .mapToDouble(station -> station.phases() * station.phases() * (station.isGated ? size : 1) + 1)
                        .sum();
    }
}
