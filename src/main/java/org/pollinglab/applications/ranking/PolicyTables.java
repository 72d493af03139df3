package org.pollinglab.applications.ranking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.XYPlot;
import org.pollinglab.applications.ranking.PolicyRanking.Standing;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Look;
import org.pollinglab.render.Page;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.plan.Policies;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.Breakdown;
import org.pollinglab.testbed.report.CaseTables;
import org.pollinglab.testbed.report.OtherRanking;
import org.pollinglab.testbed.truth.Run;

/** The ranking of a plan's policies, over all its systems and by load. */
public record PolicyTables(PolicyRanking ranking, Policies policies) implements OtherRanking {
    private static final int MOST_CURVES = 10;
    private static final int MOST_SYSTEMS = 50;

    /** The ranking of the run's policies on the selected systems, if its plan has any. */
    public static Optional<OtherRanking> of(Run run, Selection selection) {
        Policies policies = run.setup().plan().policies();
        return policies.names().isEmpty()
                ? Optional.empty()
                : Optional.of(new PolicyTables(PolicyRanking.of(run, selection), policies));
    }

    @Override
    public String subject() {
        return "policies";
    }

    @Override
    public void addDetails(Page page, Consumer<Tabular> show) {
        page.chart(
                "policies", "On how many systems each policy is within a given excess", profile(), "Higher is better.");
        systems().ifPresent(show);
    }

    @Override
    public String verdict() {
        String forLosses = leftOutForLosses();
        if (!ranking.systems().isEmpty()) {
            return winner() + forLosses;
        }
        return forLosses.isEmpty()
                ? "No policy is ranked, since no system has a wait under each of them."
                : "No policy is ranked." + forLosses;
    }

    /** Sentences on the systems whose waits cannot rank the policies, each with a space before it. */
    private String leftOutForLosses() {
        return leftOut(
                        PolicyRanking.Omission.UNMEASURED_LOSS,
                        "customers are lost there and the run did not measure how many; run the plan with measures: [loss]")
                + leftOut(
                        PolicyRanking.Omission.GAIN_BY_LOSS,
                        "a policy there loses more customers at some queue than one that it would beat or match by its waits; waits.csv has both figures");
    }

    private String leftOut(PolicyRanking.Omission omission, String reason) {
        int count = ranking.omitted(omission);
        if (count == 0) {
            return "";
        }
        return " " + Digits.count(count) + (count == 1 ? " system is" : " systems are") + " left out, because " + reason
                + ".";
    }

    /** Names the winner, and then the policies that leave a system unstable. */
    private String winner() {
        List<Standing> all = ranking.standings();
        Standing first = all.get(0);
        if (first.unstable() == 1) {
            return "No policy wins, since none keeps any of the systems stable.";
        }
        List<String> tied = all.stream()
                .skip(1)
                .filter(rival -> ranking.cannotTellApart(first, rival))
                .map(rival -> Spelling.quote(rival.policy()))
                .toList();
        List<String> unstable = all.stream()
                .filter(each -> each.unstable() > 0)
                .map(each -> Spelling.quote(each.policy()) + " on " + Math.round(each.unstable() * each.systems())
                        + " of " + each.systems() + " systems")
                .toList();
        return "The policy " + Spelling.quote(first.policy()) + " ranks first"
                + (tied.isEmpty() ? "" : ", but cannot be told apart from " + Spelling.list(tied))
                + ": on average its weighted mean wait is "
                + Tabular.percent(first.meanExcess().value()) + " above that of each system's best policy."
                + (unstable.isEmpty() ? "" : " The queues grow without bound under " + Spelling.list(unstable) + ".");
    }

    @Override
    public String criterion() {
        return "The queues' mean waits are weighted by " + policies.weights().inWords() + ".";
    }

