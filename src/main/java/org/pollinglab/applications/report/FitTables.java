package org.pollinglab.applications.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pollinglab.applications.logs.FittedLog;
import org.pollinglab.applications.logs.Verdict;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/**
 * The answer of {@code fit}: a table of the log's times, and one of the waits that the log shows beside those of its
 * model. Both are views of one listing with a row for each queue and kind of time, which is also what the CSV and JSON
 * formats print.
 */
public record FitTables(String log, FittedLog fit, Optional<Waits> modelled) implements Findings {
    @Override
    public List<String> lead() {
        return List.of();
    }

    @Override
    public List<Tabular> tables() {
        Tabular times = listing()
                .table(log + ": times with their 95% intervals", "", "queue", "time", "count", "mean", "scv")
                .grouped(1);
        List<FittedLog.Sample> observed = fit.statistics().stream()
                .filter(each -> ofQueue(each, fit::observedWait).isPresent())
                .toList();
        return observed.isEmpty()
                ? List.of(times)
                : List.of(
                        times,
                        listing()
                                .over(observed)
                                .table(
                                        "Mean waits in the log and in the model",
                                        "",
                                        "queue",
                                        "observed_wait",
                                        "model_wait",
                                        "verdict"));
    }

    public Listing<FittedLog.Sample> listing() {
        return Listing.of(fit.statistics())
                .column("queue", "queue", FittedLog.Sample::queue)
                .column("time", "time", FittedLog.Sample::time, time -> time.replace("arrival", "between arrivals"))
                .column("count", "count", FittedLog.Sample::count, Digits::count)
                .estimate("mean", "mean_half_width", "mean", FittedLog.Sample::mean)
                .estimate("scv", "scv_half_width", "SCV", FittedLog.Sample::scv)
                .estimate(
                        "observed_wait",
                        "observed_wait_half_width",
                        "observed",
                        each -> ofQueue(each, fit::observedWait).orElse(AnswerRow.NONE))
                .estimate(
                        "model_wait",
                        "",
                        "model",
                        each -> ofQueue(each, this::modelWait).orElse(AnswerRow.NONE))
                .column(
                        "verdict",
                        "verdict",
                        each -> ofQueue(each, this::verdict)
                                .map(Verdict::toString)
                                .orElse(""));
    }

    /** A sentence that names the queues at which the model does not give the waits that the log shows, if there are any. */
    public Optional<String> disagreement() {
        List<String> names = names();
        List<String> differing = observed()
                .filter(queue -> verdict(queue).equals(Optional.of(Verdict.DISAGREE)))
                .mapToObj(queue -> Spelling.quote(names.get(queue)))
                .toList();
        if (differing.isEmpty()) {
            return Optional.empty();
        }
        String cause = fit.isReplicated()
                ? "the queues start empty in each replication, and the model's never do"
                : fit.suspects().stream().limit(2).collect(joining(", or that "));
        return Optional.of("the model does not give the waits that the log shows at " + Spelling.list(differing)
                + "; the likely cause is that " + cause);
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

    /** A figure of a whole queue stands in the row of its arrivals. */
    private <T> Optional<T> ofQueue(FittedLog.Sample row, IntFunction<Optional<T>> figure) {
        return row.time().equals("arrival") ? figure.apply(names().indexOf(row.queue())) : Optional.empty();
    }
}
