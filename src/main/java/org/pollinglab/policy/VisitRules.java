package org.pollinglab.policy;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** The disciplines that a model can name. A new one is a {@link VisitRule} and a line here. */
public final class VisitRules {
    /** With a smaller probability, a customer waits for so many visits that no run would see the steady state. */
    private static final double LEAST_PROBABILITY = 1e-4;

    /** Each by an example of its spelling, in which the number is its parameter. */
    private static final List<Map.Entry<String, Function<String, VisitRule>>> NAMED = List.of(
            Map.entry("exhaustive", none -> new Exhaustive()),
            Map.entry("gated", none -> new Gated()),
            Map.entry("3-limited", k -> new Limited(whole(k))),
            Map.entry("decrementing", none -> new Decrementing()),
            Map.entry("binomial-gated(0.5)", p -> new BinomialGated(probability(p, LEAST_PROBABILITY))),
            Map.entry("binomial-exhaustive(0.5)", p -> new BinomialExhaustive(probability(p, LEAST_PROBABILITY))),
            Map.entry("multi-gated(2)", k -> new MultiGated((int) Math.min(whole(k), Integer.MAX_VALUE))),
            Map.entry("two-stage-gated", none -> TwoStageGated.RULE),
            Map.entry("globally-gated", none -> new GloballyGated()),
            Map.entry("gated-limited(3)", k -> new GatedLimited(whole(k))),
            Map.entry("bernoulli(0.5)", p -> new Bernoulli(probability(p, 0))));

    private static final Pattern NUMBER = Pattern.compile("(?<![a-z])-?\\d*\\.?\\d+(e-?\\d+)?");

    private VisitRules() {}

    public static VisitRule parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        if (name.startsWith(While.PREFIX)) {
            return new While(text.strip().substring(While.PREFIX.length()).strip());
        }
        Optional<Unbound> unbound = Unbound.parse(text);
        if (unbound.isPresent()) {
            // Every argument may be 1, so this refuses only a name that is unknown.
            unbound.get().at(1);
            return unbound.get();
        }
        String parameter =
                NUMBER.matcher(name).results().map(MatchResult::group).collect(joining(" "));
        for (var rule : NAMED) {
            if (form(rule.getKey()).equals(form(name))) {
                return rule.getValue().apply(parameter);
            }
        }
        throw Spelling.unknown("discipline", text, examples(parameter));
    }

    /** The spelling of each discipline, with the user's own parameter if there is one. */
    private static List<String> examples(String parameter) {
        return NAMED.stream()
                .map(Map.Entry::getKey)
                .map(example ->
                        parameter.isEmpty() ? example : NUMBER.matcher(example).replaceAll(parameter))
                .toList();
    }

    /** A rule's name without its parameter. */
    public static String family(VisitRule rule) {
        return rule.toString().replaceAll("^\\d+-|\\(.*|:.*", "");
    }

    private static String form(String name) {
        return NUMBER.matcher(name).replaceAll("#").replaceAll("[-_ ]", "");
    }

    private static long whole(String number) {
        if (!number.matches("0*[1-9]\\d{0,17}")) {
            throw new BadInputException("a discipline needs a whole k of at least 1, but k is " + number);
        }
        return Long.parseLong(number);
    }

    private static double probability(String number, double least) {
        double probability = Double.parseDouble(number);
        if (!(probability >= least && probability <= 1)) {
            throw new BadInputException(
                    "this discipline needs a p from " + Digits.full(least) + " to 1, but p is " + number);
        }
        return probability;
    }
}
