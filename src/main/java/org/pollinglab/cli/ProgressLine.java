package org.pollinglab.cli;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.Runner;

/** Progress with the time left: one moving line on a terminal, and otherwise a plain line now and then. */
final class ProgressLine implements Runner.Progress, AutoCloseable {
    private final Console console;
    private final boolean terminal = isTerminal();
    private @Nullable ProgressBar bar;
    private String shown = "";

    ProgressLine(Console console) {
        this.console = console;
    }

    @Override
    public void starts(int alreadyDone, int total) {
        if (alreadyDone > 0) {
            console.note(Digits.count(alreadyDone) + " of " + Digits.count(total) + " cases are already stored");
        }
        if (alreadyDone < total) {
            bar = new ProgressBarBuilder()
                    .setTaskName("cases")
                    .setInitialMax(total)
                    .startsFrom(alreadyDone, Duration.ZERO)
                    .setRenderer((state, width) -> line(state, alreadyDone))
                    .continuousUpdate()
                    .setUpdateIntervalMillis(terminal ? 250 : 10_000)
                    .setConsumer(new DelegatingProgressBarConsumer(this::show, 80))
                    .build();
        }
    }

    @Override
    public void finishedOne() {
        requireNonNull(bar).step();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            console.err().print(terminal ? "\n" : "");
        }
    }

    private static String line(ProgressState state, long doneBefore) {
        long doneNow = state.getCurrent() - doneBefore;
        Duration spent = state.getElapsedAfterStart();
        String left = doneNow == 0
                ? ""
                : ", about "
                        + clock(spent.multipliedBy(state.getMax() - state.getCurrent())
                                .dividedBy(doneNow)) + " left";
        return 100 * state.getCurrent() / state.getMax() + "%: " + state.getCurrent() + " of " + state.getMax()
                + " cases in " + clock(spent) + (state.getCurrent() == state.getMax() ? "" : left);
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

    private static String clock(Duration time) {
        return String.format(Locale.ROOT, "%d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart());
    }

    private synchronized void show(String line) {
        if (line.equals(shown)) {
            return;
        }
        shown = line;
        console.err().print(terminal ? String.format("\r%-70s", line) : line + "\n");
        console.err().flush();
    }
}
