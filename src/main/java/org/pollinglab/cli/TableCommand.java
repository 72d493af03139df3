package org.pollinglab.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.cli.options.MeasureOption;
import org.pollinglab.cli.options.WhereOption;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.external.Inquiry;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.paper.ErrorTable;
import org.pollinglab.testbed.paper.PaperTables;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.ErrorTables;
import org.pollinglab.testbed.report.PlanParts;
import org.pollinglab.testbed.report.TableRequest;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.ReportDirectory;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;
import org.pollinglab.testbed.truth.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "table",
        description = "Print one of the paper's tables, or one of your own, for any method on a stored run.")
final class TableCommand extends RankingCommand {
    private static final int MOST_EDGES = 20;

    @Parameters(
            index = "0",
            paramLabel = "DIR",
            description = "A finished run, such as results/paper, or a report on one.")
    private Path directory;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NAME",
            description = "The paper's table, such as 2 or 3a. Without a name or --by, the tables are listed.")
    private @Nullable String name;

    @Option(
            names = "--by",
            paramLabel = "KEY",
            description = "A column for each value of this key of the plan, such as load.")
    private @Nullable String key;

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Built-in methods, or those that the run or report keeps. The default is the paper's, or those of a plug-in or program.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--bins",
            split = ",",
            paramLabel = "E",
            description = "Give the shares of the waits between these errors, in percent, as in 1,2,5.")
    private List<Double> bins = new ArrayList<>();

    @Option(names = "--signed", description = "Count a prediction that is too low as negative.")
    private boolean isSigned;

    @Mixin
    private final WhereOption where = new WhereOption();

    @Mixin
    private final MeasureOption measure = new MeasureOption();

    @Override
    public void run() {
        if (name == null && key == null && bins.isEmpty()) {
            list();
            return;
        }
        TableRequest request = request();
        Selection selection = where.selection();
        Run whole = StoredRuns.readWhole(ReportDirectory.runIn(directory));
        Run run = whole.where(selection);
        if (!run.measures().contains(measure.value)) {
            throw new BadInputException(directory + ": the run has no " + measure.value.inWords()
                    + "; its measures are " + Spelling.list(run.measures()));
        }
        Verification.of(run).failure().ifPresent(output::warn);
        List<Truth> truths = request.truthsIn(run);
        Inquiry inquiry = ask(run);
        OutsideMethods outside =
                inquiry.beside(OutsideMethods.readAsFarAsKept(directory, whole.cases()), Provenance.in(directory));
        List<String> names = methods.stream().distinct().toList();
        if (names.isEmpty()) {
            names = inquiry.answers().names().isEmpty()
                    ? List.of(request.usualMethod())
                    : inquiry.answers().names();
        }
        List<Errors> errors =
                names.stream().map(method -> errorsOf(method, outside, truths)).toList();
        boolean hasPapers = errors.stream()
                .anyMatch(each -> List.of(PaperTables.PAPERS, request.usualMethod())
                        .contains(each.method().name()));
        Optional<Errors> ofPapers =
                hasPapers ? Optional.empty() : Optional.of(errorsOf(PaperTables.PAPERS, outside, truths));
        String scope = (selection.isAll() ? "" : "Only the systems with " + selection + " count. ")
                + new PlanParts(run.setup().plan(), truths).pooled();
        print(request.tables(run, errors, ofPapers), scope);
    }

    private TableRequest request() {
        if (key != null && !Case.KEYS.contains(key)) {
            throw Spelling.unknown("key", key, Case.KEYS);
        }
        if (bins.size() > MOST_EDGES) {
            throw new BadInputException("--bins takes at most " + MOST_EDGES + " errors");
        }
        for (int edge = 0; edge < bins.size(); edge++) {
            if (!(bins.get(edge) > (edge == 0 ? 0 : bins.get(edge - 1)))) {
                throw new BadInputException("--bins must rise from above 0, as in 1,2,5");
            }
        }
        return new TableRequest(
                Optional.ofNullable(name).map(TableRequest::definition),
                Optional.ofNullable(key),
                List.copyOf(bins),
                isSigned);
    }

    private Errors errorsOf(String method, OutsideMethods outside, List<Truth> truths) {
        Optional<Catalogue.Entry> builtIn = Catalogue.named(method);

        if (outside.names().stream().anyMatch(method::equalsIgnoreCase)) {
            return new Errors(
                    outside.predictions().stream()
                            .filter(set -> set.name().equalsIgnoreCase(method)
                                    && set.measure().equals(measure.value))
                            .findFirst()
                            .orElseGet(() -> new PredictionSet(method, measure.value)),
                    truths);
        }
        if (builtIn.isEmpty()) {
            throw Spelling.unknown(
                    "method",
                    method,
                    Stream.concat(outside.names().stream(), Catalogue.names().stream())
                            .toList());
        }
        List<Case> cases = truths.stream().map(Truth::subject).toList();
        return new Errors(
                PredictionSet.evaluate(builtIn.get().whenNamed(), measure.value, cases, Parallel.allCores()), truths);
    }

    private void print(List<TableRequest.Group> groups, String scope) {
        List<ErrorTable> tables =
                groups.stream().flatMap(group -> group.tables().stream()).toList();
        output.printTables(
                isForPrint -> {
                    Map<String, Tabular> named = new LinkedHashMap<>();
                    for (TableRequest.Group group : groups) {
                        Tabular table =
                                group.tabular(isForPrint ? ErrorTables.Medium.PRINT : ErrorTables.Medium.SCREEN);
                        String legend = isForPrint ? "" : legend(group);
                        named.put(
                                group.name(),
                                new Tabular(
                                        table.title(),
                                        table.headings(),
                                        table.rows(),
                                        Stream.of(legend, table.note(), scope)
                                                .filter(text -> !text.isBlank())
                                                .map(String::strip)
                                                .collect(joining(" "))));
                    }
                    return named;
                },
                () -> ErrorTables.listing(tables, ErrorTable::id));
    }

    private static String legend(TableRequest.Group group) {
        boolean isPublished = group.tables().stream().anyMatch(ErrorTables::isPublished);
        return "N is the number of queues. "
                + (isPublished ? ErrorTables.LEGEND : "+/- is the 95% half-width from the error of the true waits.");
    }

    private void list() {
        if (!StoredRuns.holdsRun(ReportDirectory.runIn(directory))) {
            throw new BadInputException(directory + ": holds no run, and no report on one");
        }
        Listing<PaperTables.Definition> listing = Listing.of(PaperTables.DEFINITIONS)
                .column("table", "table", PaperTables.Definition::id)
                .column("title", "what it holds", PaperTables.Definition::title);
        List<String> kept = OutsideMethods.namesIn(directory);
        String note = "Give --method for another method" + (kept.isEmpty() ? "" : ", such as " + Spelling.list(kept))
                + ", and --by for a table by one of these keys: " + String.join(", ", Case.KEYS) + ".";
        output.printTables(isForPrint -> Map.of("tables", listing.table("The paper's tables", note)), () -> listing);
    }
}
