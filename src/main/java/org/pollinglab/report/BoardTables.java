package org.pollinglab.report;

import static java.util.stream.Collectors.joining;
import static org.pollinglab.report.Tabular.percent;
import static org.pollinglab.report.Tabular.row;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Traits;
import org.pollinglab.testbed.scoring.Bin;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.Leaderboard.Standing;
import org.pollinglab.testbed.scoring.NoiseFloor;

/** A leaderboard as tables. */
public final class BoardTables {
    private static final Object NO_RANK = Double.NaN;
    private static final int WORST_CASES = 5;
    private static final int MOST_WARNINGS = 20;
    private static final String ABOUT_REFINED =
            "The method refined is exact by construction for Poisson arrivals. It has seven fitted constants, chosen on testbed/training.yaml, and its terms were chosen with the paper's test bed in view.";
    private static final int MOST_GROUPS = 8;
    private static final int QUANTILE_GROUPS = 5;

    private final Run run;
    private final Leaderboard board;

    public BoardTables(Run run, Leaderboard board) {
        this.run = run;
        this.board = board;
    }

    public Tabular ranking() {
        List<List<Cell>> rows = new ArrayList<>();
        for (Standing standing : board.standings()) {
            Errors errors = standing.scored();
            double cost = standing.method().secondsPerSystem();
            rows.add(row(
                    standing.isComplete() ? rows.size() + 1 : "-",
                    standing.method().name(),
                    percent(errors.mean()),
                    percent(errors.percentile(95)),
                    percent(errors.worst()),
                    Tabular.signedPercent(errors.bias()),
                    Digits.count(standing.failed()),
                    Double.isNaN(cost) ? "-" : Digits.significant(1e6 * cost, 2) + " us"));
        }
        NoiseFloor noise = board.noiseFloor();
        rows.add(row(
                "",
                "(noise floor)",
                percent(noise.mean()),
                percent(noise.percentile95()),
                percent(noise.worst()),
                "",
                "",
                ""));
        return new Tabular(
                "Absolute error on " + Digits.count(board.waits()) + " mean waits",
                List.of("rank", "method", "mean", "95th percentile", "worst", "bias", "failed", "cost"),
                rows,
                "The noise floor is what a perfect method would score against simulated waits; a smaller difference means nothing. Cost is the median time per system, in microseconds. "
                        + ABOUT_REFINED);
    }

    public Listing listing() {
        var listing = new Listing(
                "rank",
                "method",
                "waits",
                "failed",
                "mean_error",
                "p95_error",
                "worst_error",
                "bias",
                "noise_floor",
                "seconds_per_system");
        double noise = board.noiseFloor().mean();

        for (Standing standing : board.standings()) {
            Errors errors = standing.scored();
            listing.add(
                    standing.isComplete() ? board.standings().indexOf(standing) + 1 : NO_RANK,
                    standing.method().name(),
                    board.waits(),
                    standing.failed(),
                    errors.mean(),
                    errors.percentile(95),
                    errors.worst(),
                    errors.bias(),
                    noise,
                    standing.method().secondsPerSystem());
        }
        return listing;
    }

    /** What a reader must know about missing predictions and imprecise truths. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        if (board.leftOut() > 0) {
            remarks.add(Digits.count(board.leftOut())
                    + " waits are left out, because they are zero or no method covers them");
        }
        board.standings().stream()
                .filter(standing -> standing.failed() > 0)
                .forEach(standing -> remarks.add(standing.method().name() + " is not ranked, because it failed on "
                        + Digits.count(standing.failed()) + " waits ("
                        + standing.method().faults() + ")"
                        + (standing.answered().count() == 0
                                ? ""
                                : "; on the rest its mean error is "
                                        + percent(standing.answered().mean()))));
        if (!run.capped().isEmpty()) {
            remarks.add("the cap on customers stopped " + run.capped().size() + " cases short of the precision: "
                    + Spelling.list(run.capped().stream().map(Case::number).toList()));
        }
        Map<String, List<Integer>> cases = new LinkedHashMap<>();
        run.all()
                .forEach(truth -> truth.warnings()
                        .forEach(warning -> cases.computeIfAbsent(warning, any -> new ArrayList<>())
                                .add(truth.subject().number())));
        cases.entrySet().stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> remarks.add((warning.getValue().size() == 1 ? "case " : "cases ")
                        + Spelling.list(warning.getValue()) + ": " + warning.getKey()));
        if (cases.size() > MOST_WARNINGS) {
            remarks.add("warnings.csv has " + Digits.count(cases.size() - MOST_WARNINGS) + " more warnings");
        }
        return remarks;
    }

    Tabular bins() {
        return new Tabular(
                "Share of the waits by absolute error (%)",
                Stream.concat(Stream.of("method"), Bin.ALL.stream().map(Bin::toString))
                        .toList(),
                ranked().map(standing -> Stream.concat(
                                        Stream.of(standing.method().name()),
                                        Bin.ALL.stream()
                                                .map(bin -> percent(
                                                        standing.scored().share(bin))))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "");
    }

    /** A table for each of the nine keys that varies. */
    List<Tabular> breakdowns() {
        List<Tabular> tables = new ArrayList<>();
        for (int axis = 0; axis < Traits.KEYS.size(); axis++) {
            Map<String, Predicate<Case>> groups = groups(axis);
            if (groups.size() > 1) {
                tables.add(new Tabular(
                        "Mean absolute error by " + Traits.KEYS.get(axis),
                        Stream.concat(Stream.of("method"), groups.keySet().stream())
                                .toList(),
                        ranked().map(standing -> Stream.concat(
                                                Stream.of(standing.method().name()),
                                                groups.values().stream()
                                                        .map(group -> percent(standing.scored()
                                                                .where(group)
                                                                .mean())))
                                        .map(Cell::of)
                                        .toList())
                                .toList(),
                        ""));
            }
        }
        return tables;
    }

