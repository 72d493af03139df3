package org.pollinglab.support;

import org.pollinglab.BadInputException;

/** Whether a job fits in the heap, asked before it starts. */
public final class Memory {
    /** For everything beside the job's own data. */
    private static final long RESERVE = 64L << 20;

    private Memory() {}

    public static boolean hasRoomFor(long bytes) {
        return bytes + RESERVE <= Runtime.getRuntime().maxMemory() - used();
    }

    /** Refuses a job that would run out of memory, and says how much it needs. */
    public static void require(long bytes, String job) {
        if (!hasRoomFor(bytes)) {
            Latest.dropAll();
            System.gc();
        }
        if (!hasRoomFor(bytes)) {
            // A collector keeps part of the heap for itself.
            long megabytes = 100 * (long) Math.ceil(1.25 * (double) (bytes + RESERVE + used()) / (100 << 20));
            throw new BadInputException(job + " need about " + megabytes + " MB of memory, and Java has "
                    + (Runtime.getRuntime().maxMemory() >> 20) + "; " + advice(megabytes + "m"));
        }
    }

    /** How to give Java a heap of this size. */
    public static String advice(String size) {
        return "allow more with JAVA_OPTS=-Xmx" + size + " ./polling, or java -Xmx" + size + " -jar polling.jar";
    }

    private static long used() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
