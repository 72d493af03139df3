package org.pollinglab.simulation.path;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.fraction.FractionConversionException;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;

/**
 * The engines' unit of time. In floating point three services of 0.1 do not end at 0.3, so rounding would decide who is
 * present at a tie. The tick divides all fixed times, where they have a common divisor, and so makes their sums exact.
 */
public final class Ticks {

    /** In ticks per unit. A double holds whole numbers up to 2⁵³, so a clock is then exact for 9·10⁸ units. */
    private static final int FINEST = 10_000_000;

    /** Some fifty times the rounding of one double, which leaves room for a change of units. */
    private static final double ROUNDING = 1e-14;

    private Ticks() {}

    /** Ticks per unit of the model's time. */
    public static double perUnit(PollingSystem system) {
        if (system.queues().stream()
                        .allMatch(queue -> queue.arrivals().atoms().findAny().isEmpty() && queue.initial() == 0)
                && !Feature.THEN.isIn(system)) {
            return 1; // Arrivals with a density never tie, but those of a backlog all come at time 0.
        }
        double unit = 0;
        long ticks = 1;
        for (DoubleStream fixed : fixedTimes(system)) {
            for (PrimitiveIterator.OfDouble atoms = fixed.iterator(); atoms.hasNext(); ) {
                double atom = atoms.nextDouble();
                if (atom == 0) {
                    continue;
                }
                if (unit == 0) {
                    unit = atom;
                }
                long finer = ArithmeticUtils.lcm(ticks, denominator(atom / unit));
                if (finer <= FINEST) {
                    ticks = finer;
                }
            }
        }
        return unit == 0 ? 1 : ticks / unit;
    }

    /** The values that the model's times take with a positive probability, and its offsets and limits on visits. */
    private static List<DoubleStream> fixedTimes(PollingSystem system) {
        Stream<Distribution> patiences = system.queues().stream().flatMap(queue -> queue.patience().stream());
        Stream<DoubleStream> atoms = Stream.concat(system.times(), patiences).map(Distribution::atoms);
        Stream<DoubleStream> limits = system.queues().stream()
                .map(queue -> DoubleStream.of(queue.offset(), queue.minVisit(), queue.maxVisit(), queue.extension())
                        .filter(Double::isFinite));
        return Stream.concat(atoms, limits).toList();
    }

    /** The whole number of ticks that {@code time} is but for rounding, or else {@code time} itself. */
    public static double snap(double time) {
        double whole = Math.rint(time);
        return Math.abs(time - whole) <= 2 * ROUNDING * time ? whole : time;
    }

    /** The denominator of a ratio that is a fraction, and 1 for one that is not. */
    private static long denominator(double ratio) {
        try {
            return new Fraction(ratio % 1, ROUNDING * ratio, 40).getDenominator();
        } catch (FractionConversionException irrational) {
            return 1;
        }
    }
}
