package org.pollinglab;

/**
 * What settles the ambiguous spellings in a user's file.
 *
 * @param decimal whether {@code 1,000} is one or a thousand
 * @param dates whether {@code 03/04/2026} is in April or in March
 */
public record Conventions(Decimal decimal, Dates dates) {
    /** Lets the rest of the file decide, and refuses the file if it does not. */
    public static final Conventions AUTO = new Conventions(Decimal.AUTO, Dates.AUTO);

    /** The decimal mark. The other mark may group thousands. */
    public enum Decimal {
        AUTO,
        POINT,
        COMMA
    }

    /** The order of day and month in dates that end with the year. */
    public enum Dates {
        AUTO,
        DAY_FIRST,
        MONTH_FIRST
    }
}
