package org.pollinglab.support;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The value that was worked out last, with the key that decides it. A process that runs one command after another, as Python does,
 * need not work it out again for an equal key. The value is dropped when memory runs short.
 */
public final class Latest<K, V> {
    private record Entry<K, V>(K key, V value) {}

    private static final List<Latest<?, ?>> ALL = new CopyOnWriteArrayList<>();

    private volatile SoftReference<@Nullable Entry<K, V>> kept = new SoftReference<>(null);

    private Latest() {}

    /** An empty one, which is meant for a static field, since it lasts as long as the process. */
    public static <K, V> Latest<K, V> empty() {
        Latest<K, V> latest = new Latest<>();
        ALL.add(latest);
        return latest;
    }

    /** Frees the memory of every kept value, so that none stands in the way of another job. */
    static void dropAll() {
        ALL.forEach(latest -> latest.kept.clear());
    }

    /** The kept value if it has this key, and otherwise a new one from {@code source}. */
    public V get(K key, Supplier<V> source) {
        Optional<V> found = find(key);
        if (found.isPresent()) {
            return found.get();
        }
        // The old value and the new one may not fit in memory together.
        kept.clear();
        V value = source.get();
        kept = new SoftReference<>(new Entry<>(key, value));
        return value;
    }

    private Optional<V> find(K key) {
        Entry<K, V> entry = kept.get();
        return entry != null && entry.key().equals(key) ? Optional.of(entry.value()) : Optional.empty();
    }
}
