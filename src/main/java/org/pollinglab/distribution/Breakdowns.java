package org.pollinglab.distribution;

import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Digits;

/**
 * Failures of a server while it serves. After each one it is repaired, and the service resumes.
 *
 * @param every the mean of the exponential time of service between two failures
 */
public record Breakdowns(double every, Distribution repair) {
    /** Each failure costs a simulation a draw. */
    private static final int MOST_PER_SERVICE = 10_000;

    /** The time from the start of so much work to its end. */
    public Distribution during(Distribution work) {
        if (!(every > 0 && every >= work.mean() / MOST_PER_SERVICE && Double.isFinite(every))) {
            throw new BadInputException("every must be above 0, and allow at most " + Digits.count(MOST_PER_SERVICE)
                    + " breakdowns in a mean service, but is " + Digits.full(every));
        }
        if (Stream.of(work, repair)
                .anyMatch(time -> time.isTrace()
                        || time.isCorrelated()
                        || time.breakdowns().isPresent())) {
            throw new BadInputException(
                    "breakdowns need independent service and repair times, without breakdowns of their own; for a trace, use resample");
        }
        if (work.mean() == 0 || repair.mean() == 0) {
            return work;
        }
        var whole = new CompletionTime(work, every, repair);
        return Distribution.of(whole.ownMean(), whole);
    }
}
