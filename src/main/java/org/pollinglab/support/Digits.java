package org.pollinglab.support;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Map;

/** Numbers as text, the same in every locale and on every JDK. */
public final class Digits {
    private Digits() {}

    /** The shortest text that reads back as the same number. */
    public static String full(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        // Double.toString changed its digits in JDK 19, and stored runs are compared byte for byte.
        String shortest = NumberOutput.toString(value, true);
        boolean spellsOut = isModerate(value) && shortest.contains("E");
        return spellsOut ? new BigDecimal(shortest).stripTrailingZeros().toPlainString() : shortest;
    }

    /** Up to five significant digits, for sentences. */
    public static String brief(double value) {
        return full(rounded(value, 5));
    }

    /** Exactly {@code digits} significant digits, for columns. */
    public static String significant(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return full(value);
        }
        if (!isModerate(value)) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        int wholeDigits = (int) Math.floor(Math.log10(Math.abs(rounded(value, digits)))) + 1;
        return fixed(value, Math.max(0, digits - wholeDigits));
    }

    /** The nearest number with at most {@code digits} significant digits. */
    public static double rounded(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** A fixed number of decimals. */
    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    /** A share as a percentage with two decimals. */
    public static String percent(double share) {
        return fixed(100 * share, 2) + "%";
    }

    /** A share as a percentage with two decimals and a sign. */
    public static String signedPercent(double share) {
        String text = percent(share);
        if (text.startsWith("-") || text.equals("0.00%")) {
            return text;
        }
        return "+" + text;
    }

    /** A whole number with its thousands grouped. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    private static boolean isModerate(double value) {
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15;
    }

    /** Named numbers, as in {@code theta=3 p=0.5}. */
    public static String assignments(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + "=" + full(value.getValue()))
                .collect(joining(" "));
    }
}
