package org.pollinglab.support;

import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How a message names a setting that its reader can change. The library writes {@code {max-customers}} or
 * {@code {decimal=point}}, and whatever shows the message spells that in its own way, such as a flag.
 */
public final class Settings {
    /** A user's own text comes in quotes or as part of a path, and so does not match. */
    private static final Pattern NAMED =
            Pattern.compile("(?<![^\\s(])\\{([a-z][a-z-]*)(?:=([^{}]*))?}(?=$|[\\s,;:)?]|\\.(\\s|$))");

    private Settings() {}

    /** The message with each setting spelt from its name and its value, which is empty if it has none. */
    public static String spell(String message, BinaryOperator<String> spelling) {
        return NAMED.matcher(message)
                .replaceAll(setting -> Matcher.quoteReplacement(
                        spelling.apply(setting.group(1), Objects.toString(setting.group(2), ""))));
    }
}
