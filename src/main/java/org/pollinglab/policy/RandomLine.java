package org.pollinglab.policy;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A line from which each is as likely to be taken. */
final class RandomLine<T> extends AbstractQueue<T> {
    private final List<T> waiting = new ArrayList<>();
    private final DoubleSupplier random;

    RandomLine(DoubleSupplier random) {
        this.random = random;
    }

    @Override
    public boolean offer(T customer) {
        return waiting.add(customer);
    }

    @Override
    public @Nullable T poll() {
        if (waiting.isEmpty()) {
            return null;
        }
        Collections.swap(waiting, (int) (random.getAsDouble() * waiting.size()), waiting.size() - 1);
        return waiting.remove(waiting.size() - 1);
    }

    @Override
    public T peek() {
        throw new UnsupportedOperationException("the next is drawn only when it is taken");
    }

    @Override
    public boolean removeIf(Predicate<? super T> hasLeft) {
        return waiting.removeIf(hasLeft);
    }

    @Override
    public Iterator<T> iterator() {
        return waiting.iterator();
    }

    @Override
    public int size() {
        return waiting.size();
    }
}
