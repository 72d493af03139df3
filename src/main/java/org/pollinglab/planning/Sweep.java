package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * Mean waits as one parameter varies.
 *
 * @param parameter what varies
 * @param points an answer per value and method, in that order
 * @param notes why any point is missing, and the simulations' warnings
 */
public record Sweep(Parameter parameter, List<Point> points, List<String> notes) {
    /**
     * One method's answer at one value.
     *
     * @param value the parameter's value
     * @param waits the answer
     */
    public record Point(double value, Waits waits) {}

    /** Copies the lists. */
    public Sweep {
        points = List.copyOf(points);
        notes = List.copyOf(notes);
    }

    /**
     * Runs every method at every value. An unstable system, or a method that does not cover one, leaves a note.
     *
     * @throws BadInputException if that leaves no point at all
     */
    public static Sweep of(PollingSystem system, Parameter parameter, List<Double> values, List<Method> methods) {
        parameter.affected(system);
        List<Point> points = new ArrayList<>();
        Map<String, List<String>> remarks = new LinkedHashMap<>();
        for (double value : values) {
            Consumer<String> remark = text ->
                    remarks.computeIfAbsent(text, any -> new ArrayList<>()).add(Digits.brief(value));
            try {
                PollingSystem changed = parameter.set(system, value);
                for (Method method : methods) {
                    try {
                        Waits waits = method.waits(changed);
                        points.add(new Point(value, waits));
                        waits.simulation().ifPresent(result -> result.warnings().forEach(remark));
                    } catch (NotApplicableException refused) {
                        remark.accept(method.name() + " does not apply: " + refused.getMessage());
                    }
                }
            } catch (BadInputException invalid) {
                remark.accept("left out: " + invalid.getMessage());
            }
        }
        List<String> notes = remarks.entrySet().stream()
                .map(remark ->
                        "at " + parameter.name() + " " + Spelling.list(remark.getValue()) + ", " + remark.getKey())
                .toList();
        if (points.isEmpty()) {
            throw new BadInputException(notes.isEmpty() ? "a sweep needs a value and a method" : notes.get(0));
        }
        return new Sweep(parameter, points, notes);
    }
}
