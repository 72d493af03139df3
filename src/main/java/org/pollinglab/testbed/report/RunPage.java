package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import j2html.TagCreator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Page;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.Truth;

/** A run's report as one HTML page, with a method for each of its sections. */
final class RunPage {
    private static final int MOST_LISTED_CASES = 20;
    private static final int MOST_PARTS = 8;
    private static final String PAPER =
            "M.A.A. Boon, E.M.M. Winands, I.J.B.F. Adan and A.C.C. van Wijk, “Closed-form waiting time approximations for polling systems”, Performance Evaluation 68 (2011)";

    private final RunReport report;
    private final Run run;
    private final Page page;

    /** Whether the page lies in the run's directory. From elsewhere, a link to the run would name directories. */
    private final boolean isBesideRun;

    private final List<Tabular> furtherTables = new ArrayList<>();

    RunPage(RunReport report, boolean isBesideRun, List<Invocation> commands) {
        this.report = report;
        this.run = report.run();
        this.isBesideRun = isBesideRun;
        this.page = new Page(title(report));
        addIntroduction();
        addOwnMethods();
        if (report.isPaper) {
            addPaper();
        }
        if (!report.remarks().isEmpty()) {
            page.list(report.remarks());
        }
        report.otherRanking.ifPresent(this::addOtherRanking);
        if (report.contested().findAny().isPresent()) {
            addLeaderboards();
        }
        report.truths.addTo(page, this::show);
        addWaits();
        if (report.isAboutMethods()) {
            page.section("Explorer").add(Explorer.of(run, report.methods, report.worstSystems(), report.parts::of));
            report.limits
                    .table()
                    .ifPresent(table -> page.section("Known limits")
                            .from("limits.csv", "tables.tex")
                            .cards(table));
        }
        if (!report.worstSystems().isEmpty()) {
            addWorstCases();
            addBreakdown();
        }
        addMethod(commands);
    }

    /** The tables on the page that have no name of their own among the report's files. */
    List<Tabular> furtherTables() {
        return List.copyOf(furtherTables);
    }

    void write(OwnFiles files) {
        page.writeFigures(files);
        files.write(RunReport.PAGE, page.html());
    }

    private static String title(RunReport report) {
        if (report.isPaper) {
            return "Waiting times in polling systems, recomputed";
        }
        return StringUtils.capitalize(
                        report.otherRanking.map(OtherRanking::subject).orElse("approximations"))
                + " on a test bed of polling systems";
    }

    private void addIntroduction() {
        report.truths
                .verification()
                .failure()
                .ifPresent(failure -> page.warning(StringUtils.capitalize(failure) + "."));
        report.otherRanking.ifPresent(ranked -> page.lead(ranked.verdict()).paragraph(ranked.criterion()));
        if (report.isPaper) {
            page.paragraph("This report recomputes Tables 2–8 of " + PAPER
                            + ", which it calls the paper. No published figure enters any computed one.")
                    .lead(report.reproduction.get().verdict());
        } else if (report.isAboutMethods()) {
            page.paragraph("This report judges approximations as Tables 2–8 of " + PAPER
                    + " do, but on other systems. It calls that article the paper.");
        }
        page.paragraph(report.scope());
        report.parts.samples().forEach(page::paragraph);
        List<String> terms = new ArrayList<>(List.of(
                "The SCV of a time is its variance over its squared mean.",
                "The imbalance of arrivals is the highest arrival rate of a system's queues over the lowest. The imbalance of services is the same ratio of their mean service times.",
                "The switch-over ratio is a queue's mean switch-over time over its mean service time."));
        if (report.isAboutMethods()) {
            terms.add(
                    0,
                    "N is the number of queues. An error is the difference between a prediction and the true wait at one queue, as a share of the true wait.");
            report.methods.predictionSets().stream()
                    .map(PredictionSet::name)
                    .distinct()
                    .flatMap(name -> Catalogue.named(name).stream())
                    .forEach(entry ->
                            terms.add("The method " + entry.method().name() + " is " + entry.description() + "."));
        }
        page.list(terms);
    }

    private void addOwnMethods() {
        Collection<Tabular> own = report.ownTables().values();
        if (own.isEmpty()) {
            return;
        }
        page.section("Your methods").from("tables.csv", "tables.tex");
        own.forEach(page::table);
        Collection<Tabular> asInPaper = report.reproduction.get().ofOutside().values();
        if (!asInPaper.isEmpty()) {
            page.folded("The paper's tables for your methods", () -> asInPaper.forEach(page::table));
        }
        if (report.isPaper) {
            page.section("The paper's study");
        }
    }

    private void addPaper() {
        Reproduction paper = report.reproduction.get();
        show(paper.claims());
        page.section("The paper's tables").paragraph(ErrorTables.LEGEND).from("tables.csv", "tables.tex");
        paper.tables().forEach(page::table);
        Set<String> shown = report.methods.predictionSets().stream()
                .map(PredictionSet::name)
                .collect(toSet());
        new Figures(report.outside().figures().stream()
                        .filter(set -> shown.contains(set.name()))
                        .toList())
                .addTo(page.section("The paper's figures"), run.figure());
        page.section("Where we differ").list(paper.differences());
        show(paper.noiseTest());
    }

