package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Page;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/**
 * A run's report as one HTML page.
 *
 * @param isBesideRun whether the page lies in the run's directory. From elsewhere, a link to the run would name directories.
 */
record RunPage(RunReport report, boolean isBesideRun) {
    private static final int MOST_LISTED_CASES = 20;
    private static final int MOST_PARTS = 8;

    Page page(List<Invocation> commands) {
        Run run = report.run();
        var page = new Page(
                report.isPaper
                        ? "Waiting times in polling systems, recomputed"
                        : (report.otherRanking.isPresent() ? "Policies" : "Approximations")
                                + " on a test bed of polling systems");
        report.truths
                .verification()
                .failure()
                .ifPresent(failure -> page.warning(StringUtils.capitalize(failure) + "."));
        if (report.isPaper) {
            page.lead(report.reproduction.get().verdict())
                    .paragraph(
                            "This report recomputes the numerical study in M.A.A. Boon, E.M.M. Winands, I.J.B.F. Adan and A.C.C. van Wijk, “Closed-form waiting time approximations for polling systems”, Performance Evaluation 68 (2011). No published figure enters any computed one.");
        }
        report.otherRanking.ifPresent(ranked -> page.lead(ranked.verdict()).paragraph(ranked.criterion()));
        page.paragraph(report.scope())
                .paragraph((report.isAboutMethods() ? "N is the number of queues, and the" : "The")
                        + " SCV of a time is its variance over its squared mean."
                        + (report.isAboutMethods()
                                ? " The method named interpolation is the closed form of Boon, Winands, Adan and van Wijk (2011), and refined is polling-lab's own."
                                : ""));
        Collection<Tabular> own = report.ownTables().values();
        if (!own.isEmpty()) {
            page.section("Your methods").from("tables.csv");
            own.forEach(page::table);
        }
        if (report.isPaper) {
            addPaper(own.isEmpty() ? page : page.section("The paper's study"));
        }
        if (!report.remarks().isEmpty()) {
            page.list(report.remarks());
        }
        report.otherRanking.ifPresent(ranked -> {
            page.section(StringUtils.capitalize(ranked.subject())).from(ranked.subject() + ".csv");
            ranked.tables().forEach(page::table);
            ranked.addDetails(page);
        });
        if (report.contested().findAny().isPresent()) {
            addLeaderboards(page);
        }
        report.truths.addTo(page, isBesideRun);
        page.section("Waits");
        if (isBesideRun) {
            page.links("The true waits, their systems and the plan:", List.of("waits.csv", "systems.csv", "run.json"));
        } else {
            page.paragraph(
                    "The true waits, their systems and the plan are in waits.csv, systems.csv and run.json of the run.");
        }
        if (run.truths().size() <= MOST_LISTED_CASES) {
            page.table(CaseTables.truths(run, MOST_LISTED_CASES));
        }
        if (report.isAboutMethods()) {
            page.section("Explorer").add(Explorer.of(run, report.methods, report.worstSystems(), this::partOf));
            report.limits
                    .table()
                    .ifPresent(table ->
                            page.section("Known limits").from("limits.csv").cards(table));
        }
        if (!report.worstSystems().isEmpty()) {
            page.section("Worst cases")
                    .paragraph(
                            "Each case links to its model, ready for polling analyze. The command polling stress finds worse ones.");
            report.boards.forEach(tables -> tables.worstCases().forEach(page::table));
            page.section("Breakdown");
            byPart(
                    page,
                    truths -> report.boards.forEach(tables -> Breakdown.of(
                                    report.methods.board(tables.board().measure(), truths),
                                    truths.stream().map(Truth::subject).toList())
                            .forEach(page::table)),
                    () -> report.boards.forEach(
                            tables -> Breakdown.of(tables.board(), run.cases()).forEach(page::table)));
        }
        return page.section("Method")
                .paragraph("Each case's seed comes from the run's seed and the case's parameters."
                        + (report.isAboutMethods()
                                ? " The method refined is exact by construction for Poisson arrivals at exhaustive and gated queues. Its constants were fitted on other systems, but its form was chosen with the project's own test beds in view, the paper's among them."
                                : ""))
                .paragraph("Simulated by polling-lab "
                        + String.join(" and ", run.setup().programVersions()) + " with seed "
                        + run.setup().seed() + " and the " + run.setup().engine() + " engine"
                        + (report.isAboutMethods() ? ". The explorer draws with Apache ECharts." : "."))
                .list(commands.stream().map(RunPage::inWords).toList());
    }

