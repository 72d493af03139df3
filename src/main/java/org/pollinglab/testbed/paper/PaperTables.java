package org.pollinglab.testbed.paper;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Lazy;
import org.pollinglab.support.Resources;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.truth.Run;

/**
 * The paper's Tables 2 to 8, for any run and any method. {@link #DEFINITIONS} reads as the paper does, and {@link Layout} makes the cells. Only
 * the paper's own plan has published cells to stand beside.
 */
public final class PaperTables {
    /** The name of the paper's closed form among the methods. */
    public static final String PAPERS = "interpolation";

    /** One of the paper's tables: its number, the method and the cases that it is about, and its columns. */
    public record Definition(String id, String method, Family family, Layout layout) {
        public String title() {
            return layout.subject() + ": " + method + ", " + family;
        }

        /** This table for the errors of any method, on those cases of a plan that it is about. */
        public Optional<ErrorTable> table(Plan plan, Errors errors) {
            Errors within = errors.where(family.in(plan.isPaper()));
            // A sample has a value per case, and no table has room for that.
            if (!layout.isBinned() && layout.columns().apply(within.cases()).size() > MOST_COLUMNS) {
                return Optional.empty();
            }
            return layout.table(id, family.toString(), within);
        }

        /** The same with the published cells, if the errors are those that the paper reports. */
        public Optional<ErrorTable> besidePublished(Run run, Errors errors) {
            Optional<ErrorTable> table = table(run.setup().plan(), errors);
            boolean isPublished = run.isPapersStudy()
                    && errors.method().name().equals(method)
                    && errors.method().measure().equals(Measure.MEAN);
            if (!isPublished) {
                return table;
            }
            return table.map(ours -> ours.beside(
                    (queues, column) -> PUBLISHED.get().getOrDefault(id + "," + queues + "," + column, Double.NaN)));
        }
    }

    private static final Layout BINS = Layout.bins(Layout.PAPERS_EDGES);
    private static final Layout BY_LOAD = Layout.means("load", factors -> List.of(factors.load()));
    private static final Layout BY_ARRIVALS = Layout.means("arrival SCV", factors -> List.of(factors.scvArrival()));
    private static final Layout BY_IMBALANCE = Layout.means(
            "imbalance of arrivals / services",
            factors -> List.of(factors.imbalanceArrival(), factors.imbalanceService()));

    public static final List<Definition> DEFINITIONS = List.of(
            new Definition("2", PAPERS, Family.EXHAUSTIVE, BINS),
            new Definition("3a", PAPERS, Family.EXHAUSTIVE, BY_LOAD),
            new Definition("3b", PAPERS, Family.EXHAUSTIVE, BY_ARRIVALS),
            new Definition("3c", PAPERS, Family.EXHAUSTIVE, BY_IMBALANCE),
            new Definition("4", PAPERS, Family.HIGH_SCV, BINS),
            new Definition("5a", "heavy-traffic", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("5b", "large-switchover", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("5c", "light-traffic", Family.EXHAUSTIVE, BY_LOAD),
            new Definition("6a", PAPERS, Family.EXHAUSTIVE_POISSON, BINS),
            new Definition("6b", "pseudo-conservation", Family.EXHAUSTIVE_POISSON, BINS),
            new Definition("7", PAPERS, Family.GATED, BINS),
            new Definition("8a", PAPERS, Family.GATED, BY_LOAD),
            new Definition("8b", PAPERS, Family.GATED, BY_ARRIVALS),
            new Definition("8c", PAPERS, Family.GATED, BY_IMBALANCE));

    /** The most values of a key that get a column each. */
    public static final int MOST_COLUMNS = 13;

    private static final Lazy<Map<String, Double>> PUBLISHED = new Lazy<>(PaperTables::published);

    private PaperTables() {}

    /** The paper's tables that the run has cases for, each for the method that the paper has there. */
    public static List<ErrorTable> of(Run run, Leaderboard board) {
        return DEFINITIONS.stream()
                .flatMap(table -> table.besidePublished(run, board.errorsOf(table.method())).stream())
                .toList();
    }

    /** The tables of the paper's closed form, for another method. */
    public static List<ErrorTable> forMethod(Run run, Errors errors) {
        return DEFINITIONS.stream()
                .filter(table -> table.method().equals(PAPERS))
                .flatMap(table -> table.table(run.setup().plan(), errors).stream())
                .toList();
    }

    /** A method's errors by bin and by load on all systems of a run, whatever their disciplines. In the paper's study they stand by discipline. */
    public static List<ErrorTable> summaries(Run run, Errors errors) {
        Map<String, Predicate<Case>> groups = new LinkedHashMap<>();
        if (run.isPapersStudy()) {
            Stream.of(Family.EXHAUSTIVE, Family.GATED)
                    .forEach(family -> groups.put(family.toString(), family.in(true)));
        } else {
            groups.put("all systems", each -> true);
        }
        List<ErrorTable> tables = new ArrayList<>();
        groups.forEach((group, members) -> {
            Errors within = errors.where(members);
            String id = group.substring(0, group.indexOf(' '));
            BINS.table(id + ":bins", group, within).ifPresent(tables::add);
            byLoadWithTotal(within).table(id + ":load", group, within).ifPresent(tables::add);
        });
        return tables;
    }

    private static Layout byLoadWithTotal(Errors errors) {
        DoubleUnaryOperator groupOf = errors.loadGroups();
        Layout byLoad = Layout.means("load", factors -> List.of(groupOf.applyAsDouble(factors.load())));
        return new Layout(
                byLoad.subject(),
                false,
                cases -> Stream.concat(
                                byLoad.columns().apply(cases).stream(),
                                Stream.of(new Layout.Column("all", each -> true, Math::abs)))
                        .toList());
    }

    /** By "table,queues,column". */
    private static Map<String, Double> published() {
        return Resources.text("testbed/published.csv")
                .lines()
                .skip(1)
                .collect(toMap(
                        line -> line.substring(0, line.lastIndexOf(',')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(',') + 1))));
    }
}
