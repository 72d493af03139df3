package org.pollinglab.policy;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.FormulaTerms.Term;
import org.pollinglab.support.Spelling;

/**
 * A formula of a model, with its names looked up.
 *
 * @param muchLater the same formula as it would be after a very long time in which nobody comes, if it reads the clock
 *     at all
 */
record Formula(String text, Term term, Optional<Term> muchLater) {
    private static final Pattern CLOCK = Pattern.compile("\\b(elapsed|away|oldest)\\b");

    static Formula of(String text, Names names) {
        Term term = FormulaParser.parse(text, names, FormulaTerms.VALUES);
        if (!CLOCK.matcher(text).find()) {
            return new Formula(text, term, Optional.empty());
        }
        return new Formula(text, term, Optional.of(FormulaParser.parse(text, names, FormulaTerms.VALUES_MUCH_LATER)));
    }

    double at(QueueView queue) {
        return valueOf(term, queue);
    }

    boolean holdsAt(QueueView queue) {
        return at(queue) != 0;
    }

    /**
     * An idle server decides again only when somebody arrives. So this refuses a condition on which it is about to
     * wait, if the mere passing of time would change it from what it is {@code now}.
     */
    void requireSteadyAt(QueueView queue, boolean now) {
        if (muchLater.isPresent() && (valueOf(muchLater.get(), queue) != 0) != now) {
            throw new BadInputException(
                    "the formula " + Spelling.quote(text)
                            + " keeps an idle server waiting for a time to pass, but an idle server decides again only when somebody arrives; use min_visit or extension for a visit that lasts a time");
        }
    }

    private double valueOf(Term formula, QueueView queue) {
        try {
            return FormulaTerms.number(formula.at(queue));
        } catch (FormulaTerms.NotANumber undefined) {
            throw new BadInputException("the formula " + Spelling.quote(text) + " gives NaN, as 0 / 0 does, for queue "
                    + Spelling.quote(queue.name()) + " with " + queue.waiting() + " waiting");
        }
    }

    /** Whether it is false as a visit to an empty queue begins, without asking anything that would then be open. */
    boolean isFalseAtEmptyQueue() {
        return given(Map.of("waiting", 0, "found", 0L, "served", 0L, "elapsed", 0.0, "oldest", 0.0))
                .equals(OptionalDouble.of(0));
    }

    /** Its value, if it asks a queue for nothing but these, by the names of their methods. */
    OptionalDouble given(Map<String, Object> known) {
        var queue = (QueueView) Proxy.newProxyInstance(
                QueueView.class.getClassLoader(),
                new Class<?>[] {QueueView.class},
                (view, question, arguments) ->
                        Optional.ofNullable(known.get(question.getName())).orElseThrow(FormulaTerms.NotANumber::new));
        try {
            return OptionalDouble.of(term.at(queue) + 0.0);
        } catch (FormulaTerms.NotANumber open) {
            return OptionalDouble.empty();
        }
    }
}
