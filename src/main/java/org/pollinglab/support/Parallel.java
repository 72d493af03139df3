package org.pollinglab.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;

/** Work spread over threads, with results that do not depend on how it was spread. */
public final class Parallel {
    private Parallel() {}

    /** The number of threads that keeps every core busy. */
    public static int allCores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Applies {@code work} to every item, and returns the results in the items' order. A failure drops the rest. */
    public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> work) {
        Function<T, R> job = item -> {
            Interrupted.check();
            return work.apply(item);
        };
        if (threads == 1 || items.size() <= 1) {
            return items.stream().map(job).toList();
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
        try {
            List<Future<R>> pending = items.stream()
                    .map(item -> pool.submit(() -> job.apply(item)))
                    .toList();
            List<R> results = new ArrayList<>();
            for (Future<R> result : pending) {
                results.add(result.get());
            }
            return results;
        } catch (ExecutionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failed);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Interrupted();
        } finally {
            pool.shutdownNow();
        }
    }
}
