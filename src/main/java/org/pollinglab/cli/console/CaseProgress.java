package org.pollinglab.cli.console;

import org.pollinglab.support.Digits;
import org.pollinglab.testbed.truth.Runner;

/** Shows how far a test bed has come. */
public final class CaseProgress implements Runner.Progress, AutoCloseable {
    private final Console console;
    private final ProgressLine line;

    public CaseProgress(Console console) {
        this.console = console;
        this.line = new ProgressLine(console, "cases");
    }

    @Override
    public void starts(int alreadyDone, int total) {
        if (alreadyDone > 0) {
            console.note(Digits.count(alreadyDone) + " of " + Digits.count(total) + " cases are already stored");
        }
        line.advance(alreadyDone);
        line.expect(total - alreadyDone);
    }

    @Override
    public void finishedOne() {
        line.advance(1);
    }

    @Override
    public void close() {
        line.close();
    }
}
