package org.pollinglab.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.PolicyRanking;
import org.pollinglab.testbed.scoring.PolicyRanking.Standing;

/** The ranking of a plan's policies, over all its systems and by load. */
record PolicyTables(PolicyRanking ranking) {
    List<Tabular> tables() {
        return ranking.systems().isEmpty() ? List.of() : List.of(overall(), byLoad());
    }

    Listing listing() {
        var listing =
                new Listing("rank", "policy", "load", "systems", "mean_excess", "worst_excess", "best", "unstable");
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        groups.put("all", any -> true);
        groups.putAll(ranking.systems().isEmpty() ? Map.of() : loads());
        groups.forEach((load, group) -> {
            List<Standing> standings = ranking.standings(group);
            standings.forEach(each -> listing.add(
                    standings.indexOf(each) + 1,
                    each.policy(),
                    load,
                    each.systems(),
                    each.meanExcess(),
                    each.worstExcess(),
                    each.best(),
                    each.unstable()));
        });
        return listing;
    }

    private Tabular overall() {
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        ranking.standings(any -> true)
                .forEach(each -> rows.add(Tabular.row(
                        rows.size() + 1,
                        each.policy(),
                        Tabular.percent(each.meanExcess()),
                        Tabular.percent(each.worstExcess()),
                        Tabular.percent(each.best()),
                        Tabular.percent(each.unstable()))));
        return new Tabular(
                "Policies on " + Digits.count(ranking.systems().size()) + " systems",
                List.of("rank", "policy", "mean excess", "worst excess", "best on", "unstable on"),
                rows,
                "An excess is the mean wait of all customers over that of the best policy on the same system, less 1. It is taken where the policy is stable, and fewer unstable systems rank first. A policy within the noise of the best counts as best."
                        + (ranking.unknown() == 0
                                ? ""
                                : " " + ranking.unknown()
                                        + " more systems are left out, since a simulation ended before it knew every wait."));
    }

    private Tabular byLoad() {
        Map<String, List<Tabular.Cell>> rows = new LinkedHashMap<>();
        ranking.standings(any -> true)
                .forEach(each -> rows.put(each.policy(), new ArrayList<>(Tabular.row(each.policy()))));
        loads().values()
                .forEach(group -> ranking.standings(group)
                        .forEach(each -> requireNonNull(rows.get(each.policy()))
                                .add(new Tabular.Cell(
                                        Tabular.percent(each.meanExcess()),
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
