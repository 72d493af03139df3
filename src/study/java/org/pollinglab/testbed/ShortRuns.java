package org.pollinglab.testbed;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.engine.FastEngine;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Segment;
import org.pollinglab.simulation.path.WaitListener;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.paper.Agreement;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/** The two cells that uniform noise leaves unexplained, if their waits at load 0.99 were plain averages over one run from empty. */
public final class ShortRuns {
    private ShortRuns() {}

    public static void main(String[] arguments) {
        Run stored = StoredRuns.readWhole(Path.of("results/paper"));
        MethodSet methods = MethodSet.builtIn(stored, Parallel.allCores());
        List<Truth> pairs = stored.truths().stream()
                .filter(truth -> truth.subject().system().size() == 2
                        && Family.EXHAUSTIVE.in(true).test(truth.subject()))
                .toList();
        for (long customers : new long[] {10_000_000, 100_000_000, 300_000_000}) {
            List<Truth> plain = Parallel.map(
                    pairs,
                    Parallel.allCores(),
                    truth -> truth.isSimulated() && truth.subject().factors().load() == 0.99
                            ? fromEmpty(truth.subject(), customers)
                            : truth);
            new Agreement(PaperTables.of(stored, methods.board(Measure.MEAN, plain)))
                    .published().stream()
                            .filter(place -> place.toString().matches("Table 3\\((a\\).*N = 2.* 0.99|b\\).*N = 2.*)"))
                            .forEach(place -> System.out.println(Digits.count(customers) + " customers: " + place
                                    + " is " + Digits.fixed(place.cell().value(), 2) + ", published "
                                    + place.cell().published()));
        }
    }

    private static Truth fromEmpty(Case subject, long customers) {
        var engine =
                new FastEngine(new RandomStreams(subject.system(), 1, Seeds.derive(customers, subject.fingerprint())));
        double[] waited = new double[2];
        double[] served = new double[2];
        while (served[0] + served[1] < (double) customers) {
            Segment segment = engine.advance(Segment.LONGEST, WaitListener.NOBODY);
            Arrays.setAll(waited, queue -> waited[queue] + segment.waited[queue]);
            Arrays.setAll(served, queue -> served[queue] + (double) segment.served[queue]);
        }
        return Truth.of(
                subject,
                List.of(Measure.MEAN),
                (measure, queue) -> new Estimate(waited[queue] / served[queue], 0),
                List.of());
    }
}
