package org.pollinglab.io.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.support.Spelling;

/** A value in a YAML or JSON document. It knows where it stands, so that every error can say so. */
public final class Node {
    /** The parsed tree. Scalars stay text, so that YAML cannot turn a queue named {@code no} into a boolean. */
    sealed interface Value {
        int line();

        /** The format itself fixes the syntax of a number that {@code isNumber}, so no decimal convention applies. */
        record Scalar(int line, String text, boolean isNumber) implements Value {}

        /** A key with this value counts as left out. */
        record Null(int line) implements Value {}

        record Items(int line, List<Value> items) implements Value {}

        record Fields(int line, Map<String, Value> fields) implements Value {}
    }

    private static final Pattern GROUPING = Pattern.compile("(?<=\\d)_(?=\\d)");

    private final String file;
    private final Decimal decimal;
    private final String label;
    private final Value value;

    Node(String file, Decimal decimal, String label, Value value) {
        this.file = file;
        this.decimal = decimal;
        this.label = label;
        this.value = value;
    }

    /** This value under another description in errors. */
    public Node labelled(String label) {
        return new Node(file, decimal, label, value);
    }

    public boolean isScalar() {
        return value instanceof Value.Scalar || value instanceof Value.Null;
    }

    public boolean isList() {
        return value instanceof Value.Items;
    }

    public Map<String, Node> fields() {
        if (!(value instanceof Value.Fields map)) {
            throw error("expected keys with values, but found " + describe());
        }
        Map<String, Node> fields = new LinkedHashMap<>();
        map.fields().forEach((key, field) -> {
            if (!(field instanceof Value.Null)) {
                fields.put(key, new Node(file, decimal, label.isEmpty() ? key : label + ", " + key, field));
            }
        });
        return fields;
    }

    /** This value, once it is known to have no keys but these. */
    public Node allowing(List<String> keys) {
        fields().forEach((key, field) -> {
            if (!keys.contains(key)) {
                throw field.labelled(label)
                        .error(String.valueOf(Spelling.unknown("key", key, keys).getMessage()));
            }
        });
        return this;
    }

    /** These keys with values, less some that are read elsewhere. */
    public Node without(List<String> keys) {
        Map<String, Value> rest = new LinkedHashMap<>();
        fields().forEach((key, field) -> rest.put(key, field.value));
        keys.forEach(rest::remove);
        return new Node(file, decimal, label, new Value.Fields(value.line(), rest));
    }

    /** These keys with values, and this text under a key that they lack. */
    public Node withDefault(String key, String text) {
        return find(key).isPresent() ? this : with(key, new Value.Scalar(value.line(), text, false));
    }

    /** These keys with values, with a change made to the value of one, or to each of its items if it is a list. */
    public Node changing(String key, UnaryOperator<Node> change) {
        Optional<Node> field = find(key);
        if (field.isEmpty()) {
            return this;
        }
        if (!field.get().isList()) {
            return with(key, change.apply(field.get()).value);
        }
        return with(
                key,
                new Value.Items(
                        field.get().value.line(),
                        field.get().items().stream()
                                .map(item -> change.apply(item).value)
                                .toList()));
    }

    private Node with(String key, Value field) {
        Map<String, Value> all = new LinkedHashMap<>();
        fields().forEach((name, node) -> all.put(name, node.value));
        all.put(key, field);
        return new Node(file, decimal, label, new Value.Fields(value.line(), all));
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(fields().get(key));
    }

    public Node get(String key) {
        return find(key).orElseThrow(() -> error(key + " is missing"));
    }

    public List<Node> items() {
        if (!(value instanceof Value.Items list)) {
            throw error("expected a list, but found " + describe());
        }
        List<Node> items = new ArrayList<>();
        list.items().forEach(item -> items.add(new Node(file, decimal, label, item)));
        return items;
    }

    /** The items of a list that is not empty, or else this value as the only item. */
    public List<Node> oneOrMore() {
        if (isList() && items().isEmpty()) {
            throw error("expected at least one value, but the list is empty");
        }
        return isList() ? items() : List.of(this);
    }

    public String text() {
        if (!(value instanceof Value.Scalar scalar) || scalar.text().isEmpty()) {
            throw error("expected a single value, but found " + describe());
        }
        return scalar.text();
    }

    public <T> T parse(Function<String, T> parser) {
        String text = text();
        return check(() -> parser.apply(text));
    }

    /** The text in lower case, which must be one of these words. */
    public String oneOf(String... words) {
        String word = text().toLowerCase(Locale.ROOT);
        if (!List.of(words).contains(word)) {
            throw error("expected " + String.join(" or ", words) + ", but found " + describe());
        }
        return word;
    }

    public double number() {
        return parse(text -> Numbers.parse(
                ungrouped(text), value instanceof Value.Scalar scalar && scalar.isNumber() ? Decimal.POINT : decimal));
    }

    public long whole(long least, long most) {
        try {
            long whole = Long.parseLong(ungrouped(text()).replaceFirst("\\.0*$", ""));
            if (whole >= least && whole <= most) {
                return whole;
            }
        } catch (NumberFormatException notWhole) {
            throw error("expected a whole number, but found " + describe());
        }
        throw error("expected a whole number from " + least + " to " + most + ", but found " + describe());
    }

    /** YAML may group digits, as in {@code 1_000}. */
    private static String ungrouped(String number) {
        return GROUPING.matcher(number).replaceAll("");
    }

    /** Runs {@code action}, and blames this value if it refuses its input. */
    public <T> T check(Supplier<T> action) {
        return BadInputException.at(place(), action);
    }

    public BadInputException error(String message) {
        return new BadInputException(place() + ": " + message);
    }

    private String place() {
        return file + ", line " + value.line() + (label.isEmpty() ? "" : ", " + label.replaceAll("\\p{Cc}", " "));
    }

    private String describe() {
        if (value instanceof Value.Scalar scalar) {
            return scalar.text().isEmpty() ? "nothing" : Spelling.quote(scalar.text());
        }
        if (value instanceof Value.Null) {
            return "null";
        }
        return isList() ? "a list" : "keys with values";
    }
}
