package org.pollinglab.policy;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.Java;
import org.codehaus.janino.Parser;
import org.codehaus.janino.Scanner;
import org.pollinglab.BadInputException;
import org.pollinglab.policy.FormulaTerms.Term;
import org.pollinglab.support.Spelling;

/**
 * Turns a formula's text into terms, with Janino's parser of Java expressions. Nothing is compiled, and only the nodes that are listed
 * here mean anything, so a formula can do nothing but compute.
 *
 * <p>The parser gets one token a line, with every name, number and quoted text replaced by a plain identifier. So the line of a mistake
 * gives its position, and a queue may be named as one of Java's keywords.
 */
final class FormulaParser {
    private static final int LONGEST = 1000;
    private static final int DEEPEST = 30;
    private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final String OPERAND = NUMBER + "|[\\p{L}_][\\p{L}\\d_]*|\"[^\"]*\"|'[^']*'";
    private static final String SYMBOL = "[<>=!]=|[-+*/<>(),.]";
    private static final Pattern TOKEN = Pattern.compile(OPERAND + "|" + SYMBOL + "|\\S");

    /** Java's ^ binds between its comparisons and its {@code &&}, which is where {@code not} belongs. */
    private static final Map<String, String> WORDS = Map.of("and", "&&", "or", "||", "not", "1 ^");

    private static final Map<String, String> HINTS =
            Map.of("=", "==", "^", "pow(x, y)", "&", "and", "|", "or", "!", "not");
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final String text;
    private final Names names;
    private final List<MatchResult> tokens;

    private FormulaParser(String text, Names names) {
        this.text = text;
        this.names = names;
        this.tokens = TOKEN.matcher(text).results().toList();
    }

    static Term parse(String text, Names names) {
        if (text.length() > LONGEST) {
            throw new BadInputException(
                    "a formula has at most " + LONGEST + " characters, but this one has " + text.length());
        }
        var formula = new FormulaParser(text, names);
        return formula.term(formula.tree());
    }

    private Java.Atom tree() {
        var java = new StringBuilder();
        int depth = 0;
        for (int index = 0; index < tokens.size(); index++) {
            String token = tokens.get(index).group();
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            if (depth > DEEPEST) {
                throw mistake(index, "brackets are nested at most " + DEEPEST + " deep");
            }
            if (!token.matches(OPERAND + "|" + SYMBOL)) {
                throw mistake(
                        index,
                        "unexpected " + Spelling.quote(token)
                                + (HINTS.containsKey(token) ? "; write " + HINTS.get(token) : ""));
            }
            java.append(WORDS.getOrDefault(token, token.matches(OPERAND) ? "t" + index : token))
                    .append('\n');
        }
        try {
            var parser = new Parser(new Scanner(null, new StringReader(java + ";")));
            Java.Atom tree = parser.parseExpression();
            parser.read(";");
            return tree;
        } catch (CompileException wrong) {
            throw unexpected(
                    wrong.getLocation() == null ? 0 : wrong.getLocation().getLineNumber() - 1);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Term term(Java.Atom node) {
        if (node instanceof Java.ParenthesizedExpression inner) {
            return term(inner.value);
        }
        if (node instanceof Java.IntegerLiteral) {
            return queue -> 1;
        }
        if (node instanceof Java.UnaryOperation signed) {
            Term operand = term(signed.operand);
            return signed.operator.equals("-") ? queue -> -operand.at(queue) : operand;
        }
        if (node instanceof Java.BinaryOperation both) {
            if (COMPARISONS.contains(both.operator)
                    && both.lhs instanceof Java.BinaryOperation left
                    && COMPARISONS.contains(left.operator)) {
                throw mistake(line(node), "comparisons cannot be chained; join them with and");
            }
            return FormulaTerms.operator(both.operator, term(both.lhs), term(both.rhs));
        }
        if (node instanceof Java.AmbiguousName name && name.n <= 2) {
            return name.n == 1
                    ? single(index(name.identifiers[0]))
                    : ofQueue(index(name.identifiers[0]), index(name.identifiers[1]));
        }
        if (node instanceof Java.FieldAccessExpression field
                && field.lhs instanceof Java.MethodInvocation call
                && call.target == null
                && word(index(call.methodName)).equals("queue")
                && call.arguments.length == 1
                && call.arguments[0] instanceof Java.AmbiguousName name
                && name.n == 1) {
            return ofQueue(index(name.identifiers[0]), index(field.fieldName));
        }
        if (node instanceof Java.MethodInvocation call && call.target == null) {
            return call(index(call.methodName), call.arguments);
        }
        throw unexpected(line(node));
    }

    private Term single(int index) {
        String word = word(index);
        if (word.matches(NUMBER) || names.parameters().containsKey(word)) {
            double value = word.matches(NUMBER) ? Double.parseDouble(word) : names.parameter(word);
            return queue -> value;
        }
        if (names.queues().contains(word) && !FormulaTerms.VALUES.containsKey(word)) {
            throw mistake(
                    index, Spelling.quote(word) + " is a queue; name one of its values, as in " + word + ".waiting");
        }
        return known(index, "name", FormulaTerms.VALUES, names.parameters().keySet());
    }

    private Term ofQueue(int nameIndex, int valueIndex) {
        String name = word(nameIndex).replaceAll("^[\"']|[\"']$", "");
        int position = BadInputException.at(place(nameIndex), () -> names.position(name));
        Term value = known(valueIndex, "value", FormulaTerms.VALUES, Set.of());
        return queue -> value.at(queue.server().queue(position));
    }

    private Term call(int index, Java.Rvalue[] arguments) {
        if (word(index).equals("queue")) {
            throw mistake(index, "expected a queue's name and one of its values, as in queue(\"main road\").waiting");
        }
        FormulaTerms.Operation function = known(index, "function", FormulaTerms.FUNCTIONS, Set.of());
        if (arguments.length < function.arguments()
                || (arguments.length > function.arguments() && !function.isOpen())) {
            throw mistake(
                    index,
                    word(index) + " takes " + function.arguments() + (function.isOpen() ? " or more" : "")
                            + (function.arguments() == 1 ? " argument" : " arguments") + ", not " + arguments.length);
        }
        return function.term().apply(Arrays.stream(arguments).map(this::term).toList());
    }

    private <T> T known(int index, String kind, Map<String, T> meanings, Set<String> others) {
        T meaning = meanings.get(word(index));
        if (meaning == null) {
            throw mistake(
                    index,
                    String.valueOf(Spelling.unknown(
                                    kind,
                                    word(index),
                                    Stream.concat(others.stream(), meanings.keySet().stream())
                                            .toList())
                            .getMessage()));
        }
        return meaning;
    }

    private String word(int index) {
        return tokens.get(index).group();
    }

    private static int index(String identifier) {
        return Integer.parseInt(identifier.substring(1));
    }

    private static int line(Java.Atom node) {
        return node.getLocation().getLineNumber() - 1;
    }

    private BadInputException unexpected(int index) {
        return mistake(
                index, index >= tokens.size() ? "it ends too soon" : "unexpected " + Spelling.quote(word(index)));
    }

    private BadInputException mistake(int index, String what) {
        return new BadInputException(place(index) + ": " + what);
    }

    private String place(int index) {
        return "in the formula " + Spelling.quote(text) + ", at position "
                + (1 + (index < tokens.size() ? tokens.get(Math.max(0, index)).start() : text.length()));
    }
}