    private void addPaper(Page page) {
        Reproduction paper = report.reproduction.get();
        page.from()
                .table(paper.claims())
                .section("The paper's tables")
                .paragraph(RunReport.LEGEND)
                .from("tables.csv", "tables.tex");
        paper.tables().forEach(page::table);
        new Figures(report.outside().figures().stream()
                        .filter(set -> report.methods.predictionSets().stream()
                                .anyMatch(shown -> shown.name().equals(set.name())))
                        .toList())
                .addTo(page.section("The paper's figures"), report.run().figure());
        page.section("Where we differ").list(paper.differences()).table(paper.noiseTest());
    }

    private void addLeaderboards(Page page) {
        page.section("Leaderboard");
        byPart(
                page,
                truths -> report.contested()
                        .forEach(tables -> page.table(
                                BoardTables.of(report.methods, tables.board().measure(), truths)
                                        .ranking())),
                () -> report.contested().forEach(tables -> addLeaderboard(page, tables)));
    }

    private void addLeaderboard(Page page, BoardTables tables) {
        Leaderboard board = tables.board();
        List<String> outside = report.outside().names();
        page.from("leaderboard.csv").table(tables.ranking());
        if (tables.byClass().size() > 1) {
            page.from("classes.csv").table(tables.classes());
        }
        page.from();
        if (report.isPaper && board.measure().equals(Measure.MEAN)) {
            page.table(report.reproduction.get().renewalCases(report.methods));
        }
        if (!board.ranked().isEmpty()) {
            page.chart(
                            "errors-" + board.measure(),
                            "How many waits each method gets within a given error" + BoardTables.in(board.measure()),
                            BoardCharts.profile(board, outside),
                            "Higher is better. Simulation noise alone puts 95% of a perfect method's errors in the grey band.")
                    .chart(
                            "load-" + board.measure(),
                            "Error" + BoardTables.in(board.measure()) + " against load",
                            BoardCharts.errorAgainstLoad(board, outside),
                            "")
                    .from("tables.tex");
            tables.bins().ifPresent(page::table);
        }
    }

    /** Says what is pooled, and offers each grid or sample alone before all of them together. */
    private void byPart(Page page, Consumer<List<Truth>> alone, Runnable together) {
        Map<String, List<Truth>> parts = report.run().truths().stream()
                .collect(groupingBy(truth -> partOf(truth.subject()), LinkedHashMap::new, Collectors.toList()));
        if (parts.size() > 1) {
            page.paragraph("These figures pool "
                    + Spelling.list(parts.entrySet().stream()
                            .map(part -> part.getKey() + " ("
                                    + Digits.count(part.getValue().size())
                                    + (part.getValue().size() == 1 ? " system)" : " systems)"))
                            .toList())
                    + ".");
            parts.entrySet().stream()
                    .limit(MOST_PARTS)
                    .forEach(part -> page.folded("Only " + part.getKey(), () -> alone.accept(part.getValue())));
        }
        together.run();
    }

    private String partOf(Case subject) {
        Plan plan = report.run().setup().plan();
        return !plan.isPaper()
                ? plan.partOf(subject)
                : Family.TEN_QUEUES.in(true).test(subject)
                        ? "the ten-queue grid"
                        : Family.HIGH_SCV.in(true).test(subject) ? "Table 4's grid" : "the main grid";
    }

    private static String inWords(Invocation command) {
        return "Version " + command.version() + " ran " + command.command()
                + command.hashes().entrySet().stream()
                        .map(hash -> "; the SHA-256 of " + hash.getKey() + " begins "
                                + String.format("%.12s", hash.getValue()))
                        .collect(joining())
                + ".";
    }
}
