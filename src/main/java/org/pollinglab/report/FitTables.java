package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pollinglab.log.FittedLog;
import org.pollinglab.log.Verdict;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** A fitted log: its times, and the waits that it shows beside those of its model. */
public record FitTables(String log, FittedLog fit, Optional<Waits> modelled) {
    public String text() {
        List<List<Cell>> rows = fit.statistics().stream()
                .map(each -> Tabular.row(
                        isGaps(each) ? each.queue() : "",
                        isGaps(each) ? "between arrivals" : each.time(),
                        Digits.count(each.count()),
                        Tabular.interval(each.mean()),
                        Tabular.interval(each.scv())))
                .toList();
        String times = Markup.text(new Tabular(
                log + ": times with their 95% intervals", List.of("queue", "time", "count", "mean", "SCV"), rows, ""));
        return times + (observed().findAny().isEmpty() ? "" : "\n" + Markup.text(waits()));
    }

    public Listing listing() {
        var listing = new Listing(
                "queue",
                "time",
                "count",
                "mean",
                "mean_half_width",
                "scv",
                "scv_half_width",
                "observed_wait",
                "observed_wait_half_width",
                "model_wait",
                "verdict");
        List<String> names = names();
        for (FittedLog.Sample each : fit.statistics()) {
            int queue = names.indexOf(each.queue());
            Estimate seen =
                    fit.observedWait(queue).filter(any -> isGaps(each)).orElse(new Estimate(Double.NaN, Double.NaN));
            listing.add(
                    each.queue(),
                    each.time(),
                    each.count(),
                    each.mean().value(),
                    each.mean().halfWidth(),
                    each.scv().value(),
                    each.scv().halfWidth(),
                    seen.value(),
                    seen.halfWidth(),
                    modelWait(queue)
                            .filter(any -> isGaps(each))
                            .map(Estimate::value)
                            .orElse(Double.NaN),
                    verdict(queue)
                            .filter(any -> isGaps(each))
                            .map(Verdict::toString)
                            .orElse(""));
        }
        return listing;
    }

    /** A warning if the model does not give the waits that the log shows. */
    public Optional<String> disagreement() {
        List<String> names = names();
        List<String> differing = observed()
                .filter(queue -> verdict(queue).equals(Optional.of(Verdict.DISAGREE)))
                .mapToObj(queue -> Spelling.quote(names.get(queue)))
                .toList();
        return Optional.of("the model does not give the waits that the log shows at " + Spelling.list(differing)
                        + ", so do not rely on it; the likely cause is that "
                        + fit.suspects().stream().limit(2).collect(joining(", or that ")))
                .filter(any -> !differing.isEmpty());
    }

    private Tabular waits() {
        List<String> names = names();
        return new Tabular(
                "Mean waits in the log and in the model",
                List.of("queue", "observed", "model", "verdict"),
                observed()
                        .mapToObj(queue -> Tabular.row(
                                names.get(queue),
                                Tabular.interval(fit.observedWait(queue).orElseThrow()),
                                modelWait(queue).map(Tabular::interval).orElse("-"),
                                verdict(queue).map(Verdict::toString).orElse("")))
                        .toList(),
                "");
    }

    private Optional<Estimate> modelWait(int queue) {
        return modelled.map(waits -> waits.meanWait(queue));
    }

    private Optional<Verdict> verdict(int queue) {
        return modelWait(queue).flatMap(wait -> fit.verdict(queue, wait));
    }

    private IntStream observed() {
        return IntStream.range(0, names().size())
                .filter(queue -> fit.observedWait(queue).isPresent());
    }

    private List<String> names() {
        return fit.statistics().stream().map(FittedLog.Sample::queue).distinct().toList();
    }

    private static boolean isGaps(FittedLog.Sample statistic) {
        return statistic.time().equals("arrival");
    }
}
