package org.pollinglab.applications.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A long list of numbers. It grows by blocks, so it never holds two copies of itself. */
final class NumberColumn {
    private static final int BLOCK = 1 << 12;

    private final List<double[]> blocks = new ArrayList<>();
    private int size;

    void add(double value) {
        if (size % BLOCK == 0) {
            blocks.add(new double[BLOCK]);
        }
        set(size++, value);
    }

    /** A series of a role that the log lacks stays empty, and gives NaN. */
    double get(int index) {
        return index < size ? blocks.get(index / BLOCK)[index % BLOCK] : Double.NaN;
    }

    void set(int index, double value) {
        if (index < size) {
            blocks.get(index / BLOCK)[index % BLOCK] = value;
        }
    }

    int size() {
        return size;
    }

    void truncate(int length) {
        size = Math.min(size, length);
    }

    DoubleStream stream() {
        return IntStream.range(0, size).mapToDouble(this::get);
    }
}
