package org.pollinglab.policy;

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
}
