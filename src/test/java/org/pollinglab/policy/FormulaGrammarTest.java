package org.pollinglab.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaGrammarTest {
    /** Python's operators by their precedence, from section 6.17 of its language reference. */
    private static final List<List<String>> LEVELS = List.of(
            List.of("or"),
            List.of("and"),
            List.of("not"),
            List.of("<", "<=", ">", ">=", "==", "!="),
            List.of("+", "-"),
            List.of("*", "/"),
            List.of("-"));

    private record Tree(String text, int level, double value) {
        String from(int least) {
            return level < least ? "(" + text + ")" : text;
        }
    }

    @Property(seed = "1", tries = 2000)
    void aTreeWrittenWithOnlyTheBracketsThatPythonNeedsKeepsItsValue(@ForAll long seed) {
        Tree tree = tree(new SplittableRandom(seed), 4);

        assertThat(valueOf(tree.text())).as(tree.text()).isCloseTo(tree.value(), within(1e-9));
    }

    /** The values are those of Python 3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 or 2.5                | 2.5
            3 and 4                 | 4
            not 1 == 2              | 1
            not 0 and 0             | 0
            2 * (not 0) + 1         | 3
            (min(1 < 2, 1) + 1) * 3 | 6
            8 / 4 / 2 - 3 - -1      | -1
            """)
    void aFormulaMeansWhatItDoesInPython(String formula, double value) {
        assertThat(valueOf(formula)).isEqualTo(value);
    }

    private static double valueOf(String formula) {
        return FormulaParser.parse(formula, new Names(List.of(), Map.of()), FormulaTerms.VALUES)
                .at(null);
    }

    private static Tree tree(SplittableRandom random, int depth) {
        if (depth == 0) {
            int number = random.nextInt(4);
            return new Tree(String.valueOf(number), LEVELS.size(), number);
        }
        int level = random.nextInt(LEVELS.size());
        String symbol = LEVELS.get(level).get(random.nextInt(LEVELS.get(level).size()));
        Tree left = tree(random, random.nextInt(depth));
        Tree right = tree(random, depth - 1);
        double a = left.value();
        double b = right.value();
        if (level == 2 || level == 6) {
            return new Tree(symbol + " " + right.from(level), level, level == 6 ? -b : b == 0 ? 1 : 0);
        }
        if (symbol.equals("/") && b == 0) {
            return new Tree("max(" + left.text() + ", " + right.text() + ")", LEVELS.size(), Math.max(a, b));
        }
        double value = switch (symbol) {
            case "or" -> a != 0 ? a : b;
            case "and" -> a == 0 ? a : b;
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            default ->
                (a == b ? symbol.matches("[<>=]=") : a < b ? symbol.matches("<=?|!=") : symbol.matches(">=?|!="))
                        ? 1
                        : 0;
        };
        return new Tree(left.from(level == 3 ? 4 : level) + " " + symbol + " " + right.from(level + 1), level, value);
    }
}
