package org.pollinglab.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Internal;
import org.pollinglab.support.Spelling;

/** The rule that ends the server's visit to a queue. Within a queue, customers are served in order of arrival. */
public final class Discipline {
    /** Serve until the queue is empty. */
    public static final Discipline EXHAUSTIVE = new Discipline(Rule.EXHAUSTIVE, Long.MAX_VALUE);

    /** Serve exactly the customers who were present when the server arrived. */
    public static final Discipline GATED = new Discipline(Rule.GATED, Long.MAX_VALUE);

    /** Serve until one customer fewer is present than when the server arrived. */
    public static final Discipline DECREMENTING = new Discipline(Rule.DECREMENTING, Long.MAX_VALUE);

    private static final Pattern K_LIMITED = Pattern.compile("(\\d{1,18})[- _]?limited");

    private enum Rule {
        EXHAUSTIVE,
        GATED,
        LIMITED,
        DECREMENTING;

        Feature feature() {
            return switch (this) {
                case EXHAUSTIVE -> Feature.EXHAUSTIVE;
                case GATED -> Feature.GATED;
                case LIMITED -> Feature.LIMITED;
                case DECREMENTING -> Feature.DECREMENTING;
            };
        }
    }

    private final Rule rule;
    private final long limit;

    private Discipline(Rule rule, long limit) {
        this.rule = rule;
        this.limit = limit;
    }

    /** Serve until {@code k} customers are done or the queue is empty. */
    public static Discipline limited(long k) {
        if (k < 1) {
            throw new BadInputException("a k-limited queue needs a k of at least 1, but k is " + k);
        }
        return new Discipline(Rule.LIMITED, k);
    }

    /** Reads the spelling of model files: {@code exhaustive}, {@code gated}, {@code 3-limited}, {@code decrementing}. */
    public static Discipline parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        Matcher limited = K_LIMITED.matcher(name);
        return switch (name) {
            case "exhaustive" -> EXHAUSTIVE;
            case "gated" -> GATED;
            case "decrementing" -> DECREMENTING;
            default -> {
                if (!limited.matches()) {
                    throw Spelling.unknown(
                            "discipline", text, List.of("exhaustive", "gated", "3-limited", "decrementing"));
                }
                yield limited(Long.parseLong(limited.group(1)));
            }
        };
    }

    /** The most customers that one visit serves: k for k-limited service, and {@link Long#MAX_VALUE} otherwise. */
    public long limit() {
        return limit;
    }

    /** Whether a visit goes on, given the customers it {@code found}, has {@code served}, and now has waiting. */
    @Internal
    public boolean servesAnother(long found, long served, long waiting) {
        return switch (rule) {
            case EXHAUSTIVE -> waiting > 0;
            case GATED -> served < found;
            case LIMITED -> waiting > 0 && served < limit;
            case DECREMENTING -> waiting > 0 && waiting >= found;
        };
    }

    /** The kind of rule, whatever its k. */
    @Internal
    public Feature feature() {
        return rule.feature();
    }

    static Stream<Feature> features() {
        return Arrays.stream(Rule.values()).map(Rule::feature);
    }

    /** The fewest visits per customer that keep up with a queue of the given load. */
    double visitsPerCustomer(double load) {
        return switch (rule) {
            case EXHAUSTIVE, GATED -> 0;
            case LIMITED -> 1.0 / limit;
            case DECREMENTING -> 1 - load;
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Discipline that && rule == that.rule && limit == that.limit;
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    /** The spelling of model files. */
    @Override
    public String toString() {
        return (rule == Rule.LIMITED ? limit + "-" : "") + rule.name().toLowerCase(Locale.ROOT);
    }
}
