package org.pollinglab.testbed.truth;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.testbed.plan.Case;

/**
 * A case's true figures, and what its simulation warned of. A half-width of zero marks an exact figure.
 *
 * @param figures a figure per queue for each of the plan's measures, in that order
 * @param source that of the mean waits
 */
public record Truth(Case subject, Map<Measure, List<Estimate>> figures, Source source, List<String> warnings) {
    /** A figure of which the run saw too little to know even its error. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.POSITIVE_INFINITY);

    /** Begins the note, among the warnings, on the values that a policy was tuned to. */
    public static final String TUNED = "tuned to ";

    /** The figures of a case whose mean waits are exact if they have no half-width, and else simulated. */
    public static Truth of(
            Case subject,
            List<Measure> measures,
            BiFunction<Measure, Integer, Estimate> figure,
            List<String> warnings) {
        Map<Measure, List<Estimate>> figures = new LinkedHashMap<>();
        measures.forEach(measure -> figures.put(
                measure,
                IntStream.range(0, subject.system().size())
                        .mapToObj(queue -> figure.apply(measure, queue))
                        .map(found -> Double.isFinite(found.halfWidth()) || isBare(found) ? found : UNKNOWN)
                        .toList()));
        boolean isExact =
                requireNonNull(figures.get(measures.get(0))).stream().allMatch(first -> first.halfWidth() == 0);
        return new Truth(
                subject, Collections.unmodifiableMap(figures), isExact ? Source.EXACT : Source.SIMULATION, warnings);
    }

    static Truth unstable(Case subject, List<Measure> measures, String reason) {
        return of(subject, measures, (measure, queue) -> UNKNOWN, List.of(reason));
    }

    /** The same figures, from another source. */
    public Truth from(Source other) {
        return new Truth(subject, figures, other, warnings);
    }

    public Truth withWarnings(List<String> others) {
        return new Truth(subject, figures, source, others);
    }

    Truth noting(String note) {
        return withWarnings(Stream.concat(warnings.stream(), Stream.of(note)).toList());
    }

    /** Any simulation that is run to its end knows the wait at some queue. */
    public boolean isUnstable() {
        return figures.values().stream().flatMap(List::stream).allMatch(UNKNOWN::equals);
    }

    /** A measure at every queue. */
    public List<Estimate> figures(Measure measure) {
        return requireNonNull(figures.get(measure));
    }

    /** Whether any of its figures is simulated. */
    public boolean isSimulated() {
        return source != Source.NUMERICAL
                && figures.values().stream().flatMap(List::stream).anyMatch(figure -> figure.halfWidth() != 0);
    }

    /** A figure without an interval is stored, and judges no method. */
    private static boolean isBare(Estimate figure) {
        return Double.isFinite(figure.value()) && !figure.hasInterval();
    }
}
