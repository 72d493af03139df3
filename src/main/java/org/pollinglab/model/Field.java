package org.pollinglab.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * A number of a queue or of a routing, as files, sheets, sweeps, plans, stored runs and the help know it.
 * {@link Fields} lists them.
 *
 * @param key its name as a column, in a sweep and in a grid
 * @param section the mapping that holds it in a model file, which is empty for the queue or the model itself
 * @param headings the other words for it in a sheet
 * @param absent its value where it is not given
 * @param feature what a model with another value has, which every method must support or decline
 */
public record Field<T>(
        String key,
        String section,
        Kind kind,
        List<String> headings,
        double absent,
        @Nullable Feature feature,
        ToDoubleFunction<T> getter,
        Setter<T> setter) {
    /** What it measures, which decides its unit and the values that it takes. */
    public enum Kind {
        TIME,
        RATE,
        COUNT,
        SCV,
        RATIO
    }

    public interface Setter<T> {
        T set(T owner, double value);
    }

    static <T> Field<T> of(String key, Kind kind, ToDoubleFunction<T> getter, Setter<T> setter) {
        return new Field<>(key, "", kind, List.of(), 0, null, getter, setter);
    }

    Field<T> under(String mapping) {
        return new Field<>(key, mapping, kind, headings, absent, feature, getter, setter);
    }

    Field<T> headed(String... words) {
        return new Field<>(key, section, kind, List.of(words), absent, feature, getter, setter);
    }

    Field<T> absentAt(double value) {
        return new Field<>(key, section, kind, headings, value, feature, getter, setter);
    }

    Field<T> giving(Feature given) {
        return new Field<>(key, section, kind, headings, absent, given, getter, setter);
    }

    /** Its key within its section. */
    public String localKey() {
        return key.replaceFirst("^" + section + "_", "");
    }

    public double in(T owner) {
        return getter.applyAsDouble(owner);
    }

    public boolean isIn(T owner) {
        return in(owner) != absent;
    }

    /** Its value as a file spells it. */
    public Object written(T owner) {
        return kind == Kind.COUNT ? (Object) (int) in(owner) : (Object) in(owner);
    }

    public T set(T owner, double value) {
        if (kind == Kind.COUNT && value != Math.rint(value)) {
            throw new BadInputException(key + " must be a whole number, but is " + Digits.full(value));
        }
        if (kind == Kind.COUNT && value > Integer.MAX_VALUE && absent < Integer.MAX_VALUE) {
            throw new BadInputException(key + " is too large: " + Digits.full(value));
        }
        return setter.set(owner, value);
    }
}
