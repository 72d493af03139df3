package org.pollinglab.planning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.pollinglab.BadInputException;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * Waits as one parameter varies.
 *
 * @param parameter what varies
 * @param points an answer per value and method, in that order
 * @param notes why any point is missing, and the methods' warnings, each once
 */
public record Sweep(Parameter parameter, List<Point> points, List<String> notes) {
    private static final int MOST_WAITS = 100_000;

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
        return of(system, parameter, values, methods, Measure.MEAN);
    }

    /** The same, in which every point has the given measure. */
    public static Sweep of(
            PollingSystem system, Parameter parameter, List<Double> values, List<Method> methods, Measure measure) {
        requireFit(system, parameter, values);
        List<Point> points = new ArrayList<>();
        Map<String, Set<String>> remarks = new LinkedHashMap<>();
        for (double value : values) {
            Consumer<String> remark = text ->
                    remarks.computeIfAbsent(text, any -> new LinkedHashSet<>()).add(Digits.brief(value));
            try {
                answers(parameter.set(system, value), methods, measure, remark)
                        .forEach(waits -> points.add(new Point(value, waits)));

            } catch (BadInputException invalid) {
                remark.accept("left out: " + invalid.getMessage());
            }
        }
        List<String> notes = notes(remarks, parameter, values.size());
        if (points.isEmpty()) {
            throw new BadInputException(notes.isEmpty() ? "a sweep needs a value and a method" : notes.get(0));
        }
        return new Sweep(parameter, points, notes);
    }

    private static void requireFit(PollingSystem system, Parameter parameter, List<Double> values) {
        // This refuses the name of a queue that the system lacks.
        parameter.affected(system);
        if (parameter.flattensMatrix(system)) {
            throw new BadInputException(
                    parameter.name()
                            + " would replace the different times of the changeover matrix by one; vary changeover_factor, which multiplies them");
        }
        if ((long) values.size() * system.size() > MOST_WAITS) {
            throw new BadInputException(Digits.count(values.size()) + " values for " + Digits.count(system.size())
                    + " queues are more than the limit of " + Digits.count(MOST_WAITS) + " waits; give fewer values");
        }
    }

    /** Each remark with the values that it was made at, unless those are all of several. */
    private static List<String> notes(Map<String, Set<String>> remarks, Parameter parameter, int values) {
        List<String> notes = new ArrayList<>();
        remarks.forEach((remark, at) -> {
            boolean isEverywhere = at.size() == values && values > 1;
            notes.add(isEverywhere ? remark : "at " + parameter.name() + " " + Spelling.list(at) + ", " + remark);
        });
        return notes;
    }

    private static List<Waits> answers(
            PollingSystem system, List<Method> methods, Measure measure, Consumer<String> remark) {
        List<Waits> answers = new ArrayList<>();
        List<String> unspoken = new ArrayList<>();
        for (Method method : methods) {
            try {
                Waits waits = method.measuring(List.of(measure)).waits(system).requiring(measure);
                answers.add(waits);
            } catch (NotApplicableException refused) {
                String reason = method.name() + " does not apply: " + refused.getMessage();
                if (method.isAsked()) {
                    remark.accept(reason);
                } else {
                    unspoken.add(reason);
                }
            }
        }
        // Beside the true wait, a formula's error is there to see.
        answers.stream()
                .filter(waits -> waits.isTruth() || answers.stream().noneMatch(Waits::isTruth))
                .forEach(waits -> waits.warnings().forEach(remark));
        if (answers.isEmpty()) {
            unspoken.forEach(remark);
        }
        return answers;
    }
}
