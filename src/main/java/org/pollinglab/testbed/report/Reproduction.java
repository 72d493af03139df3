package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.render.Tabular.Cell;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.paper.Agreement;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.Family;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.truth.Run;

/** The paper's tables and claims, with our figures beside the published ones. */
final class Reproduction {

    /** Mean errors in percent for 2 to 5 queues, from the text of the paper's section 4. */
    private static final Map<Family, List<Double>> PUBLISHED_MEANS = new EnumMap<>(Map.of(
            Family.EXHAUSTIVE, List.of(2.18, 0.93, 0.70, 0.57),
            Family.GATED, List.of(2.70, 2.25, 1.90, 1.63),
            Family.GATED_POISSON, List.of(0.34, 0.17, 0.10, 0.08),
            Family.HIGH_SCV, List.of(3.58, 1.78, 1.07, 0.77)));

    private final Leaderboard board;
    private final List<ErrorTable> tables;
    /** For each of the user's methods, its errors on all systems, and then the paper's whole set of tables. */
    private final List<ErrorTable> summaries = new ArrayList<>();

    private final List<ErrorTable> ofOutside = new ArrayList<>();

    private final Agreement agreement;

    Reproduction(Study study, List<ErrorTable> tables, List<String> outside) {
        Run run = study.run();

        this.board = study.meanWaits();
        this.tables = tables;
        this.agreement = new Agreement(tables);
        for (Leaderboard.Standing standing : board.standings()) {
            if (outside.contains(standing.method().name())) {
                summaries.addAll(PaperTables.summaries(run, standing.answered()));
                ofOutside.addAll(tables.isEmpty() ? List.of() : PaperTables.forMethod(run, standing.answered()));
            }
        }
    }

    List<Tabular> tables() {
        return tables.stream()
                .map(table -> ErrorTables.single(table, Optional.empty(), ErrorTables.Medium.SCREEN))
                .toList();
    }

    /** The same by name, for a document that numbers its tables itself. */
    Map<String, Tabular> printed() {
        Map<String, Tabular> printed = new LinkedHashMap<>();
        tables.forEach(table -> printed.put(
                "paper-" + table.id(), ErrorTables.single(table, Optional.empty(), ErrorTables.Medium.PRINT)));
        return printed;
    }

    /** The errors of the user's methods on all systems, by name. */
    Map<String, Tabular> summaries() {
        return named(summaries);
    }

    /** The paper's tables for the user's methods, by name, with the paper's formula beside them. */
    Map<String, Tabular> ofOutside() {
        return named(ofOutside);
    }

    private Map<String, Tabular> named(List<ErrorTable> own) {
        Map<String, Tabular> named = new LinkedHashMap<>();
        for (ErrorTable table : own) {
            Optional<ErrorTable> ofPapers = tables.stream()
                    .filter(papers -> papers.id().equals(table.id()))
                    .findFirst();
            named.put(nameOf(table), ErrorTables.single(table, ofPapers, ErrorTables.Medium.PRINT));
        }
        return named;
    }

    private static String nameOf(ErrorTable table) {
        return Catalogue.names().contains(table.method()) ? table.id() : table.method() + ":" + table.id();
    }

    Listing<?> listing() {
        return ErrorTables.listing(
                Stream.of(summaries, ofOutside, tables).flatMap(List::stream).toList(), Reproduction::nameOf);
    }

    /** The verdict, in two sentences. */
    String verdict() {
        List<Agreement.Place> differing = agreement.with(Agreement.Verdict.DIFFERS);
        int undecided = agreement.with(Agreement.Verdict.UNDECIDED).size();
        long unexplained = agreement.unexplainedBy(0, Agreement.NOISE).stream()
                .filter(place -> place.verdict() == Agreement.Verdict.DIFFERS)
                .count();
        String others = undecided == 0
                ? " and " + differing.size() + " differ."
                : ", " + differing.size() + " differ, and " + undecided
                        + " are too near the tolerance for this run to tell.";
        return agreement.with(Agreement.Verdict.AGREES).size() + " of the "
                + agreement.published().size() + " published cells agree with ours" + others + " Noise of "
                + Digits.brief(100 * Agreement.NOISE) + "% in the paper's simulations at load 0.99 would explain "
                + (differing.size() - unexplained) + " of those that differ.";
    }

