package org.pollinglab.applications.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.analysis.closedform.Constants;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.applications.occupancy.CountHistogram;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Signals;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** The columns of {@code analyze}. Programs rely on their order, so a new one goes last. */
final class AnalysisColumns {
    static final List<Integer> LENGTH_PERCENTS = List.of(50, 95, 99);

    private AnalysisColumns() {}

    /** Those that these analyses have, without any rows. */
    static Listing<AnswerRow> of(List<Analysis> analyses) {
        Analysis first = analyses.get(0);
        boolean isWatched =
                analyses.stream().anyMatch(analysis -> analysis.occupancy().isPresent());
        return Listing.<AnswerRow>of(List.of(), first.system().units())
                .column("model", "", row -> row.analysis().model())
                .column("queue", "queue", AnswerRow::name)
                .column("method", "method", row -> row.answer().method(), Catalogue::labelOf)
                .time("mean_wait", "half_width", "mean wait", AnswerRow::meanWait)
                .each(
                        first.spread(),
                        (columns, measure) ->
                                columns.time(measure.column(), "", measure.inWords(), row -> row.estimate(measure)))
                .each(
                        first.spread(),
                        (columns, measure) ->
                                columns.halfWidth(measure.halfWidthColumn(), row -> row.estimate(measure)))
                .column("error", "error", AnswerRow::error, error -> error.isNaN() ? "" : Tabular.signedPercent(error))
                .column(
                        "load",
                        "load",
                        row -> row.total(row.answer()::load),
                        load -> Digits.significant(load, load > 0.999 && load < 1 ? 6 : 3))
                .time("time_in_system", "", "time in system", AnswerRow::timeInSystem)
                .number("queue_length", "queue length", row -> row.total(row.answer()::queueLength))
                .number("cycle_time", "", AnswerRow::cycleTime)
                .number(
                        "overall_mean_wait",
                        "",
                        row -> row.total(any -> row.answer().overallMeanWait().value()))
                .onlyIf(first.explains(), AnalysisColumns::explanation)
                .onlyIf(
                        analyses.stream().anyMatch(analysis -> analysis.system().losesCustomers()),
                        columns -> columns.measure(Measure.LOSS, "loss", "loss_half_width", "loss", AnswerRow::loss))
                .onlyIf(isWatched, AnalysisColumns::server)
                .number(
                        "overall_time_in_system",
                        "",
                        row -> row.total(any -> row.answer().overallTimeInSystem()))
                .onlyIf(
                        first.bySlot(),
                        columns -> columns.column(
                                "slot",
                                "",
                                row -> row.slot() == AnswerRow.ALL ? (Object) Double.NaN : (Object) (row.slot() + 1)))
                .onlyIf(isWatched, AnalysisColumns::visits)
                .onlyIf(
                        analyses.stream().anyMatch(analysis -> Signals.isSignal(analysis.system())),
                        columns -> columns.estimate(
                                "degree_of_saturation",
                                "",
                                "degree of saturation",
                                AnswerRow::degreeOfSaturation,
                                degree -> Double.isNaN(degree.value()) ? "" : Digits.fixed(degree.value(), 3)))
                .onlyIf(
                        analyses.stream()
                                .anyMatch(analysis -> analysis.questions().hasFillRate()),
                        columns -> StockTables.columns(columns, AnswerRow::stock))
                .onlyIf(
                        analyses.stream()
                                .anyMatch(analysis -> analysis.questions().hasDeadline()),
                        columns ->
                                columns.estimate("late", "late_half_width", "late", AnswerRow::late, Tabular::percent));
    }

    private static Listing<AnswerRow> visits(Listing<AnswerRow> before) {
        Function<AnswerRow, Estimate> served = row -> row.seen(run -> run.servedPerVisit(row.queue()));
        Function<AnswerRow, Estimate> found =
                row -> row.seen(run -> run.atVisit(row.queue(), counts -> counts.percentile(95)));
        Function<AnswerRow, Estimate> deviation = row -> row.seen(run -> run.deviationBetweenVisits(row.queue()));
        return before.estimate("served_per_visit", "", "campaign", served)
                .estimate("queue_at_visit_p95", "", "its p95", found, AnalysisColumns::count)
                .time("time_between_visits_sd", "", "", deviation)
                .halfWidth("served_per_visit_half_width", served)
                .halfWidth("queue_at_visit_p95_half_width", found)
                .halfWidth("time_between_visits_sd_half_width", deviation)
                .estimate(
                        "",
                        "",
                        "queue at end of red",
                        row -> row.seen(run -> run.atVisit(row.queue(), CountHistogram::mean)));
    }

    private static Listing<AnswerRow> server(Listing<AnswerRow> before) {
        return before.estimate("serving", "serving_half_width", "", row -> row.seen(Occupancy::serving))
                .estimate("switching", "switching_half_width", "", row -> row.seen(Occupancy::switching))
                .estimate("idle", "idle_half_width", "", row -> row.seen(Occupancy::idle))
                .time(
                        "visit_time",
                        "visit_time_half_width",
                        "visit time",
                        row -> row.seen(run -> run.visitTime(row.queue())))
                .time(
                        "time_between_visits",
                        "time_between_visits_half_width",
                        "between visits",
                        row -> row.seen(run -> run.timeBetweenVisits(row.queue())))
                .each(
                        LENGTH_PERCENTS,
                        (columns, percent) -> columns.estimate(
                                "queue_length_p" + percent,
                                "queue_length_p" + percent + "_half_width",
                                "length p" + percent,
                                row -> row.seen(run -> run.queueLength(row.queue(), percent)),
                                AnalysisColumns::count));
    }

    private static Listing<AnswerRow> explanation(Listing<AnswerRow> before) {
        return before.column(
                        "arrival_distribution",
                        "between arrivals",
                        row -> queue(row).hasArrivals() ? queue(row).arrivals().explanation() : "none")
                .column(
                        "service_distribution",
                        "service",
                        row -> queue(row).service().explanation())
                .column(
                        "switchover_distribution",
                        "move to the next queue",
                        row -> row.system().legs().stream()
                                .filter(leg -> leg.queue() == row.queue())
                                .map(leg -> leg.switchover().explanation())
                                .distinct()
                                .collect(Collectors.joining("; ")))
                .each(
                        List.of(0, 1, 2),
                        (columns, power) -> columns.column(
                                "k" + power,
                                "K" + power,
                                row -> constant(row, power),
                                k -> k.isNaN() ? "-" : Digits.full(Digits.rounded(k, 8))))
                .number(
                        "arrival_skewness",
                        "arrival skewness",
                        row -> queue(row).hasArrivals() ? queue(row).arrivals().skewness() : Double.NaN)
                .number(
                        "arrival_correlation",
                        "arrival correlation",
                        row -> queue(row).hasArrivals() ? queue(row).arrivals().correlation() : Double.NaN);
    }

    private static Queue queue(AnswerRow row) {
        return row.system().queue(row.queue());
    }

    private static double constant(AnswerRow row, int power) {
        try {
            Constants form = Interpolation.constants(row.system()).get(row.queue());
            return List.of(form.k0(), form.k1(), form.k2()).get(power);
        } catch (NotApplicableException uncovered) {
            return Double.NaN;
        }
    }

    static String count(Estimate length) {
        return Double.isNaN(length.value()) ? "-" : Digits.full(length.value()) + Tabular.margin(length, Digits::full);
    }
}
