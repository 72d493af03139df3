package org.pollinglab.render;

import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import org.pollinglab.support.Digits;

/** Labels for an axis of any scale: plain numbers where they are short, and powers of ten elsewhere. */
final class TickFormat extends NumberFormat {
    private static final long serialVersionUID = 1;

    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition position) {
        return text.append(
                Digits.full(Digits.rounded(value, 10)).replace(".0E", "E").replace('E', 'e'));
    }

    @Override
    public StringBuffer format(long value, StringBuffer text, FieldPosition position) {
        return format((double) value, text, position);
    }

    @Override
    public Number parse(String text, ParsePosition position) {
        throw new UnsupportedOperationException("labels are never read");
    }
}
