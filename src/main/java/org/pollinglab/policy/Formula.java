package org.pollinglab.policy;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.FormulaTerms.Term;
import org.pollinglab.support.Spelling;

/** A formula of a model, with its names looked up. */
record Formula(String text, Term term) {
    static Formula of(String text, Names names) {
        return new Formula(text, FormulaParser.parse(text, names));
    }

    double at(QueueView queue) {
        try {
            return FormulaTerms.number(term.at(queue));
        } catch (FormulaTerms.NotANumber undefined) {
            throw new BadInputException("the formula " + Spelling.quote(text) + " gives NaN, as 0 / 0 does, for queue "
                    + Spelling.quote(queue.name()) + " with " + queue.waiting() + " waiting");
        }
    }

    boolean holdsAt(QueueView queue) {
        return at(queue) != 0;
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
