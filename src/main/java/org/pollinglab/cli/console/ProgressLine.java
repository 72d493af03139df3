package org.pollinglab.cli.console;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Timer;
import java.util.TimerTask;
import org.pollinglab.support.Digits;

/**
 * Progress with the time left: one moving line on a terminal, and otherwise a plain line now and then. The work only
 * adds to a count, and a timer prints it. So work that ends before the first tick prints nothing, unlike a library's
 * progress bar.
 */
public final class ProgressLine implements AutoCloseable {
    private static final Duration ON_TERMINAL = Duration.ofMillis(500);
    private static final Duration IN_LOG = Duration.ofSeconds(5);

    private final Console console;
    private final String unit;
    private final boolean terminal = isTerminal();
    private final Timer timer = new Timer(true);
    private long startedAt;
    private long doneBefore;
    private long done;
    private long total;
    private boolean shown;
    private String words = "";
    private OptionalLong endsAt = OptionalLong.empty();

    public ProgressLine(Console console, String unit) {
        this.console = console;
        this.unit = unit;
        long interval = (terminal ? ON_TERMINAL : IN_LOG).toMillis();
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        show();
                    }
                },
                interval,
                interval);
    }

    /** Sets how much is left. The pace is measured afresh from here. */
    synchronized void expect(long more) {
        words = "";
        startedAt = System.nanoTime();
        doneBefore = done;
        total = done + more;
    }

    /** For work that knows its time left better than a steady pace would tell. */
    public synchronized void state(long done, long total, Duration left) {
        this.done = done;
        this.total = total;
        endsAt = OptionalLong.of(System.nanoTime() + left.toNanos());
    }

    /** Shows this in place of a count, until work is expected again. */
    synchronized void say(String text) {
        words = text;
    }

    synchronized void advance(long count) {
        done += count;
    }

    /** Clears the line, for other output or a new job. */
    synchronized void finish() {
        if (shown && terminal) {
            console.err().printf("\r%79s\r", "").flush();
        }
        shown = false;
        words = "";
        done = 0;
        total = 0;
    }

    @Override
    public void close() {
        timer.cancel();
        finish();
    }

    private synchronized void show() {
        if (done >= total && words.isEmpty()) {
            return;
        }
        String line = words;
        if (words.isEmpty()) {
            line = 100 * done / total + "%: " + Digits.count(done) + " of " + Digits.count(total) + " " + unit
                    + timeLeft();
        }
        console.err().print(terminal ? String.format("\r%-79s", line) : line + "\n");
        console.err().flush();
        shown = true;
    }

    private String timeLeft() {
        if (done == doneBefore) {
            return "";
        }
        long left = (long) Math.ceil(secondsLeft());
        return String.format(Locale.ROOT, ", about %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
    }

    private double secondsLeft() {
        if (endsAt.isPresent()) {
            return Math.max(1, (double) (endsAt.getAsLong() - System.nanoTime()) / 1e9);
        }
        double spent = (double) (System.nanoTime() - startedAt) / 1e9;
        return spent * (double) (total - done) / (double) (done - doneBefore);
    }

    @SuppressWarnings("SystemConsoleNull") // Both cases are handled.
    private static boolean isTerminal() {
        try {
            // From JDK 22 on there may be a console without a terminal, and a method that tells.
            return System.console() != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(System.console());
        } catch (ReflectiveOperationException beforeJdk22) {
            return true;
        }
    }
}
