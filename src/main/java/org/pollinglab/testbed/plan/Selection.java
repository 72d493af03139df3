package org.pollinglab.testbed.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.support.Spelling;

/** The cases that meet some conditions, each written as KEY=VALUE. A value may be a list, or a range of numbers. */
public final class Selection implements Predicate<Case> {
    private static final double ROUNDING = 1e-9;

    private final List<String> conditions;
    private final List<Predicate<Case>> tests;

    private Selection(List<String> conditions) {
        this.conditions = List.copyOf(conditions);
        this.tests = conditions.stream().map(Selection::parse).toList();
    }

    public static Selection of(List<String> conditions) {
        return new Selection(conditions);
    }

    public boolean isAll() {
        return conditions.isEmpty();
    }

    @Override
    public boolean test(Case subject) {
        return tests.stream().allMatch(test -> test.test(subject));
    }

    /** Refuses a selection of nothing, with the values that there are. */
    public void requireSome(List<Case> cases) {
        for (int i = 0; i < tests.size(); i++) {
            if (cases.stream().noneMatch(tests.get(i))) {
                String key = key(conditions.get(i));
                throw new BadInputException("no case has " + Spelling.quote(conditions.get(i)) + "; the run has "
                        + Spelling.list(cases.stream()
                                .flatMap(each -> valuesOf(each, key))
                                .distinct()
                                .toList()));
            }
        }
        if (cases.stream().noneMatch(this)) {
            throw new BadInputException("no case has " + this + " at once");
        }
    }

    @Override
    public String toString() {
        return String.join(" and ", conditions);
    }

    private static Predicate<Case> parse(String condition) {
        String key = key(condition);
        List<Predicate<Object>> options = Arrays.stream(
                        condition.substring(condition.indexOf('=') + 1).split(",", -1))
                .map(String::strip)
                .map(Selection::option)
                .toList();
        return subject ->
                valuesOf(subject, key).anyMatch(value -> options.stream().anyMatch(option -> option.test(value)));
    }

    private static String key(String condition) {
        if (!condition.contains("=")) {
            throw new BadInputException(
                    "expected KEY=VALUE, such as load=0.5..0.9, but found " + Spelling.quote(condition));
        }
        String key = condition.substring(0, condition.indexOf('=')).strip();
        if (!Case.KEYS.contains(key) && !key.equals("case")) {
            throw Spelling.unknown("key", key, Case.KEYS);
        }
        return key;
    }

    /** A distribution answers to its name in the plan, such as fit, and to the family that systems.csv shows at any of its queues. */
    private static Stream<Object> valuesOf(Case subject, String key) {
        if (key.equals("case")) {
            return Stream.of(subject.number());
        }
        if (Families.KEYS.contains(key)) {
            return Stream.concat(
                    Stream.of(subject.value(key)), subject.times(key).map(Distribution::family));
        }
        return Stream.of(subject.value(key));
    }

    private static Predicate<Object> option(String text) {
        List<String> ends = List.of(text.split("\\.\\.", -1));
        if (ends.size() <= 2
                && !text.isEmpty()
                && ends.stream().allMatch(end -> end.isEmpty() || Numbers.isNumber(end))) {
            double least = end(ends.get(0), Double.NEGATIVE_INFINITY);
            double most = end(ends.get(ends.size() - 1), Double.POSITIVE_INFINITY);
            double from = least - ROUNDING * Math.abs(least);
            double to = most + ROUNDING * Math.abs(most);
            return value ->
                    value instanceof Number number && number.doubleValue() >= from && number.doubleValue() <= to;
        }
        return value -> value.toString().equalsIgnoreCase(text)
                || (text.equalsIgnoreCase(Ranges.LIMITED) && value.toString().endsWith("-" + Ranges.LIMITED));
    }

    private static double end(String text, double open) {
        return text.isEmpty() ? open : Numbers.parse(text, Decimal.POINT);
    }
}
