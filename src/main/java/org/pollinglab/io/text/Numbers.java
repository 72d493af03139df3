package org.pollinglab.io.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.support.Spelling;

/** Numbers with a decimal point or a decimal comma, and with or without grouped thousands. */
public final class Numbers {
    private static final Pattern WITH_POINT = spelling("\\.", ",");
    private static final Pattern WITH_COMMA = spelling(",", "\\.");
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SPACING = Pattern.compile("[ '\u00A0\u202F\u2019]");
    private static final int LONGEST = 100;

    private Numbers() {}

    /** Reads a number that stands alone, where a point is a decimal point unless {@code stated} says otherwise. */
    public static double parse(String text, Decimal stated) {
        return parse(text, stated, () -> Decimal.POINT);
    }

    /**
     * Reads a number. If it could be read in two ways and no mark is {@code stated}, it is read only when its mark is
     * the one that the rest of the file {@code shows} to be decimal.
     */
    static double parse(String text, Decimal stated, Supplier<Decimal> shows) {
        if (isPlain(text)) {
            // This gives the same number as Double.parseDouble, several times as fast.
            return NumberInput.parseDouble(text, true);
        }
        boolean comma = text.indexOf(',') >= 0;
        if (EITHER.matcher(text).matches()) {
            if (stated == Decimal.AUTO && shows.get() != (comma ? Decimal.COMMA : Decimal.POINT)) {
                throw new AmbiguityException(Spelling.quote(text) + " is ambiguous: its " + (comma ? "comma" : "point")
                        + " may mark decimals or thousands; say which with {decimal=point} or {decimal=comma}");
            }
            return value(text, stated == Decimal.AUTO ? comma : stated == Decimal.COMMA);
        }
        Decimal mark = markOf(text);
        if (mark == Decimal.AUTO && !matches(WITH_POINT, text)) {
            throw new BadInputException(
                    "expected a number, but found " + (text.isEmpty() ? "nothing" : Spelling.quote(text)));
        }
        double value = value(text, mark == Decimal.COMMA);
        if (Double.isInfinite(value)) {
            throw new BadInputException("the number " + Spelling.quote(text) + " is too large");
        }
        return value;
    }

    /** Whether the text is a number, with either decimal mark. */
    public static boolean isNumber(String text) {
        return matches(WITH_POINT, text) || matches(WITH_COMMA, text);
    }

    /** The decimal mark that this text proves, or AUTO if it proves none. */
    static Decimal markOf(String text) {
        boolean point = text.indexOf('.') >= 0;
        boolean comma = text.indexOf(',') >= 0;
        if ((!point && !comma) || EITHER.matcher(text).matches()) {
            return Decimal.AUTO;
        }
        if (matches(WITH_POINT, text)) {
            return Decimal.POINT;
        }
        return matches(WITH_COMMA, text) ? Decimal.COMMA : Decimal.AUTO;
    }

    /** Digits with at most one point, which cannot be grouping thousands. Long logs hold little else. */
    private static boolean isPlain(String text) {
        int point = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if (i != point && (text.charAt(i) < '0' || text.charAt(i) > '9')) {
                return false;
            }
        }
        boolean mayGroup = point > 0 && point <= 3 && text.length() - point == 4;
        return !text.isEmpty() && !text.equals(".") && text.length() <= LONGEST && !mayGroup;
    }

    private static boolean matches(Pattern spelling, String text) {
        return text.length() <= LONGEST && spelling.matcher(text).matches();
    }

    private static double value(String text, boolean decimalComma) {
        String plain = decimalComma ? text.replace(".", "").replace(',', '.') : text.replace(",", "");
        return Double.parseDouble(SPACING.matcher(plain).replaceAll("").replace('\u2212', '-'));
    }

    private static Pattern spelling(String decimal, String thousands) {
        String whole = "(?:\\d+|[1-9]\\d{0,2}(?:[" + thousands + " '\u00A0\u202F\u2019]\\d{3})+)";
        return Pattern.compile(
                "[+\u2212-]?(?:" + whole + "(?:" + decimal + "\\d*)?|" + decimal + "\\d+)(?:[eE][+-]?\\d+)?");
    }
}
