package org.pollinglab.model;

import java.util.Locale;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/** What becomes of a service that is under way when its green ends, in a cycle that keeps to the clock. */
public enum Overrun {
    /** It pauses, and goes on in the queue's next green. A green of g thus carries exactly g/b customers. */
    RESUME,
    /** It runs on into the red. */
    FINISH;

    /** The rule that a model file spells so. */
    public static Overrun parse(String word) {
        for (Overrun rule : values()) {
            if (rule.toString().equalsIgnoreCase(word.strip())) {
                return rule;
            }
        }
        throw new BadInputException("expected resume or finish, but found " + Spelling.quote(word));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
