package org.pollinglab.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.text.Numbers;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** The values that one parameter may take. */
public record ParameterRange(String name, double low, double high, boolean isWhole) {
    private static final Pattern SPELLING = Pattern.compile("([^=]+)=(.+?)\\.\\.(.+)");

    /** Reads {@code NAME=LOW..HIGH}. The range is of whole numbers if both ends are written as such. */
    public static ParameterRange parse(String text) {
        Matcher parts = SPELLING.matcher(text.replace(" ", ""));
        if (!parts.matches()) {
            throw new BadInputException(
                    "expected NAME=LOW..HIGH, such as theta=1..10, but found " + Spelling.quote(text));
        }
        var range = new ParameterRange(
                parts.group(1),
                Numbers.parse(parts.group(2), Decimal.POINT),
                Numbers.parse(parts.group(3), Decimal.POINT),
                parts.group(2).matches("[-+]?\\d+") && parts.group(3).matches("[-+]?\\d+"));
        if (!(range.width() > 0 && Double.isFinite(range.width()))) {
            throw new BadInputException("LOW must be below HIGH, in " + Spelling.quote(text));
        }
        return range;
    }

    public double width() {
        return high - low;
    }

    /** Rounded to about a ten-thousandth of the range, so that a value is short to write. */
    public double nearest(double value) {
        double unit = isWhole ? 1 : Math.pow(10, Math.floor(Math.log10(width())) - 3);
        return Math.max(low, Math.min(high, Digits.rounded(unit * Math.rint(value / unit), 15))) + 0.0;
    }
}
