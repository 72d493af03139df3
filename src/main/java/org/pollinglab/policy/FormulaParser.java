package org.pollinglab.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.FormulaTerms.Term;
import org.pollinglab.support.Spelling;

/**
 * Turns a formula's text into terms, by recursive descent. The grammar is a part of Python's, with one method for each line:
 *
 * <pre>
 * disjunction = conjunction { "or" conjunction }
 * conjunction = negation { "and" negation }
 * negation    = "not" negation | comparison
 * comparison  = sum [ ("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum ]
 * sum         = product { ("+" | "-") product }
 * product     = signed { ("*" | "/") signed }
 * signed      = ("+" | "-") signed | atom
 * atom        = number | name | name "." name | "queue(" text ")." name | name "(" arguments ")" | "(" disjunction ")"
 * </pre>
 */
final class FormulaParser {
    private static final int LONGEST = 1000;
    private static final int DEEPEST = 30;
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final String OPERAND = NUMBER + "|[\\p{L}_][\\p{L}\\d_]*|\"[^\"]*\"|'[^']*'";
    private static final Pattern TOKEN = Pattern.compile(OPERAND + "|[<>=!]=|\\*\\*|//|\\S");
    private static final Map<String, String> HINTS = Map.of(
            "=", "==", "^", "pow(x, y)", "**", "pow(x, y)", "&", "and", "|", "or", "!", "not", "not", "(not ...)");
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final String text;
    private final Names names;
    private final Map<String, Term> values;
    private final List<MatchResult> tokens;
    private int next;
    private int depth;

    private FormulaParser(String text, Names names, Map<String, Term> values) {
        this.text = text;
        this.names = names;
        this.values = values;
        this.tokens = TOKEN.matcher(text).results().toList();
    }

    static Term parse(String text, Names names, Map<String, Term> values) {
        if (text.length() > LONGEST) {
            throw new BadInputException(
                    "a formula has at most " + LONGEST + " characters, but this one has " + text.length());
        }
        var parser = new FormulaParser(text, names, values);
        Term whole = parser.disjunction();
        parser.expect("");
        return whole;
    }

    private Term disjunction() {
        return chain(Set.of("or"), this::conjunction);
    }

    private Term conjunction() {
        return chain(Set.of("and"), this::negation);
    }

    private Term negation() {
        return take("not") ? FormulaTerms.not(negation()) : comparison();
    }

    private Term comparison() {
        Term left = sum();
        Term whole = COMPARISONS.contains(word(next)) ? FormulaTerms.operator(word(next++), left, sum()) : left;
        if (COMPARISONS.contains(word(next))) {
            throw mistake(next, "comparisons cannot be chained; join them with and");
        }
        return whole;
    }

    private Term sum() {
        return chain(Set.of("+", "-"), this::product);
    }

    private Term product() {
        return chain(Set.of("*", "/"), this::signed);
    }

    private Term signed() {
        if (take("-")) {
            Term operand = signed();
            return queue -> -operand.at(queue);
        }
        return take("+") ? signed() : atom();
    }

    private Term atom() {
        if (take("(")) {
            Term inner = nested();
            expect(")");
            return inner;
        }
        int index = operand();
        if (take(".")) {
            return ofQueue(index);
        }
        if (!take("(")) {
            return single(index);
        }
        if (!word(index).equals("queue")) {
            return call(index);
        }
        int name = operand();
        if (!take(")") || !take(".")) {
            throw mistake(index, "expected a queue's name and one of its values, as in queue(\"main road\").waiting");
        }
        return ofQueue(name);
    }

    private Term chain(Set<String> operators, Supplier<Term> operand) {
        Term left = operand.get();
        while (operators.contains(word(next))) {
            left = FormulaTerms.operator(word(next++), left, operand.get());
        }
        return left;
    }

    private Term nested() {
        if (++depth > DEEPEST) {
            throw mistake(next - 1, "brackets are nested at most " + DEEPEST + " deep");
        }
        Term inner = disjunction();
        depth--;
        return inner;
    }

    private Term single(int index) {
        String word = word(index);
        if (word.matches(NUMBER) || names.parameters().containsKey(word)) {
            double value = word.matches(NUMBER) ? Double.parseDouble(word) : names.parameter(word);
            return queue -> value;
        }
        if (names.queues().contains(word) && !values.containsKey(word)) {
            throw mistake(
                    index, Spelling.quote(word) + " is a queue; name one of its values, as in " + word + ".waiting");
        }
        return known(index, "name", values, names.parameters().keySet());
    }

    private Term ofQueue(int nameIndex) {
        String name = word(nameIndex).replaceAll("^[\"']|[\"']$", "");
        int position = BadInputException.at(place(nameIndex), () -> names.position(name));
        Term value = known(operand(), "value", values, Set.of());
        return queue -> value.at(queue.server().queue(position));
    }

    private Term call(int index) {
        FormulaTerms.Operation function = known(index, "function", FormulaTerms.FUNCTIONS, Set.of());
        List<Term> arguments = new ArrayList<>();
        if (!take(")")) {
            do {
                arguments.add(nested());
            } while (take(","));
            expect(")");
        }
        if (arguments.size() < function.arguments()
                || (arguments.size() > function.arguments() && !function.isOpen())) {
            throw mistake(
                    index,
                    word(index) + " takes " + function.arguments() + (function.isOpen() ? " or more" : "")
                            + (function.arguments() == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        return function.term().apply(arguments);
    }

    private <T> T known(int index, String kind, Map<String, T> meanings, Set<String> others) {
        T meaning = meanings.get(word(index));
        if (meaning == null) {
            List<String> all =
                    Stream.concat(others.stream(), meanings.keySet().stream()).toList();
            throw mistake(
                    index,
                    String.valueOf(Spelling.unknown(kind, word(index), all).getMessage()));
        }
        return meaning;
    }

    /** Takes a number, a name or a quoted text, and returns its index. */
    private int operand() {
        if (!word(next).matches(OPERAND) || word(next).matches("and|or|not")) {
            throw unexpected();
        }
        return next++;
    }

    private boolean take(String word) {
        boolean isNext = word(next).equals(word);
        if (isNext) {
            next++;
        }
        return isNext;
    }

    private void expect(String word) {
        if (!take(word)) {
            throw unexpected();
        }
    }

    /** It is empty past the end. */
    private String word(int index) {
        return index < tokens.size() ? tokens.get(index).group() : "";
    }

    private BadInputException unexpected() {
        String word = word(next);
        if (word.isEmpty()) {
            return mistake(next, "it ends too soon");
        }
        String hint = HINTS.containsKey(word) ? "; write " + HINTS.get(word) : "";
        return mistake(next, "unexpected " + Spelling.quote(word) + hint);
    }

    private BadInputException mistake(int index, String what) {
        return new BadInputException(place(index) + ": " + what);
    }

    private String place(int index) {
        return "in the formula " + Spelling.quote(text) + ", at position "
                + (1 + (index < tokens.size() ? tokens.get(index).start() : text.length()));
    }
}
