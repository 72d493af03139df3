package org.pollinglab.testbed.plan;

import java.util.Collection;
import java.util.Map;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Seeds;

/**
 * The hash from which a case's seed is derived. It covers what the plan states about a system, as a model file would spell it: each
 * distribution by its family and parameters, and each rule by its key. It covers no figure that is computed from those, such as the SCV of a
 * Weibull distribution, because the last digits of exp and log differ between processors.
 */
public final class Fingerprint {
    private Fingerprint() {}

    public static long of(PollingSystem system) {
        return hash(ModelDocument.write(system));
    }

    private static long hash(Object value) {
        if (value instanceof Map<?, ?> fields) {
            // A sum does not depend on the order of the keys.
            return fields.entrySet().stream()
                    .mapToLong(field -> Seeds.derive(hash(field.getKey()), hash(field.getValue())))
                    .sum();
        }
        if (value instanceof Collection<?> items) {
            return Seeds.derive(
                    items.size(), items.stream().mapToLong(Fingerprint::hash).toArray());
        }
        if (value instanceof Number number) {
            return Double.doubleToLongBits(number.doubleValue());
        }
        if (value instanceof String text) {
            return Seeds.derive(text.length(), text.chars().asLongStream().toArray());
        }
        throw new IllegalArgumentException("a model holds no " + value.getClass());
    }
}
