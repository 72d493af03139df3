package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Digits;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.scoring.Field;
import org.pollinglab.testbed.scoring.Leaderboard;

/** Everything that is made from a run's stored waits: tables, the worst cases and one HTML page. */
public final class RunReport {
    private static final String LEGEND =
            "Published figures are in brackets, and are marked where ours differ by more than 0.05 points for a mean error or 0.7 for a bin. An error is the absolute difference from the true mean wait, as a share of it.";

    private final Run run;
    private final Leaderboard board;
    private final BoardTables boardTables;
    private final Reproduction reproduction;
    private final boolean isPaper;

    public RunReport(Run run, Field field) {
        this.run = run;
        this.board = field.board(Measure.MEAN, run.truths());
        this.boardTables = new BoardTables(run, board);
        this.reproduction = new Reproduction(run, board);
        this.isPaper = run.setup().plan().isPaper();
    }

    public Listing leaderboard() {
        return boardTables.listing();
    }

    public List<String> remarks() {
        return boardTables.remarks();
    }

    /** The summary for a terminal. */
    public String summary() {
        List<String> parts = new ArrayList<>(List.of(wrap(scope())));
        if (isPaper) {
            parts.addAll(List.of(
                    wrap(reproduction.agreement()),
                    Markup.text(reproduction.claims()),
                    Markup.text(reproduction.renewalCases())));
        }
        parts.add(Markup.text(boardTables.ranking()));
        return String.join("\n", parts);
    }

    /** The ranking and the worst cases, for a terminal. */
    public String scores() {
        return Stream.concat(Stream.of(boardTables.ranking(), boardTables.bins()), boardTables.worstCases().stream())
                .map(Markup::text)
                .collect(joining("\n"));
    }

    /** Writes all files, and returns the page among them. */
    public Path write(Path directory) {
        List<Tabular> tables = new ArrayList<>(reproduction.tables());
        tables.addAll(List.of(boardTables.ranking(), boardTables.bins()));
        String legend = isPaper ? LEGEND + "\n\n" : "";
        WholeFiles.write(directory.resolve("tables.csv"), reproduction.listing().csv());
        WholeFiles.write(
                directory.resolve("tables.md"),
                "# Tables\n\n" + legend + tables.stream().map(Markup::markdown).collect(joining("\n")));
        WholeFiles.write(
                directory.resolve("tables.tex"),
                "% For \\input in a document. It needs no packages.\n" + legend
                        + tables.stream().map(Markup::latex).collect(joining("\n")));
        WholeFiles.write(directory.resolve("leaderboard.csv"), leaderboard().csv());
        boardTables
                .worstSystems()
                .forEach(worst -> ModelFiles.write(
                        worst.system(), directory.resolve("worst").resolve("case-" + worst.number() + ".yaml")));
        Path page = directory.resolve("report.html");
        WholeFiles.write(page, page().html());
        return page;
    }

    private Page page() {
        var page = new Page(
                isPaper
                        ? "Waiting times in polling systems, recomputed"
                        : "Approximations on a test bed of polling systems");
        if (isPaper) {
            page.paragraph(
                            "This report recomputes the numerical study in M.A.A. Boon, E.M.M. Winands, I.J.B.F. Adan and A.C.C. van Wijk, “Closed-form waiting time approximations for polling systems”, Performance Evaluation 68 (2011). No published figure enters any computed one.")
                    .paragraph(scope())
                    .paragraph(reproduction.agreement())
                    .table(reproduction.claims())
                    .section("The paper's tables")
                    .paragraph(LEGEND);
            reproduction.tables().forEach(page::table);
            Figures.addTo(page.section("The paper's figures"), run.figure());
            page.section("Where we differ").list(reproduction.differences());
        } else {
            page.paragraph(scope());
        }
        addLeaderboard(page);
        page.section("Worst cases")
                .paragraph("Each of these is in worst/case-NUMBER.yaml beside this page, ready for polling analyze.");
        boardTables.worstCases().forEach(page::table);
        page.section("Breakdown");
        boardTables.breakdowns().forEach(page::table);
        return page.section("Method")
                .paragraph(
                        "Mean waits are exact where arrivals are Poisson and service is exhaustive or gated. All others are simulated after a warm-up, with control variates where those are valid. The controls use no approximation, so the simulation favours none. Each case's seed comes from the run's seed and the case's parameters.")
                .paragraph("Simulated by polling-lab "
                        + String.join(" and ", run.setup().programVersions()) + " with seed "
                        + run.setup().seed() + ". The plan is in run.json and every wait in waits.csv.");
    }

    private void addLeaderboard(Page page) {
        page.section("Leaderboard")
                .paragraph(
                        "The method named interpolation is the closed form of Boon, Winands, Adan and van Wijk (2011), and refined is polling-lab's own.")
                .table(boardTables.ranking());
        if (!remarks().isEmpty()) {
            page.list(remarks());
        }
        if (isPaper) {
            page.table(reproduction.renewalCases());
        }
        page.chart(
                        "How many waits each method gets within a given error",
                        BoardCharts.profile(board),
                        "Higher is better. Simulation noise alone puts 95% of a perfect method's errors in the grey band.")
                .chart("Error against load", BoardCharts.errorAgainstLoad(board), "")
                .table(boardTables.bins());
    }

    private String scope() {
        long simulated = run.truths().stream().filter(Truth::isSimulated).count();
        return Digits.count(run.truths().size()) + " systems: "
                + Digits.count(run.truths().size() - simulated) + " solved exactly, and "
                + Digits.count(simulated) + " simulated to a 95% half-width of "
                + Digits.brief(100 * run.setup().precision()) + "%"
                + (run.capped().isEmpty() ? "." : ", which " + run.capped().size() + " did not reach.");
    }

    private static String wrap(String text) {
        return WordUtils.wrap(text, 100, "\n", false) + "\n";
    }
}