    /** The cells that stay apart under several guesses at the paper's own simulations. */
    Tabular noiseTest() {
        return new Tabular(
                "Published cells that stay unexplained, by the noise and bias of the paper's waits at load 0.99",
                List.of("noise", "no bias", "0.1% low", "0.3% low", "0.5% low"),
                Stream.of(0.0, 0.003, Agreement.NOISE, 0.007)
                        .map(noise -> Stream.concat(
                                        Stream.of(Digits.brief(100 * noise) + "%"),
                                        Stream.of(0.0, -0.001, -0.003, -0.005)
                                                .map(bias -> agreement
                                                        .unexplainedBy(bias, noise)
                                                        .size()))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "Each simulated system's waits at that load are multiplied by 1 + bias + noise × Z, with one standard normal Z per system. A cell is explained if the published figure is within the tolerance plus two standard deviations of the result. So without noise, the count also has undecided cells whose estimate lies beyond the tolerance. Short runs from empty would be biased low. The noise was chosen to fit, so this shows a possible cause and no proof.");
    }

    public Tabular claims() {
        Errors errors = board.errorsOf("interpolation");
        List<List<Cell>> rows = new ArrayList<>();
        PUBLISHED_MEANS.forEach((family, published) -> rows.add(Stream.concat(
                        Stream.of(Cell.of(family)),
                        IntStream.range(0, published.size()).mapToObj(i -> {
                            double mean = 100
                                    * errors.where(family.in(true))
                                            .where(each -> each.factors().queues() == i + 2)
                                            .mean();
                            return ErrorTables.beside(
                                    mean, published.get(i), Math.abs(mean - published.get(i)) > Agreement.IN_MEANS);
                        }))
                .toList()));
        Errors ten = errors.where(Family.TEN_QUEUES.in(true));
        return new Tabular(
                "Mean error (%) of the paper's formula, with the published figure in brackets",
                List.of("cases", "N = 2", "N = 3", "N = 4", "N = 5"),
                rows,
                errors.where(Family.EXHAUSTIVE.in(true)).exactSystems()
                        + " of the 2304 exhaustive systems come out exact (published: 193). With ten queues the mean error is "
                        + Digits.percent(ten.mean()) + " and the worst " + Digits.percent(ten.worst())
                        + " (published: below 0.5% and 5%).");
    }

    /** The cases that have no exact answer, on which an approximation earns its keep. */
    public Tabular renewalCases(MethodSet shown) {
        List<Family> families = List.of(Family.EXHAUSTIVE_RENEWAL, Family.GATED_RENEWAL);
        return new Tabular(
                "Absolute error on Table 1's cases without Poisson arrivals",
                List.of("method", "exhaustive, mean", "exhaustive, worst", "gated, mean", "gated, worst"),
                board.standings().stream()
                        .filter(standing ->
                                standing.isComplete() && shown.predictionSets().contains(standing.method()))
                        .map(standing -> Stream.concat(
                                        Stream.of(standing.method().label()),
                                        families.stream()
                                                .map(family -> standing.scored().where(family.in(true)))
                                                .flatMap(errors -> Stream.of(errors.mean(), errors.worst()))
                                                .map(Tabular::percent))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "");
    }

    List<String> differences() {
        List<Agreement.Place> left = agreement.unexplainedBy(0, Agreement.NOISE);
        return List.of(
                "Load 0.99. " + atHeavyLoad("3a") + " " + atHeavyLoad("8a")
                        + " Noise in a simulation adds to a measured error, and plain averages are very noisy at this load. It also moves Table 5, and parts (b) and (c) of Tables 3 and 8, which average over all loads.",
                "Equal noise. With a noise of " + Digits.brief(100 * Agreement.NOISE) + "% and no bias, "
                        + (left.isEmpty()
                                ? "no cell remains."
                                : "these remain: "
                                        + left.stream().map(Object::toString).collect(joining("; ")) + "."),
                "Plain runs. Real noise is not the same everywhere, but greatest with two queues and bursty arrivals. In a separate study, testbed.ShortRuns, plain averages over 300 million customers from empty gave 0.68 for Table 3(a) at N = 2 and load 0.99, and 2.49 for Table 3(b) at N = 2 and SCV 2. The paper has 0.67 and 2.50. That length was chosen to fit, since the paper does not give its own.",
                undecided(),
                "Bins. The paper's tables stop at 15% or 20%, and so some of their rows sum to less than 100. The tables here have a bin for the rest.",
                "Unexplained: Figures 1 and 2. The errors at the stated parameters differ from those that the text quotes, as the notes under the figures show. We do not know why. Figure 2 needs no simulation, so noise on our side is not the cause there.");
    }

    private String atHeavyLoad(String id) {
        ErrorTable table =
                tables.stream().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
        List<ErrorTable.Cell> cells = table.cells().stream()
                .filter(cell -> cell.column().equals("0.99"))
                .toList();
        return "In Table " + table.label() + " we find "
                + Spelling.list(cells.stream()
                        .map(cell -> Digits.fixed(cell.value(), 2))
                        .toList()) + " where the paper has "
                + Spelling.list(cells.stream()
                        .map(cell -> Digits.fixed(cell.published(), 2))
                        .toList()) + ".";
    }

    private String undecided() {
        List<Agreement.Place> open = agreement.with(Agreement.Verdict.UNDECIDED);
        if (open.isEmpty()) {
            return "Undecided cells. This run is fine enough to leave none.";
        }
        return "Undecided cells. Our interval reaches across the tolerance in "
                + open.stream().map(Object::toString).collect(joining("; ")) + ".";
    }
}
