package org.pollinglab.model;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A figure of a queue's waits: what methods answer, runs store and reports show. */
public final class Measure {
    /** The mean wait. */
    public static final Measure MEAN = new Measure(Kind.MEAN, Double.NaN);

    /** The standard deviation of the wait. */
    public static final Measure STANDARD_DEVIATION = new Measure(Kind.STANDARD_DEVIATION, Double.NaN);

    /** The share of the customers who are turned away. */
    public static final Measure LOSS = new Measure(Kind.LOSS, Double.NaN);

    private static final Pattern PERCENTILE = Pattern.compile("p(\\d{1,3}(?:\\.\\d{1,12})?)");

    /** The kinds of measure. A later release may add to them. */
    public enum Kind {
        MEAN,
        STANDARD_DEVIATION,
        PERCENTILE,
        LOSS
    }

    private final Kind kind;
    private final double percent;

    private Measure(Kind kind, double percent) {
        this.kind = kind;
        this.percent = percent;
    }

    /** The wait that {@code percent}% of the customers do not exceed. */
    public static Measure percentile(double percent) {
        if (!(percent > 0 && percent < 100)) {
            throw new BadInputException("a percentile must be above 0 and below 100, not " + Digits.full(percent));
        }
        return new Measure(Kind.PERCENTILE, percent);
    }

    /** Reads {@code mean}, {@code sd}, {@code p95} or {@code loss}, or the name of a measure's column. */
    public static Measure parse(String text) {
        return find(text).orElseThrow(() -> Spelling.unknown("measure", text, List.of("mean", "sd", "p95", "loss")));
    }

    /** The measure that this text spells, if it spells one. */
    public static Optional<Measure> find(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        Matcher percentile = PERCENTILE.matcher(name);
        if (percentile.matches()) {
            return Optional.of(percentile(Double.parseDouble(percentile.group(1))));
        }
        return Stream.of(MEAN, STANDARD_DEVIATION, LOSS)
                .filter(measure -> name.equals(measure.toString()) || name.equals(measure.column()))
                .findFirst();
    }

    /** What kind of measure this is. */
    public Kind kind() {
        return kind;
    }

    /** The 95 of p95. It is NaN for the other kinds. */
    public double percent() {
        return percent;
    }

    /** Whether this needs more of the distribution of the wait than its mean. */
    public boolean isSpread() {
        return switch (kind) {
            case STANDARD_DEVIATION, PERCENTILE -> true;
            case MEAN, LOSS -> false;
        };
    }

    /** The heading in CSV and JSON. */
    public String column() {
        return switch (kind) {
            case MEAN, STANDARD_DEVIATION -> this + "_wait";
            case PERCENTILE, LOSS -> toString();
        };
    }

    /** The heading of its 95% half-width. */
    public String halfWidthColumn() {
        return kind == Kind.MEAN ? "half_width" : column() + "_half_width";
    }

    /** The name over a column for people, with its unit. */
    public String heading(Units units) {
        return kind == Kind.LOSS ? inWords() : units.ofTime(inWords());
    }

    /** The name in a sentence. */
    public String inWords() {
        return switch (kind) {
            case MEAN -> "mean wait";
            case STANDARD_DEVIATION -> "standard deviation";
            case PERCENTILE, LOSS -> toString();
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure that && kind == that.kind && Double.compare(percent, that.percent) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * kind.name().hashCode() + Double.hashCode(percent);
    }

    /** The spelling in plans and on the command line. */
    @Override
    public String toString() {
        return switch (kind) {
            case MEAN -> "mean";
            case STANDARD_DEVIATION -> "sd";
            case PERCENTILE -> "p" + Digits.full(percent);
            case LOSS -> "loss";
        };
    }

    /** The mean, and then each of the other measures once. */
    public static Stream<Measure> withMean(List<Measure> measures) {
        return Stream.concat(Stream.of(MEAN), measures.stream()).distinct();
    }
}
