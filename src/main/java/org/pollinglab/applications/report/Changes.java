package org.pollinglab.applications.report;

import java.util.function.Function;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Units;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The words in which an answer says how a figure changes. */
final class Changes {
    private Changes() {}

    /** Writes the figures of a measure in the unit that suits one of this size. */
    static Function<Estimate, String> format(Measure measure, Units units, double size) {
        if (measure.equals(Measure.LOSS)) {
            return Tabular::percent;
        }
        return figure -> Tabular.time(figure, units.scaleFor(size));
    }

    /** As in "falls from 6 h to 4 h". */
    static String fromTo(Estimate before, Estimate after, Function<Estimate, String> format) {
        if (before.value() == after.value()) {
            return "stays at " + format.apply(before);
        }
        return (after.value() < before.value() ? "falls" : "rises") + " from " + format.apply(before) + " to "
                + format.apply(after);
    }

    /** A factor on the arrival rates, as in "11% more demand". */
    static String inDemand(double factor) {
        double percent = 100 * Math.abs(factor - 1);
        // With two digits, a small rest of the demand would read as none.
        return Digits.significant(percent, factor < 0.05 ? 4 : 2) + (factor < 1 ? "% less demand" : "% more demand");
    }
}
