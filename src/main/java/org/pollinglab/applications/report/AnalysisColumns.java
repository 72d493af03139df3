package org.pollinglab.applications.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.analysis.closedform.Constants;
import org.pollinglab.analysis.closedform.Interpolation;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Signals;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/**
 * The columns of {@code analyze}, in the order in which programs get them. Programs rely on that order, so a new column goes last.
 * {@link AnalysisTables} picks those that people see by their keys.
 */
final class AnalysisColumns {
    static final List<Integer> LENGTH_PERCENTS = List.of(50, 95, 99);

    private AnalysisColumns() {}

    /** Those that these analyses have, without any rows. */
    static Listing<AnswerRow> of(List<Analysis> analyses) {
        Analysis first = analyses.get(0);
        boolean losesCustomers =
                analyses.stream().anyMatch(each -> each.system().losesCustomers());
        boolean hasOccupancy =
                analyses.stream().anyMatch(each -> each.occupancy().isPresent());
        boolean hasSignal = analyses.stream().anyMatch(each -> Signals.isSignal(each.system()));
        boolean hasFillRate =
                analyses.stream().anyMatch(each -> each.questions().hasFillRate());
        boolean hasDeadline =
                analyses.stream().anyMatch(each -> each.questions().hasDeadline());
        return Listing.<AnswerRow>of(List.of(), first.system().units())
                .forPrograms("model", row -> row.analysis().model())
                .column("queue", "queue", AnswerRow::name)
                .column("method", "method", row -> row.answer().method(), Catalogue::labelOf)
                .time("mean_wait", "half_width", "mean wait", AnswerRow::meanWait)
                .each(first.spread(), AnalysisColumns::spread)
                .each(first.spread(), AnalysisColumns::halfWidthOfSpread)
                .column("error", "error", AnswerRow::error, AnalysisColumns::error)
                .column("load", "load", row -> row.total(row.answer()::load), AnalysisColumns::load)
                .time("time_in_system", "", "time in system", AnswerRow::timeInSystem)
                .number("queue_length", "queue length", row -> row.total(row.answer()::queueLength))
                .forPrograms("cycle_time", AnswerRow::cycleTime)
                .forPrograms(
                        "overall_mean_wait",
                        row -> row.total(queue -> row.answer().overallMeanWait().value()))
                .onlyIf(first.explains(), AnalysisColumns::explanation)
                .onlyIf(losesCustomers, AnalysisColumns::loss)
                .onlyIf(hasOccupancy, AnalysisColumns::server)
                .forPrograms("overall_time_in_system", row -> row.total(queue -> row.overallTimeInSystem()))
                .onlyIf(first.bySlot(), AnalysisColumns::slot)
                .onlyIf(hasOccupancy, AnalysisColumns::visits)
                .onlyIf(hasSignal, AnalysisColumns::saturation)
                .onlyIf(hasFillRate, before -> StockTables.columns(before, AnswerRow::stock))
                .onlyIf(hasDeadline, AnalysisColumns::late);
    }

    private static Listing<AnswerRow> spread(Listing<AnswerRow> before, Measure measure) {
        return before.time(measure.column(), "", measure.inWords(), row -> row.estimate(measure));
    }

    private static Listing<AnswerRow> halfWidthOfSpread(Listing<AnswerRow> before, Measure measure) {
        return before.halfWidth(measure.halfWidthColumn(), row -> row.estimate(measure));
    }

    private static Listing<AnswerRow> loss(Listing<AnswerRow> before) {
        return before.measure(Measure.LOSS, "loss", "loss_half_width", "loss", AnswerRow::loss);
    }

    /** Programs get a slot's number from 1. */
    private static Listing<AnswerRow> slot(Listing<AnswerRow> before) {
        return before.forPrograms(
                "slot", row -> row.slot() == AnswerRow.ALL ? (Object) Double.NaN : (Object) (row.slot() + 1));
    }

    private static Listing<AnswerRow> saturation(Listing<AnswerRow> before) {
        return before.estimate(
                "degree_of_saturation",
                "",
                "degree of saturation",
                AnswerRow::degreeOfSaturation,
                degree -> Double.isNaN(degree.value()) ? "" : Digits.fixed(degree.value(), 3));
    }

    private static Listing<AnswerRow> late(Listing<AnswerRow> before) {
        return before.estimate("late", "late_half_width", "late", AnswerRow::late, Tabular::percent);
    }

    private static Listing<AnswerRow> visits(Listing<AnswerRow> before) {
        Function<AnswerRow, Estimate> served = row -> row.seen(run -> run.servedPerVisit(row.queue()));
        Function<AnswerRow, Estimate> deviation = row -> row.seen(run -> run.deviationBetweenVisits(row.queue()));
        return before.estimate("served_per_visit", "", "campaign", served)
                .forPrograms("queue_at_visit_p95", row -> row.queueAtVisitP95().value())
                .forPrograms(
                        "time_between_visits_sd", row -> deviation.apply(row).value())
                .halfWidth("served_per_visit_half_width", served)
                .halfWidth("queue_at_visit_p95_half_width", AnswerRow::queueAtVisitP95)
                .halfWidth("time_between_visits_sd_half_width", deviation);
    }

    private static Listing<AnswerRow> server(Listing<AnswerRow> before) {
        return before.forPrograms("serving", "serving_half_width", row -> row.seen(Occupancy::serving))
                .forPrograms("switching", "switching_half_width", row -> row.seen(Occupancy::switching))
                .forPrograms("idle", "idle_half_width", row -> row.seen(Occupancy::idle))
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
                                k -> k.isNaN() ? "-" : Digits.full(Digits.rounded(k, 8))));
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

    private static String error(double error) {
        return Double.isNaN(error) ? "" : Tabular.signedPercent(error);
    }

    /** A load just below 1 must not be shown as 1. */
    private static String load(double load) {
        return Digits.significant(load, load > 0.999 && load < 1 ? 6 : 3);
    }

    static String count(Estimate length) {
        return Double.isNaN(length.value()) ? "-" : Digits.full(length.value()) + Tabular.margin(length, Digits::full);
    }
}
