package org.pollinglab.policy;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pollinglab.support.Digits;

/**
 * A named discipline whose argument is one of a model's parameters, as in {@code k-limited} or {@code bernoulli(p)},
 * until a system gives that a value.
 */
public record Unbound(String before, String parameter, String after) implements VisitRule {
    private static final Pattern FORM =
            Pattern.compile("(?i)([a-z_ -]+\\(\\s*)([a-z_]\\w*)(\\s*\\))|()([a-z_]\\w*)([- ]limited)");

    /** The rule that this text spells, if it has a name in place of its number. */
    static Optional<Unbound> parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        int first = parts.group(1) == null ? 4 : 1;
        return Optional.of(new Unbound(parts.group(first), parts.group(first + 1), parts.group(first + 2)));
    }

    /** The rule with this value for its argument. */
    public VisitRule at(double value) {
        return VisitRules.parse(before + Digits.full(value) + after);
    }

    @Override
    public String toString() {
        return before + parameter + after;
    }
}