    /** The systems by the keys in which they differ, each with its best policy. The note has what they share. */
    Optional<Tabular> systems() {
        List<Case> systems = ranking.systems();
        if (systems.isEmpty()) {
            return Optional.empty();
        }
        List<String> varying = CaseTables.varying(systems);
        List<String> shared = Factors.KEYS.stream()
                .filter(key -> !varying.contains(key) && !key.equals("discipline"))
                .map(key -> key + " " + CaseTables.brief(systems.get(0).value(key)))
                .toList();
        return Optional.of(Listing.of(IntStream.range(0, Math.min(MOST_SYSTEMS, systems.size()))
                        .boxed()
                        .toList())
                .forPeople(
                        "system",
                        place -> (place + 1)
                                + (systems.get(place).model().isEmpty()
                                        ? ""
                                        : " (" + systems.get(place).model() + ")"))
                .each(
                        varying.stream().filter(key -> !key.equals("model")).toList(),
                        (columns, key) -> columns.forPeople(
                                key,
                                place -> CaseTables.brief(systems.get(place).value(key))))
                .forPeople(
                        "least weighted mean wait",
                        place -> bestOn(place)
                                .map(best -> Tabular.interval(best.getValue()))
                                .orElse("-"))
                .forPeople(
                        "best policy",
                        place -> bestOn(place).map(Map.Entry::getKey).orElse("none"))
                .forPeople(
                        "unstable under",
                        place -> Spelling.list(policies.names().stream()
                                .filter(name -> !ranking.waitsOn(place).containsKey(name))
                                .toList()))
                .table(
                        "The systems",
                        (shared.isEmpty() ? "" : "All have " + String.join(", ", shared) + ". ")
                                + "Times are in each system's own unit."
                                + (systems.size() > MOST_SYSTEMS
                                        ? " These are the first " + MOST_SYSTEMS + ", and systems.csv has all."
                                        : ""))
                .withoutEmptyColumns());
    }

    /** Among equals, the plan's first policy. */
    private Optional<Map.Entry<String, Estimate>> bestOn(int system) {
        Map<String, Estimate> waits = ranking.waitsOn(system);
        return policies.names().stream()
                .filter(waits::containsKey)
                .map(name -> Map.entry(name, requireNonNull(waits.get(name))))
                .min(Comparator.comparingDouble(each -> each.getValue().value()));
    }

    @Override
    public List<Tabular> tables() {
        return ranking.systems().isEmpty() ? List.of() : List.of(overall(), byLoad());
    }

    /** A policy's standing among the systems of some loads. */
    record Row(int rank, String load, Standing standing) {}

    @Override
    public Listing<Row> listing() {
        List<Row> rows = new ArrayList<>();
        if (!ranking.systems().isEmpty()) {
            rows.addAll(rows("all", ranking.standings()));
            loads().forEach((load, group) -> rows.addAll(rows(load, ranking.standings(group))));
        }
        return Listing.of(rows)
                .column("rank", "rank", Row::rank)
                .column("policy", "policy", row -> row.standing().policy())
                .forPrograms("load", Row::load)
                .forPrograms("systems", row -> row.standing().systems())
                .estimate(
                        "mean_excess", "", "mean excess", row -> row.standing().meanExcess(), Tabular::points)
                .share("worst_excess", "worst excess", row -> row.standing().worstExcess())
                .share("best", "best on", row -> row.standing().best())
                .share("unstable", "unstable on", row -> row.standing().unstable())
                .halfWidth("mean_excess_half_width", row -> row.standing().meanExcess());
    }

    private static List<Row> rows(String load, List<Standing> standings) {
        return IntStream.range(0, standings.size())
                .mapToObj(place -> new Row(place + 1, load, standings.get(place)))
                .toList();
    }

    private Tabular overall() {
        int unknown = ranking.omitted(PolicyRanking.Omission.UNKNOWN_FIGURE);
        return listing()
                .over(rows("all", ranking.standings()))
                .table(
                        "Policies on " + Digits.count(ranking.systems().size()) + " systems",
                        ties()
                                + "An excess is the weighted mean wait over that of the best policy on the same system, less 1. It is taken where the policy is stable, and fewer unstable systems rank first. A policy within the noise of the best counts as best, and +/- is the 95% half-width from that noise."
                                + (unknown == 0
                                        ? ""
                                        : " " + unknown
                                                + " more systems are left out, since a simulation ended before it knew every wait."));
    }

    private String ties() {
        List<Standing> all = ranking.standings();
        List<String> ties = IntStream.range(1, all.size())
                .filter(place -> ranking.cannotTellApart(all.get(place - 1), all.get(place)))
                .mapToObj(place -> place + " and " + (place + 1))
                .toList();
        return ties.isEmpty() ? "" : "Ranks " + String.join(", and ranks ", ties) + " cannot be told apart. ";
    }

    /** For each of the best policies, the share of the systems on which it is within each excess. */
    Chart profile() {
        List<Standing> all = ranking.standings();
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
        ranking.standings().forEach(each -> rows.put(each.policy(), new ArrayList<>(Tabular.row(each.policy()))));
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
