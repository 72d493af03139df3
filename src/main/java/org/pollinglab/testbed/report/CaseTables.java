package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.scoring.Errors.Miss;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/** Tables with a row per case or queue. */
public final class CaseTables {
    static final String LEGEND =
            "SCVs are those of arrivals, services and switch-overs; imbalance is that of arrivals and services.";

    private CaseTables() {}

    static String file(Case worst) {
        return "worst/case-" + worst.number() + ".yaml";
    }

    /** A figure follows the first column, since a page takes a number before a name for a rank, and keeps the name in view. */
    static List<String> headings(String first) {
        return List.of(
                first,
                "error",
                "queue",
                "truth",
                "discipline",
                "queues",
                "load",
                "SCVs",
                "imbalance",
                "switch-over ratio");
    }

    static List<Cell> describe(Object name, Miss miss) {
        Factors factors = miss.subject().factors();
        return Tabular.row(
                name,
                Tabular.signedPercent(miss.error())
                        + (miss.halfWidth() >= 5e-5 ? " +/- " + Tabular.percent(miss.halfWidth()) : ""),
                miss.subject().system().queue(miss.queue()).name(),
                Digits.significant(miss.truth().value(), 4),
                miss.subject().value("discipline"),
                factors.queues(),
                brief(factors.load()),
                Stream.of(factors.scvArrival(), factors.scvService(), factors.scvSwitchover())
                        .map(CaseTables::brief)
                        .collect(joining(" / ")),
                brief(factors.imbalanceArrival()) + " / " + brief(factors.imbalanceService()),
                brief(factors.switchoverRatio()));
    }

    /** The true figures of the first cases, beside the keys in which they differ. */
    static Tabular truths(Run run, int mostCases) {
        List<String> keys = varying(run.cases()).stream()
                .filter(key -> !key.equals("model"))
                .toList();
        List<List<Cell>> rows = new ArrayList<>();
        for (Truth truth : run.truths().stream().limit(mostCases).toList()) {
            Case subject = truth.subject();
            for (int queue = 0; queue < subject.system().size(); queue++) {
                List<Object> cells = new ArrayList<>(List.of(queue == 0 ? subject.label() : ""));
                for (String key : keys) {
                    cells.add(queue == 0 ? brief(subject.value(key)) : "");
                }
                cells.add(subject.system().queue(queue).name());
                for (Measure measure : run.measures()) {
                    cells.add(Tabular.interval(truth.figures(measure).get(queue)));
                }
                rows.add(Tabular.row(cells.toArray()));
            }
        }
        return new Tabular(
                "True waits",
                Stream.of(
                                List.of("case"),
                                keys,
                                List.of("queue"),
                                run.measures().stream().map(Measure::inWords).toList())
                        .flatMap(List::stream)
                        .toList(),
                rows,
                run.truths().size() > mostCases
                        ? "These are the first " + mostCases + " cases, and waits.csv has all."
                        : "");
    }

    /** The keys that do not have one value throughout. */
    public static List<String> varying(List<Case> cases) {
        return Case.KEYS.stream()
                .filter(key -> !cases.stream().allMatch(each -> each.isImplied(key)))
                .filter(key -> {
                    Object first = cases.get(0).value(key);
                    return cases.stream().anyMatch(each -> !each.value(key).equals(first));
                })
                .toList();
    }

    public static String brief(Object value) {
        return value instanceof Double number ? Digits.full(Digits.rounded(number, 3)) : value.toString();
    }
}
