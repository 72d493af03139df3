package org.pollinglab.testbed.truth;

import java.util.function.Supplier;
import org.pollinglab.testbed.plan.Case;

/** Keeps truths that were costly to find, so that interrupted work need not find them again. */
@FunctionalInterface
public interface TruthCache {
    /** The truth that is kept under this key, which is one word, or else a new one. */
    Truth get(String key, Case subject, Supplier<Truth> find);
}
