package org.pollinglab.testbed;

import java.util.List;
import org.pollinglab.analysis.closedform.ClosedForm;
import org.pollinglab.model.Measure;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.Resumption;
import org.pollinglab.testbed.storage.RunDirectory;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Runner;
import org.pollinglab.testbed.truth.SecondOpinions;
import org.pollinglab.testbed.truth.TrueWaits;

/**
 * The numerical study of Boon, Winands, Adan and van Wijk (2011), on their plan or on any other. It has four steps:
 *
 * <ol>
 *   <li>The <b>cases</b> are the systems of a {@link Plan}. Those of the paper are the grid of its Table 1, in testbed/paper.yaml.
 *   <li>Each case gets its <b>true waits</b> from {@link TrueWaits}. A sample of them also gets {@link SecondOpinions}.
 *   <li>Each method gives its <b>predictions</b> of those waits. The paper's own are made by {@link ClosedForm}.
 *   <li>The <b>tables</b> sum up the relative errors of the predictions. {@link PaperTables} defines the paper's Tables 2 to 8.
 * </ol>
 *
 * <p>The first two steps take the time, so their result is stored as a {@link Run}. The other two can be repeated on it for any method.
 *
 * @param methods the predictions of the built-in methods and of the user's
 * @param outside all that the user's methods have answered
 */
public record Study(Run run, MethodSet methods, OutsideMethods outside) {
    /** The whole study. It goes on from whatever true waits the directory holds already. */
    public static Study conduct(
            RunDirectory directory,
            TrueWaits trueWaits,
            OutsideMethods outside,
            int threads,
            Runner.Progress progress) {
        // Step 1.
        List<Case> cases = trueWaits.setup().cases();
        // Step 2.
        Run run = Resumption.complete(directory, cases, trueWaits, threads, progress);
        return on(run, outside, threads);
    }

    /** Step 3, on the true waits of a finished run. */
    public static Study on(Run run, OutsideMethods outside, int threads) {
        return new Study(run, MethodSet.builtIn(run, threads).with(outside.predictions()), outside);
    }

    /** Step 4: the paper's tables, as far as the run has cases for them. */
    public List<ErrorTable> tables() {
        return PaperTables.of(run, meanWaits());
    }

    /** Every method's errors in the mean waits. */
    public Leaderboard meanWaits() {
        return methods.board(Measure.MEAN, run.truths());
    }
}
