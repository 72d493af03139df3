package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.text.Columns;
import org.pollinglab.io.text.Table;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Latex;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Markup;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.ReportFiles;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Setup;
import org.pollinglab.testbed.truth.Truth;

/** Everything that is made from a run's stored waits: tables, the worst cases and one HTML page. */
public final class RunReport {
    public static final String PAGE = "report.html";

    private static final String LEADERBOARD = "leaderboard.csv";
    private static final int MOST_WARNINGS = 20;
    private static final int CASES_ON_TERMINAL = 20;

    private final Run run;
    final MethodSet methods;
    private final OutsideMethods outside;
    private final Selection selection;
    final boolean isPaper;
    final List<BoardTables> boards;
    final Lazy<Reproduction> reproduction;
    final LimitsTable limits;
    final TruthSection truths;
    final PlanParts parts;
    final Optional<OtherRanking> otherRanking;

    /** The run holds the cases of the {@code selection} alone. The paper's tables keep their methods, whichever are {@code shown}. */
    public RunReport(Study study, Selection selection, List<String> shown, Optional<OtherRanking> otherRanking) {
        this.run = study.run();
        this.methods = BadInputException.at("{only}", () -> study.methods().only(shown));
        this.outside = study.outside();
        this.selection = selection;
        this.otherRanking = otherRanking;
        this.truths = new TruthSection(run);
        this.parts = new PlanParts(run.setup().plan(), run.truths());
        this.isPaper = run.isPapersStudy();
        this.boards = run.measures().stream()
                .map(measure -> BoardTables.of(methods, measure, run.truths()))
                .toList();
        List<String> names =
                methods.predictionSets().stream().map(PredictionSet::name).toList();
        this.reproduction = new Lazy<>(() -> new Reproduction(
                study,
                otherRanking.isEmpty() ? study.tables() : List.of(),
                outside.names().stream().filter(names::contains).toList()));
        this.limits = LimitsTable.of(run.setup().plan(), outside).only(names);
    }

    /** The methods on the leaderboard that a directory holds. A file that cannot be read as one has none. */
    public static Set<String> methodsIn(Path directory) {
        Set<String> methods = new HashSet<>();
        try {
            Table.open(
                            directory.resolve(LEADERBOARD),
                            100,
                            Columns.of(List.of("rank", "method"), Map.of()),
                            Decimal.POINT,
                            note -> {})
                    .forEach(row -> methods.add(row.text("method")));
            return methods;
        } catch (BadInputException none) {
            return Set.of();
        }
    }

    public Run run() {
        return run;
    }

    public OutsideMethods outside() {
        return outside;
    }

    public boolean isOfWholeRun() {
        return selection.isAll();
    }

    /** The rankings over all cases, or within each class of system. */
    public Listing<?> leaderboard(boolean byClass) {
        return BoardTables.listing(boards.stream()
                .flatMap(byClass ? BoardTables::rowsByClass : BoardTables::rows)
                .toList());
    }

    /** What the summary ranks: the plan's policies if it has any, and otherwise the methods. */
    public Listing<?> ranking(boolean byClass) {
        return otherRanking.<Listing<?>>map(OtherRanking::listing).orElseGet(() -> leaderboard(byClass));
    }

    /** The remarks for the user alone, with what their methods threw. That may name their files, so no page has it. */
    public List<String> warnings() {
        return Stream.concat(
                        remarks().stream(),
                        methods.predictionSets().stream().flatMap(set -> set.firstException().stream()))
                .toList();
    }

    /** What a reader must know about missing predictions and imprecise truths. */
    List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        truths.verification().failure().ifPresent(remarks::add);
        if (otherRanking.isEmpty()) {
            contested().flatMap(BoardTables::omissions).forEach(remarks::add);
        }
        boards.forEach(tables -> tables.remarks(methods).forEach(remarks::add));

