package org.pollinglab.policy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** All that a formula can read and compute. A truth value is 1 or 0, and any number but 0 counts as true. */
final class FormulaTerms {
    /** A part of a formula, as its value for the queue in question. */
    interface Term {
        double at(QueueView queue);
    }

    /** A function with the number of its arguments. One that is {@code isOpen} takes more too. */
    record Operation(int arguments, boolean isOpen, Function<List<Term>, Term> term) {}

    static final Map<String, Term> VALUES = new TreeMap<>(Map.ofEntries(
            Map.entry("waiting", QueueView::waiting),
            Map.entry("others_waiting", FormulaTerms::othersWaiting),
            Map.entry("oldest", QueueView::oldest),
            Map.entry("away", QueueView::away),
            Map.entry("found", queue -> (double) queue.found()),
            Map.entry("served", queue -> (double) queue.served()),
            Map.entry("elapsed", QueueView::elapsed),
            Map.entry("here", queue -> truth(queue.isHere())),
            Map.entry("switch_mean", QueueView::switchMean),
            Map.entry("arrival_rate", QueueView::arrivalRate),
            Map.entry("service_mean", QueueView::serviceMean),
            Map.entry("load", queue -> queue.arrivalRate() * queue.serviceMean()),
            Map.entry("true", queue -> 1),
            Map.entry("false", queue -> 0)));

    /** The same values after a very long time in which nobody comes and the server stays where it is. */
    static final Map<String, Term> VALUES_MUCH_LATER = muchLater();

    private static final Term RANDOM = queue -> queue.server().random();

    static final Map<String, Operation> FUNCTIONS = new TreeMap<>(Map.of(
            "min", folding(Math::min, true),
            "max", folding(Math::max, true),
            "pow", folding(Math::pow, false),
            "sqrt", unary(Math::sqrt),
            "exp", unary(Math::exp),
            "log", unary(Math::log),
            "random", new Operation(0, false, none -> RANDOM)));

    /** Thrown where a comparison or a condition would hide that its value is no number. */
    static final class NotANumber extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private FormulaTerms() {}

    static boolean isReserved(String name) {
        return VALUES.containsKey(name)
                || FUNCTIONS.containsKey(name)
                || List.of("and", "or", "not", "queue").contains(name);
    }

    static Term not(Term operand) {
        return queue -> truth(!holds(operand.at(queue)));
    }

    /** As in Python, {@code and} and {@code or} give the operand that decides. */
    static Term operator(String symbol, Term left, Term right) {
        return switch (symbol) {
            case "+" -> queue -> left.at(queue) + right.at(queue);
            case "-" -> queue -> left.at(queue) - right.at(queue);
            case "*" -> queue -> left.at(queue) * right.at(queue);
            case "/" -> queue -> left.at(queue) / right.at(queue);
            case "<" ->
                left.equals(RANDOM)
                        ? queue -> truth(queue.happens(number(right.at(queue))))
                        : queue -> truth(number(left.at(queue)) < number(right.at(queue)));
            case "<=" -> queue -> truth(number(left.at(queue)) <= number(right.at(queue)));
            case ">" -> queue -> truth(number(left.at(queue)) > number(right.at(queue)));
            case ">=" -> queue -> truth(number(left.at(queue)) >= number(right.at(queue)));
            case "==" -> queue -> truth(number(left.at(queue)) == number(right.at(queue)));
            case "!=" -> queue -> truth(number(left.at(queue)) != number(right.at(queue)));
            case "and" -> queue -> holds(left.at(queue)) ? right.at(queue) : 0;
            case "or" ->
                queue -> {
                    double first = left.at(queue);
                    return holds(first) ? first : right.at(queue);
                };
            default -> throw new IllegalArgumentException(symbol);
        };
    }

    static double number(double value) {
        if (Double.isNaN(value)) {
            throw new NotANumber();
        }
        return value;
    }

    /** It takes a value and no term, so that each operator has calls of its own, which the compiler can then inline. */
    private static boolean holds(double value) {
        return number(value) != 0;
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }

    private static double othersWaiting(QueueView queue) {
        double all = 0;
        for (int other = 0; other < queue.server().size(); other++) {
            all += queue.server().queue(other).waiting();
        }
        return all - queue.waiting();
    }

    private static Operation unary(DoubleUnaryOperator function) {
        return new Operation(1, false, terms -> {
            Term argument = terms.get(0);
            return queue -> function.applyAsDouble(argument.at(queue));
        });
    }

    private static Operation folding(DoubleBinaryOperator function, boolean isOpen) {
        return new Operation(
                2,
                isOpen,
                terms -> terms.stream()
                        .reduce((left, right) -> queue -> function.applyAsDouble(left.at(queue), right.at(queue)))
                        .orElseThrow());
    }

    private static Map<String, Term> muchLater() {
        double longTime = 1e40;
        Map<String, Term> values = new TreeMap<>(VALUES);
        values.put("elapsed", queue -> queue.isHere() ? longTime : 0);
        values.put("away", queue -> queue.isHere() ? queue.away() : longTime);
        values.put("oldest", queue -> queue.waiting() > 0 ? longTime : 0);
        return values;
    }
}
