package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;
import static org.pollinglab.render.Tabular.percent;
import static org.pollinglab.render.Tabular.row;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Bin;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Errors.Miss;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.Leaderboard.Standing;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.NoiseFloor;
import org.pollinglab.testbed.truth.Truth;

/** The leaderboards of one measure as tables: that of all cases, and those of each class of system. */
record BoardTables(Leaderboard board, Lazy<SortedMap<String, Leaderboard>> classBoards) {
    /** A method on one board. */
    record Row(Leaderboard board, Standing standing, String classOfSystem) {
        Errors errors() {
            return standing.scored();
        }
    }

    private static final int WORST_CASES = 5;
    private static final String ABOUT_REFINED =
            " The method refined is exact for Poisson arrivals at exhaustive and gated queues, and has 24 fitted constants.";

    static BoardTables of(MethodSet scored, Measure measure, List<Truth> truths) {
        return new BoardTables(scored.board(measure, truths), new Lazy<>(() -> scored.boardsByClass(measure, truths)));
    }

    SortedMap<String, Leaderboard> byClass() {
        return classBoards.get();
    }

    /** The mean goes without saying in a title. */
    static String in(Measure measure) {
        return measure.equals(Measure.MEAN) ? "" : " in the " + measure.inWords();
    }

    Tabular ranking() {
        Tabular methods = listing(rows().toList())
                .table(
                        "",
                        "",
                        "rank",
                        "method",
                        "mean_error",
                        "p95_error",
                        "worst_error",
                        "bias",
                        "failed",
                        "seconds_per_system");
        List<List<Cell>> rows = new ArrayList<>(methods.rows());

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
        boolean isMean = board.measure().equals(Measure.MEAN);
        return new Tabular(
                "Absolute error" + in(board.measure()) + " on " + Digits.count(board.waits())
                        + (isMean ? " mean waits" : " queues"),
                methods.headings(),
                rows,
                noteOnRanking());
    }

    private String noteOnRanking() {
        List<String> sentences = new ArrayList<>();
        List<String> ties = board.standings().stream()
                .filter(board::tiesWithNext)
                .map(board.standings()::indexOf)
                .map(place -> (place + 1) + " and " + (place + 2))
                .toList();
        if (!ties.isEmpty()) {
            sentences.add("Ranks " + String.join(", and ranks ", ties) + " do not differ significantly.");
        }
        if (board.measure().equals(Measure.MEAN)) {
            sentences.add(
                    "The noise floor is what a perfect method would score against simulated waits; a smaller difference means nothing. Cost is the median time per system, in microseconds.");
            if (board.standings().stream()
                    .anyMatch(standing -> standing.method().name().equals("refined"))) {
                sentences.add(ABOUT_REFINED);
            }
        }
        return String.join(" ", sentences);
    }

    /** Whether a method has answers but no rank, so that only the classes do it justice. */
    boolean hasPartialMethod() {
        return answering().anyMatch(standing -> !standing.isComplete())
                && byClass().size() > 1;
    }

    /** A row per class, and a column per method. */
    Tabular classes() {
        List<String> methods =
                answering().map(standing -> standing.method().name()).toList();
        List<List<Cell>> rows = new ArrayList<>();
        byClass().forEach((name, within) -> {
            Map<String, Cell> cells = new HashMap<>();
            within.ranked()
                    .forEach(standing -> cells.put(
                            standing.method().name(),
                            new Cell(
                                    percent(standing.scored().mean()),
                                    (cells.size() + 1) + (within.tiesWithNext(standing) ? "=" : ""),
                                    false)));
            rows.add(Stream.concat(
                            row(name, Digits.count(within.waits())).stream(),
                            methods.stream().map(method -> cells.getOrDefault(method, Cell.of("-"))))
                    .toList());
        });
        return new Tabular(
                "Mean absolute error" + in(board.measure()) + " and rank within each class of system",
                Stream.concat(Stream.of("class", "waits"), methods.stream().map(Catalogue::labelOf))
                        .toList(),
                rows,
                "A method is ranked in the classes that it covers whole. A rank with = does not differ significantly from the next.");
    }

    Stream<Row> rows() {
        return board.standings().stream().map(standing -> new Row(board, standing, "all"));
    }

    Stream<Row> rowsByClass() {
        return byClass().entrySet().stream()
                .flatMap(within -> within.getValue().standings().stream()
                        .filter(standing -> standing.answered().count() > 0)
                        .map(standing -> new Row(within.getValue(), standing, within.getKey())));
    }

