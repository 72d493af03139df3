package org.pollinglab.report.testbed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.XYPlot;
import org.pollinglab.report.render.Chart;
import org.pollinglab.report.render.LineChart;
import org.pollinglab.report.render.Listing;
import org.pollinglab.report.render.Look;
import org.pollinglab.report.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.PolicyRanking;
import org.pollinglab.testbed.scoring.PolicyRanking.Standing;

/** The ranking of a plan's policies, over all its systems and by load. */
record PolicyTables(PolicyRanking ranking) {
    private static final int MOST_CURVES = 10;

    List<Tabular> tables() {
        return ranking.systems().isEmpty() ? List.of() : List.of(overall(), byLoad());
    }

    /** A policy's standing among the systems of some loads. */
    record Row(int rank, String load, Standing standing) {}

    Listing<Row> listing() {
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        groups.put("all", any -> true);
        groups.putAll(ranking.systems().isEmpty() ? Map.of() : loads());
        return Listing.of(groups.entrySet().stream()
                        .flatMap(group -> rows(group.getKey(), group.getValue()).stream())
                        .toList())
                .column("rank", "rank", Row::rank)
                .column("policy", "policy", row -> row.standing().policy())
                .column("load", "", Row::load)
                .column("systems", "", row -> row.standing().systems())
                .estimate(
                        "mean_excess", "", "mean excess", row -> row.standing().meanExcess(), Tabular::points)
                .share("worst_excess", "worst excess", row -> row.standing().worstExcess())
                .share("best", "best on", row -> row.standing().best())
                .share("unstable", "unstable on", row -> row.standing().unstable())
                .halfWidth("mean_excess_half_width", row -> row.standing().meanExcess());
    }

    private List<Row> rows(String load, Predicate<Case> group) {
        List<Standing> standings = ranking.standings(group);
        return IntStream.range(0, standings.size())
                .mapToObj(place -> new Row(place + 1, load, standings.get(place)))
                .toList();
    }

    private Tabular overall() {
        return listing()
                .over(rows("all", any -> true))
                .table(
                        "Policies on " + Digits.count(ranking.systems().size()) + " systems",
                        ties()
                                + "An excess is the weighted mean wait over that of the best policy on the same system, less 1. It is taken where the policy is stable, and fewer unstable systems rank first. A policy within the noise of the best counts as best, and +/- is the 95% half-width from that noise."
                                + (ranking.unknown() == 0
                                        ? ""
                                        : " " + ranking.unknown()
                                                + " more systems are left out, since a simulation ended before it knew every wait."));
    }

    private String ties() {
        List<Standing> all = ranking.standings(any -> true);
        List<String> ties = IntStream.range(1, all.size())
                .filter(place -> ranking.cannotTellApart(all.get(place - 1), all.get(place)))
                .mapToObj(place -> place + " and " + (place + 1))
                .toList();
        return ties.isEmpty() ? "" : "Ranks " + String.join(", and ranks ", ties) + " cannot be told apart. ";
    }

    /** For each of the best policies, the share of the systems on which it is within each excess. */
    Chart profile() {
        List<Standing> all = ranking.standings(any -> true);
        List<LineChart.Series> curves = IntStream.range(0, Math.min(all.size(), MOST_CURVES))
                .mapToObj(place -> {
                    double[] excesses = ranking.excesses(all.get(place).policy());
                    return new LineChart.Series(
                            all.get(place).policy(),
                            Look.numbered(place),
                            LineChart.Style.LINE,
                            IntStream.rangeClosed(-20, 50)
                                    .mapToDouble(step -> Math.pow(10, step / 20.0))
                                    .mapToObj(limit -> new LineChart.Point(
                                            limit,
                                            100.0
                                                    * (double) Arrays.stream(excesses)
                                                            .filter(excess -> 100 * excess <= limit)
                                                            .count()
                                                    / excesses.length))
                                    .toList());
                })
                .toList();
        return new Chart("", 420, () -> {
            XYPlot plot = LineChart.plot(
                    Chart.logAxis("excess over the best policy (%)"),
                    Chart.axis("systems within that excess (%)"),
                    curves);
            plot.getDomainAxis().setRange(0.1, 320);
            plot.getRangeAxis().setRange(0, 102);
            return plot;
        });
    }

    private Tabular byLoad() {
        Map<String, List<Tabular.Cell>> rows = new LinkedHashMap<>();
        ranking.standings(any -> true)
                .forEach(each -> rows.put(each.policy(), new ArrayList<>(Tabular.row(each.policy()))));
        loads().values()
                .forEach(group -> ranking.standings(group)
                        .forEach(each -> requireNonNull(rows.get(each.policy()))
                                .add(new Tabular.Cell(
                                        Tabular.percent(each.meanExcess().value()),
                                        each.unstable() == 0 ? "" : Tabular.percent(each.unstable()) + " unstable",
                                        false))));
        return new Tabular(
                "Mean excess by load",
                Stream.concat(Stream.of("policy"), loads().keySet().stream()).toList(),
                List.copyOf(rows.values()),
                "");
    }

    private Map<String, Predicate<Case>> loads() {
        return Breakdown.groups("load", ranking.systems());
    }
}