        if (!run.capped().isEmpty()) {
            remarks.add("the cap on customers stopped " + run.capped().size() + " cases short of the precision: "
                    + Spelling.list(run.capped().stream().map(Case::label).toList()));
        }
        Map<String, List<String>> cases = new LinkedHashMap<>();
        // That a policy is unstable is a result, which its ranking shows.
        run.all().stream()
                .filter(truth -> otherRanking.isEmpty() || !truth.isUnstable())
                .forEach(truth -> truth.warnings().stream()
                        .filter(warning -> !warning.startsWith(Truth.TUNED))
                        .forEach(warning -> cases.computeIfAbsent(warning, any -> new ArrayList<>())
                                .add(truth.subject().label())));
        cases.entrySet().stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> remarks.add((warning.getValue().size() == 1 ? "case " : "cases ")
                        + Spelling.list(warning.getValue()) + ": " + warning.getKey()));
        if (cases.size() > MOST_WARNINGS) {
            remarks.add("warnings.csv has " + Digits.count(cases.size() - MOST_WARNINGS) + " more warnings");
        }
        return remarks;
    }

    /** The summary for a terminal. Where there is no method to rank, that is the waits themselves. */
    public String summary(boolean byClass) {
        List<String> pieces = new ArrayList<>(List.of(
                wrap(scope() + truths.outcome().map(outcome -> " " + outcome).orElse(""))));
        otherRanking.ifPresent(ranked -> pieces.add(0, wrap(ranked.verdict())));
        if (!otherTables().isEmpty()) {
            otherTables().forEach(table -> pieces.add(Markup.text(table)));
            return String.join("\n", pieces);
        }
        if (isPaper) {
            pieces.addAll(List.of(
                    wrap(reproduction.get().verdict()),
                    Markup.text(reproduction.get().claims()),
                    Markup.text(reproduction.get().renewalCases(methods))));
        }
        if (contested().count() < boards.size() || run.truths().size() <= CASES_ON_TERMINAL) {
            pieces.add(Markup.text(CaseTables.truths(run, CASES_ON_TERMINAL)));
        }
        rankings(byClass).map(Markup::text).forEach(pieces::add);
        return String.join("\n", pieces);
    }

    /** The rankings, the limits and the worst cases, for a terminal. */
    public String scores(boolean byClass) {
        Stream<Tabular> rest =
                contested().flatMap(tables -> Stream.concat(tables.bins().stream(), tables.worstCases().stream()));
        return wrap(scope())
                + Stream.concat(Stream.concat(rankings(byClass), limits.table().stream()), rest)
                        .map(table -> "\n" + Markup.text(table))
                        .collect(joining());
    }

    /** Writes all files, in the place of those of an earlier report. The page links to the run's own files if it lies beside them. */
    public void write(OwnFiles files, Provenance provenance, boolean isBesideRun) {
        files.remove(ReportFiles::includes);
        var page = new RunPage(this, isBesideRun, provenance.commands());
        writeTables(files, page.furtherTables());
        otherRanking.ifPresent(ranked ->
                files.write(ranked.subject() + ".csv", ranked.listing().csv()));
        files.write(LEADERBOARD, leaderboard(false).csv());
        files.write("classes.csv", leaderboard(true).csv());
        files.write("limits.csv", limits.listing().csv());
        worstSystems().forEach(worst -> files.write(CaseTables.file(worst), ModelFiles.yaml(worst.system())));
        page.write(files);
    }

    /** Every table of the page, for other documents. Those that the manual names come first, and the {@code further} ones are named by their titles. */
    private void writeTables(OwnFiles files, List<Tabular> further) {
        Map<String, Tabular> first = ownTables();
        first.putAll(reproduction.get().ofOutside());
        List<Tabular> others = otherTables();
        for (int place = 0; place < others.size(); place++) {
            first.put(otherRanking.orElseThrow().subject() + "-" + (place + 1), others.get(place));
        }
        Map<String, Tabular> last = new LinkedHashMap<>();
        contested().forEach(each -> {
            last.put("ranking-" + each.board().measure(), ranking(each));
            each.bins().ifPresent(bins -> last.put("bins-" + each.board().measure(), bins));
        });
        if (isAboutMethods()) {
            limits.table().ifPresent(table -> last.put("limits", table));
        }
        further.forEach(table -> last.putIfAbsent(table.title(), table));
        Map<String, Tabular> printed = new LinkedHashMap<>();
        List.of(first, reproduction.get().printed(), last).forEach(printed::putAll);
        files.write("tables.csv", reproduction.get().listing().csv());
        files.write(
                "tables.md",
                "# Tables\n\n" + (isPaper ? ErrorTables.LEGEND + "\n\n" : "")
                        + Stream.of(first.values(), reproduction.get().tables(), last.values())
                                .flatMap(Collection::stream)
                                .map(Markup::markdown)
                                .collect(joining("\n")));
        files.write("tables.tex", Latex.of(printed));
    }

    /** A ranking over all cases, which says what it pools. */
    Tabular ranking(BoardTables tables) {
        Tabular ranking = tables.ranking();
        return new Tabular(
                ranking.title(), ranking.headings(), ranking.rows(), (parts.pooled() + " " + ranking.note()).strip());
    }

    /** The tables of the outside methods, by name. */
    Map<String, Tabular> ownTables() {
        Map<String, Tabular> tables = reproduction.get().summaries();
        limits.only(outside.names()).table().ifPresent(table -> tables.put("own-limits", table));
        return tables;
    }

    List<Tabular> otherTables() {
        return otherRanking.map(OtherRanking::tables).orElse(List.of());
    }

    /** A run of policies is about those, unless the user has brought a method to it. */
    boolean isAboutMethods() {
        return otherRanking.isEmpty() || !outside.names().isEmpty();
    }

    Stream<BoardTables> contested() {
        return boards.stream()
                .filter(tables -> isAboutMethods() && tables.board().waits() > 0);
    }

    private Stream<Tabular> rankings(boolean byClass) {
        return contested()
                .flatMap(tables -> byClass || tables.hasPartialMethod()
                        ? Stream.of(ranking(tables), tables.classes())
                        : Stream.of(ranking(tables)));
    }

    List<Case> worstSystems() {
        return contested().flatMap(BoardTables::worstSystems).distinct().toList();
    }

    String scope() {

        Setup setup = run.setup();
        return Digits.count(run.truths().size())
                + (otherRanking.isPresent() ? " pairs of a system and a policy" : " systems")
                + (selection.isAll() ? "" : " with " + selection) + ": "
                + truths.sources()
                + (run.measures().stream().anyMatch(Measure::isSpread)
                        ? " for the mean and " + Digits.brief(100 * setup.percentilePrecision()) + "% for the spread"
                        : "")
                + (run.capped().isEmpty() ? "." : ", which " + run.capped().size() + " did not reach.")
                + setup.plan().omission().map(omission -> " " + omission + ".").orElse("")
                + (contested().findAny().isEmpty() && isAboutMethods() ? " No formula covers them." : "");
    }

    private static String wrap(String text) {
        return WordUtils.wrap(text, 100, "\n", false) + "\n";
    }
}