    /** Why methods have no rank. That a built-in formula covers only some classes needs no remark. */
    Stream<String> remarks(MethodSet scored) {
        return board.standings().stream()
                .filter(standing -> standing.failed() > 0)
                .map(Standing::method)
                .filter(method -> scored.isExternal(method) || !method.onlyDeclines())
                .map(method -> method.name() + " is not ranked" + in(board.measure()) + ": "
                        + board.lackedBy(method).stream()
                                .map(lack -> "it " + lack.reason() + " for " + Digits.count(lack.waits()) + " of the "
                                        + Digits.count(board.waits()) + " waits, " + lack.where())
                                .collect(joining("; ")));
    }

    /** Which waits no method is ranked on, and why. */
    Stream<String> omissions() {
        return board.leftOut().stream()
                .map(omission -> Digits.count(omission.waits()) + (omission.waits() == 1 ? " wait is" : " waits are")
                        + " left out" + in(board.measure()) + " because " + omission.reason() + ", "
                        + omission.where());
    }

    /** There is no such table if no method has a rank. */
    Optional<Tabular> bins() {
        if (board.ranked().isEmpty()) {
            return Optional.empty();
        }
        List<List<Cell>> rows = board.ranked().stream()
                .map(standing -> Stream.concat(
                                Stream.of(standing.method().label()),
                                Bin.ALL.stream()
                                        .map(bin -> percent(standing.scored().share(bin))))
                        .map(Cell::of)
                        .toList())
                .toList();
        return Optional.of(new Tabular(
                "Share of the waits by absolute error" + in(board.measure()) + " (%)",
                Stream.concat(Stream.of("method"), Bin.ALL.stream().map(Bin::toString))
                        .toList(),
                rows,
                ""));
    }

    /** The worst cases of the paper's formula, of ours, and of every external method. */
    List<Tabular> worstCases() {
        return featured().map(this::worstCases).toList();
    }

    Tabular worstCases(Standing standing) {
        return new Tabular(
                "Worst cases of " + standing.method().label() + in(board.measure())
                        + (standing.isComplete() ? "" : ", among the waits that it predicts"),
                CaseTables.headings("case"),
                standing.answered().worstCases(WORST_CASES).stream()
                        .map(miss -> CaseTables.describe(
                                new Cell(miss.subject().label(), "", false, CaseTables.file(miss.subject())), miss))
                        .toList(),
                CaseTables.LEGEND);
    }

    Stream<Case> worstSystems() {
        return featured()
                .flatMap(standing -> standing.answered().worstCases(WORST_CASES).stream())
                .map(Miss::subject);
    }

    static Listing<Row> listing(List<Row> rows) {
        return Listing.of(rows)
                .column(
                        "rank",
                        "rank",
                        row -> row.standing().isComplete()
                                ? row.board().standings().indexOf(row.standing()) + 1.0
                                : Double.NaN,
                        rank -> rank.isNaN() ? "-" : Digits.full(rank))
                .column("method", "method", row -> row.standing().method().name(), Catalogue::labelOf)
                .column("waits", "", row -> row.board().waits())
                .column("failed", "left out", row -> (long) row.standing().failed(), Digits::count)
                .share("mean_error", "mean", row -> row.errors().mean())
                .share("p95_error", "95th percentile", row -> row.errors().percentile(95))
                .share("worst_error", "worst", row -> row.errors().worst())
                .column("bias", "bias", row -> row.errors().bias(), Tabular::signedPercent)
                .number("noise_floor", "", row -> row.board().noiseFloor().mean())
                .column(
                        "seconds_per_system",
                        "cost",
                        row -> row.standing().method().secondsPerSystem(),
                        cost -> cost.isNaN() ? "-" : Digits.significant(1e6 * cost, 2) + " us")
                .column("measure", "", row -> row.board().measure().toString())
                .number("p_against_next", "", row -> row.board().pValueAgainstNext(row.standing()))
                .column("class", "", Row::classOfSystem);
    }

    private Stream<Standing> answering() {
        return board.standings().stream()
                .filter(standing -> standing.answered().misses().findAny().isPresent());
    }

    Stream<Standing> featured() {
        return answering()
                .filter(standing -> !Catalogue.isRival(standing.method().name()));
    }
}