    private void addOtherRanking(OtherRanking ranked) {
        page.section(StringUtils.capitalize(ranked.subject())).from(ranked.subject() + ".csv", "tables.tex");
        ranked.tables().forEach(page::table);
        ranked.addDetails(page, this::show);
    }

    private void addLeaderboards() {
        page.section("Leaderboard");
        byPart(truths -> report.contested()
                .map(tables -> BoardTables.of(report.methods, tables.board().measure(), truths)
                        .ranking())
                .toList());
        report.contested().forEach(this::addLeaderboard);
    }

    private void addLeaderboard(BoardTables tables) {
        Leaderboard board = tables.board();
        List<String> outside = report.outside().names();
        page.from("leaderboard.csv", "tables.tex").table(report.ranking(tables));
        if (tables.byClass().size() > 1) {
            show(tables.classes(), "classes.csv");
        }
        if (report.isPaper && board.measure().equals(Measure.MEAN)) {
            show(report.reproduction.get().renewalCases(report.methods));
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

    private void addWaits() {
        page.section("Waits");
        List<String> files = new ArrayList<>(List.of("waits.csv", "systems.csv", "run.json"));
        if (!run.checks().isEmpty()) {
            files.add("checks.csv");
        }
        if (isBesideRun) {
            page.links("The true waits, their systems and the plan:", files);
        } else {
            page.paragraph("The true waits, their systems and the plan are in these files of the run: "
                    + Spelling.list(files) + ".");
        }
        if (run.truths().size() <= MOST_LISTED_CASES) {
            show(CaseTables.truths(run, MOST_LISTED_CASES));
        }
    }

    private void addWorstCases() {
        page.section("Worst cases")
                .paragraph(
                        "Each case links to its model. The command under a table gives the waits of its first case, in the directory of this report. The command polling stress finds worse cases.");
        for (BoardTables tables : report.boards) {
            for (Leaderboard.Standing standing : tables.featured().toList()) {
                show(tables.worstCases(standing));
                page.add(TagCreator.pre(TagCreator.code(commandFor(standing))));
            }
        }
    }

    /** A method of the user's needs its plug-in or program, which a page does not name, so the command then gives the true waits alone. */
    private String commandFor(Leaderboard.Standing standing) {
        Case worst = standing.answered().worstCases(1).get(0).subject();
        Measure measure = standing.method().measure();
        Truth truth = run.truths().stream()
                .filter(each -> each.subject().number() == worst.number())
                .findFirst()
                .orElseThrow();
        String method = report.methods.isExternal(standing.method())
                ? ""
                : standing.method().name() + ",";
        String spread = measure.isSpread()
                ? " --percentiles " + Digits.full(measure.kind() == Measure.Kind.PERCENTILE ? measure.percent() : 95)
                : "";
        return "polling analyze " + CaseTables.file(worst) + " --method " + method
                + (truth.isSimulated() ? Source.SIMULATION : truth.source()) + spread;
    }

    private void addBreakdown() {
        page.section("Breakdown");
        if (!report.parts.pooled().isEmpty()) {
            page.paragraph(report.parts.pooled());
        }
        byPart(truths -> report.boards.stream()
                .flatMap(tables -> Breakdown.of(
                        report.methods.board(tables.board().measure(), truths),
                        truths.stream().map(Truth::subject).toList())
                        .stream())
                .toList());
        report.boards.forEach(
                tables -> Breakdown.of(tables.board(), run.cases()).forEach(this::show));
    }

    private void addMethod(List<Invocation> commands) {
        page.section("Method")
                .paragraph("Each case's seed comes from the run's seed and the case's parameters."
                        + (report.isAboutMethods()
                                ? " The method refined is exact by construction for Poisson arrivals at exhaustive and gated queues. Its constants were fitted on other systems, but its form was chosen with the project's own test beds in view, the paper's among them."
                                : ""))
                .paragraph("Simulated by polling-lab "
                        + String.join(" and ", run.setup().programVersions()) + " with seed "
                        + run.setup().seed() + " and the " + run.setup().engine() + " engine."
                        + (report.isAboutMethods() ? " The explorer draws with Apache ECharts." : ""))
                .list(commands.stream().map(RunPage::inWords).toList());
    }

    /** Offers the tables of each grid or sample alone, if there are several. */
    private void byPart(Function<List<Truth>, List<Tabular>> tablesOf) {
        Map<String, List<Truth>> parts = report.parts.byName();
        if (parts.size() < 2) {
            return;
        }
        parts.entrySet().stream()
                .limit(MOST_PARTS)
                .forEach(part -> page.folded(
                        "Only " + part.getKey(),
                        () -> tablesOf.apply(part.getValue())
                                .forEach(table -> show(new Tabular(
                                        table.title() + ", on " + part.getKey(),
                                        table.headings(),
                                        table.rows(),
                                        table.note())))));
    }

    private void show(Tabular table) {
        show(table, "tables.md");
    }

    /** Shows a table, with links to a file of its figures and to the LaTeX, in which it thereby gets a place. */
    private void show(Tabular table, String file) {
        furtherTables.add(table);
        page.from(file, "tables.tex").table(table);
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
