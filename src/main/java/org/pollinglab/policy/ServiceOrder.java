package org.pollinglab.policy;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.pollinglab.support.Spelling;

/** Whom the server takes next, among those whom the gate has let in. No service is ever interrupted. */
public enum ServiceOrder {
    /** First come, first served. */
    FCFS {
        @Override
        public <T extends Comparable<T>> java.util.Queue<T> line(
                ToDoubleFunction<T> serviceTime, DoubleSupplier random) {
            return new ArrayDeque<>();
        }
    },
    /** Last come, first served. */
    LCFS {
        @Override
        public <T extends Comparable<T>> java.util.Queue<T> line(
                ToDoubleFunction<T> serviceTime, DoubleSupplier random) {
            return Collections.asLifoQueue(new ArrayDeque<>());
        }
    },
    /** Each is as likely. */
    RANDOM {
        @Override
        public <T extends Comparable<T>> java.util.Queue<T> line(
                ToDoubleFunction<T> serviceTime, DoubleSupplier random) {
            return new RandomLine<>(random);
        }
    },
    /** The shortest job first, and of equal ones the first to come. */
    SJF {
        @Override
        public <T extends Comparable<T>> java.util.Queue<T> line(
                ToDoubleFunction<T> serviceTime, DoubleSupplier random) {
            return new PriorityQueue<>(
                    Comparator.comparingDouble(serviceTime).thenComparing(Comparator.naturalOrder()));
        }

        @Override
        public boolean ignoresServiceTimes() {
            return false;
        }
    };

    /**
     * An empty line, whose {@code poll} gives the next to be served. Customers join it, and compare, in order of
     * arrival.
     */
    public abstract <T extends Comparable<T>> java.util.Queue<T> line(
            ToDoubleFunction<T> serviceTime, DoubleSupplier random);

    /**
     * If so, the queue's length behaves as under first come, first served, and by Little's law the mean wait is the
     * same.
     */
    public boolean ignoresServiceTimes() {
        return true;
    }

    /** Reads the spelling of model files. */
    public static ServiceOrder parse(String text) {
        List<String> names = Arrays.stream(values()).map(ServiceOrder::toString).toList();
        int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw Spelling.unknown("order", text, names);
        }
        return values()[index];
    }

    /** The spelling of model files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
