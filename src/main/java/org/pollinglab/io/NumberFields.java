package org.pollinglab.io;

import java.util.List;
import java.util.Map;
import org.pollinglab.io.text.Node;
import org.pollinglab.model.Field;

/** The plain numbers of a model as the keys of its file, in both directions. */
final class NumberFields {
    private NumberFields() {}

    /** The owner with those of the fields that the node gives. */
    static <T> T read(Node node, List<Field<T>> fields, T owner) {
        T changed = owner;
        for (Field<T> field : fields) {
            if (node.find(field.localKey()).isPresent()) {
                Node given = node.get(field.localKey());
                double value =
                        field.kind() == Field.Kind.COUNT ? (double) given.whole(0, Long.MAX_VALUE) : given.number();
                T before = changed;
                changed = node.check(() -> field.set(before, value));
            }
        }
        return changed;
    }

    static <T> void write(T owner, List<Field<T>> fields, Map<String, Object> tree) {
        fields.stream()
                .filter(field -> field.isIn(owner))
                .forEach(field -> tree.put(field.localKey(), field.written(owner)));
    }
}
