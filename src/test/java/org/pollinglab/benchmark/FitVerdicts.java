package org.pollinglab.benchmark;

import static java.util.stream.Collectors.joining;
import static org.pollinglab.distribution.Distribution.deterministic;
import static org.pollinglab.distribution.Distribution.exponential;
import static org.pollinglab.distribution.Distribution.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Scratch;
import org.pollinglab.applications.logs.FittedLog;
import org.pollinglab.applications.logs.LogOptions;
import org.pollinglab.applications.logs.Verdict;
import org.pollinglab.applications.transients.History;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.planning.Method;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/** Counts the verdicts of {@code fit} on simulated logs, for tests and studies. */
public final class FitVerdicts {
    /** One bursty queue, two with set-ups, three gated ones, and two priority classes. */
    public static final List<PollingSystem> SYSTEMS = List.of(
            PollingSystem.of(Queue.named("a").arrivals(fit(2, 3)).service(exponential(1))),
            PollingSystem.of(
                    queue("a", 0.3, 1).setup(deterministic(0.5)),
                    queue("b", 0.1, 2).setup(deterministic(1))),
            PollingSystem.of(Stream.of("a", "b", "c")
                    .map(name -> queue(name, 0.2, 1).setup(exponential(0.3)).gated())
                    .toList()),
            PollingSystem.of(queue("a", 0.4, 0.6), queue("b", 0.08, 6).discipline(Discipline.limited(1))));
    /** Counts of verdicts on single queues. */
    public static final class Tally {
        public int verdicts;
        public int agreesWithTooLong;
        public int agreesWithTooShort;
        public int agreesWithTrue;
        public int disagreesWithTrue;
        public int disagreesWithFitted;
        public int disagreesWithDouble;

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "%4d verdicts; agrees with x1.3 %.1f%%, /1.3 %.1f%%, true %.1f%%; disagrees with true %.1f%%, fitted %.1f%%, x2 %.1f%%",
                    verdicts,
                    100.0 * agreesWithTooLong / verdicts,
                    100.0 * agreesWithTooShort / verdicts,
                    100.0 * agreesWithTrue / verdicts,
                    100.0 * disagreesWithTrue / verdicts,
                    100.0 * disagreesWithFitted / verdicts,
                    100.0 * disagreesWithDouble / verdicts);
        }
    }

    private FitVerdicts() {}

    /** Simulates logs that start empty, fits each, and counts its verdicts in every tally. */
    public static void judge(
            PollingSystem shape, double load, int customers, int logs, Path directory, Tally... tallies) {
        PollingSystem truth = shape.withArrivalsScaled(load / shape.load());
        Waits trueWaits = Method.truth(Simulation.of(truth).precision(0.005)).waits(truth);
        for (int seed = 1; seed <= logs; seed++) {
            String text =
                    History.of(Simulation.of(truth).seed(seed + 1000L * customers), customers).customers().stream()
                            .map(each -> truth.queue(each.queue()).name() + "," + each.arrival() + "," + each.start()
                                    + "," + each.service() + "\n")
                            .collect(joining("", "queue,arrival_time,start_time,service_time\n", ""));
            var fit = new FittedLog(
                    Scratch.write(directory, "log.csv", text), new LogOptions(Conventions.AUTO, null), List.of());
            Optional<Waits> fitted = waits(fit);
            List<String> names = fit.statistics().stream()
                    .map(FittedLog.Sample::queue)
                    .distinct()
                    .toList();
            for (int queue = 0; queue < names.size(); queue++) {
                int place = queue;
                double wait =
                        trueWaits.meanWait(truth.positionOf(names.get(queue))).value();
                DoubleFunction<Verdict> times = factor ->
                        fit.verdict(place, new Estimate(factor * wait, 0)).orElseThrow();
                Optional<Verdict> own = fitted.flatMap(waits -> fit.verdict(place, waits.meanWait(place)));
                for (Tally tally : tallies) {
                    tally.verdicts++;
                    tally.agreesWithTooLong += times.apply(1.3) == Verdict.AGREE ? 1 : 0;
                    tally.agreesWithTooShort += times.apply(1 / 1.3) == Verdict.AGREE ? 1 : 0;
                    tally.agreesWithTrue += times.apply(1) == Verdict.AGREE ? 1 : 0;
                    tally.disagreesWithTrue += times.apply(1) == Verdict.DISAGREE ? 1 : 0;
                    tally.disagreesWithFitted += own.equals(Optional.of(Verdict.DISAGREE)) ? 1 : 0;
                    tally.disagreesWithDouble += times.apply(2) == Verdict.DISAGREE ? 1 : 0;
                }
            }
        }
    }
    /** A short log may give an unstable model, which gets no verdict. */
    private static Optional<Waits> waits(FittedLog fit) {
        try {
            PollingSystem model = fit.system();
            return Optional.of(Method.truth(Simulation.of(model)
                            .threads(1)
                            .precision(0.02)
                            .maxCustomers(2_000_000)
                            .withinBudget())
                    .waits(model));
        } catch (BadInputException unstable) {
            return Optional.empty();
        }
    }

    private static Queue queue(String name, double rate, double service) {
        return Queue.named(name).arrivals(exponential(1 / rate)).service(exponential(service));
    }
}
