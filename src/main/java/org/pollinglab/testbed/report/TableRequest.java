package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.Layout;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/**
 * A table of errors as a user asks for it: one of the paper's, or one by a key of the plan, for any methods.
 *
 * @param papers the paper's table that gives the cases, and the columns unless a key or bins do
 * @param key one of {@link Case#KEYS}, whose values are the columns. With bins, there is a table for each value.
 * @param bins the edges of the bins in percent, or none for the table's own columns
 * @param isSigned whether a prediction that is too low counts as negative
 */
public record TableRequest(
        Optional<PaperTables.Definition> papers, Optional<String> key, List<Double> bins, boolean isSigned) {
    /** The tables of several methods with one layout. */
    public record Group(List<ErrorTable> tables, Optional<ErrorTable> ofPapers) {
        public Tabular tabular(ErrorTables.Medium medium) {
            if (tables.size() == 1) {
                return ErrorTables.single(tables.get(0), ofPapers, medium);
            }
            return ErrorTables.sideBySide(
                    Stream.concat(tables.stream(), ofPapers.stream()).toList(), medium);
        }

        /** A name for its label in LaTeX. */
        public String name() {
            return tables.stream().map(ErrorTable::method).collect(joining("-")) + "-"
                    + tables.get(0).id();
        }
    }

    /** The paper's table with this number, as in 3a or 3(a). */
    public static PaperTables.Definition definition(String name) {
        String id = name.toLowerCase(Locale.ROOT).replaceAll("^table|[() ]", "");
        return PaperTables.DEFINITIONS.stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("the paper has no table " + Spelling.quote(name) + "; its tables are "
                                + PaperTables.DEFINITIONS.stream()
                                        .map(PaperTables.Definition::id)
                                        .collect(joining(", "))));
    }

    /** The method that the table is about unless the user names others. */
    public String usualMethod() {
        return papers.map(PaperTables.Definition::method).orElse(PaperTables.PAPERS);
    }

    /** The cases of a run that the table is about. */
    public List<Truth> truthsIn(Run run) {
        Predicate<Case> members = papers.map(
                        table -> table.family().in(run.setup().plan().isPaper()))
                .orElse(each -> true);
        List<Truth> truths = run.truths().stream()
                .filter(truth -> members.test(truth.subject()))
                .toList();
        if (truths.isEmpty()) {
            throw new BadInputException("this table is about " + cases() + ", and the run has no such cases");
        }
        return truths;
    }

    /**
     * The tables for some methods' errors on {@link #truthsIn those cases}.
     *
     * @param ofPapers the errors of the paper's formula, to stand beside them
     */
    public List<Group> tables(Run run, List<Errors> methods, Optional<Errors> ofPapers) {
        if (key.isEmpty() || bins.isEmpty()) {
            return List.of(group(methods, ofPapers, errors -> table(run, errors)));
        }
        List<Group> groups = new ArrayList<>();
        Breakdown.groups(key.get(), methods.get(0).cases(), PaperTables.MOST_COLUMNS)
                .forEach((value, members) -> groups.add(group(
                        methods,
                        ofPapers,
                        errors -> layout().table(
                                        key.get() + "=" + value,
                                        cases() + ", " + key.get() + " " + value,
                                        errors.where(members)))));
        return groups;
    }

    private static Group group(
            List<Errors> methods, Optional<Errors> ofPapers, Function<Errors, Optional<ErrorTable>> maker) {
        List<ErrorTable> tables = methods.stream()
                .map(errors -> maker.apply(errors)
                        .orElseThrow(() -> new BadInputException(errors.method().name() + " predicts the "
                                + errors.method().measure().inWords() + " in none of this table's cases")))
                .toList();
        return new Group(tables, ofPapers.flatMap(maker));
    }

    private Optional<ErrorTable> table(Run run, Errors errors) {
        Layout layout = layout();
        if (!layout.isBinned() && layout.columns().apply(errors.cases()).size() > PaperTables.MOST_COLUMNS) {
            throw new BadInputException(
                    "the cases have too many values for a column each; {by} groups those of a number in ranges, and {where} takes a part of the run");
        }
        if (papers.isPresent() && layout.equals(papers.get().layout())) {
            return papers.get().besidePublished(run, errors);
        }
        return layout.table(key.or(() -> papers.map(PaperTables.Definition::id)).orElse("bins"), cases(), errors);
    }

    private Layout layout() {
        if (!bins.isEmpty()) {
            return isSigned ? Layout.signedBins(bins) : Layout.bins(bins);
        }
        Layout layout = key.map(name ->
                        Layout.meansOfGroups(name, cases -> Breakdown.groups(name, cases, PaperTables.MOST_COLUMNS)))
                .orElseGet(() -> papers.orElseThrow().layout());
        if (!isSigned) {
            return layout;
        }
        return layout.isBinned() ? Layout.signedBins(Layout.PAPERS_EDGES) : layout.signed();
    }

    private String cases() {
        return papers.map(table -> table.family().toString()).orElse("all systems");
    }
}