    /** The worst cases of the paper's formula, of ours, and of every guest. */
    public List<Tabular> worstCases() {
        return featured()
                .map(
                        standing -> new Tabular(
                                "Worst cases of " + standing.method().name(),
                                List.of(
                                        "case",
                                        "queue",
                                        "error",
                                        "true wait",
                                        "discipline",
                                        "queues",
                                        "load",
                                        "SCVs",
                                        "imbalance",
                                        "switch-over ratio"),
                                standing.answered().worstCases(WORST_CASES).stream()
                                        .map(BoardTables::describe)
                                        .toList(),
                                "SCVs are those of arrivals, services and switch-overs; imbalance is that of arrivals and services."))
                .toList();
    }

    List<Case> worstSystems() {
        return featured()
                .flatMap(standing -> standing.answered().worstCases(WORST_CASES).stream())
                .map(Errors.Miss::subject)
                .distinct()
                .toList();
    }

    private static List<Cell> describe(Errors.Miss miss) {
        Traits traits = miss.subject().traits();
        return row(
                miss.subject().number(),
                miss.subject().system().queue(miss.queue()).name(),
                Tabular.signedPercent(miss.error()),
                Digits.significant(miss.truth().value(), 4),
                traits.discipline(),
                traits.queues(),
                brief(traits.load()),
                brief(traits.scvArrival(), traits.scvService(), traits.scvSwitchover()),
                brief(traits.imbalanceArrival(), traits.imbalanceService()),
                brief(traits.switchoverRatio()));
    }

    private Stream<Standing> ranked() {
        return board.standings().stream().filter(Standing::isComplete);
    }

    private Stream<Standing> featured() {
        Set<String> rivals = Set.of("heavy-traffic", "large-switchover", "light-traffic", "pseudo-conservation");
        return board.standings().stream()
                .filter(standing -> standing.answered().count() > 0
                        && !rivals.contains(standing.method().name()));
    }

    /** The values along an axis, or five ranges with equally many cases if there are too many. */
    private Map<String, Predicate<Case>> groups(int axis) {
        Function<Case, Object> value = each -> each.traits().values().get(axis);
        List<Object> values = run.setup().plan().cases().stream().map(value).toList();
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        if (values.get(0) instanceof String) {
            values.forEach(name ->
                    groups.put(name.toString(), each -> value.apply(each).equals(name)));
            return groups;
        }
        double[] sorted = values.stream()
                .mapToDouble(number -> ((Number) number).doubleValue())
                .sorted()
                .toArray();
        double[] distinct = Arrays.stream(sorted).distinct().toArray();
        double[] starts = distinct.length <= MOST_GROUPS
                ? distinct
                : IntStream.range(0, QUANTILE_GROUPS)
                        .mapToDouble(group -> sorted[group * sorted.length / QUANTILE_GROUPS])
                        .distinct()
                        .toArray();
        for (int group = 0; group < starts.length; group++) {
            double from = starts[group];
            double next = group + 1 < starts.length ? starts[group + 1] : Double.NaN;
            DoublePredicate within = number -> number >= from && !(number >= next);
            double last = Arrays.stream(distinct).filter(within).max().orElseThrow();
            groups.put(
                    last == from ? Digits.full(from) : brief(from) + "-" + brief(last),
                    each -> within.test(((Number) value.apply(each)).doubleValue()));
        }
        return groups;
    }

    private static String brief(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> Digits.full(Digits.rounded(value, 3)))
                .collect(joining(" / "));
    }
}
