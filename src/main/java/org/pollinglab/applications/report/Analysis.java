package org.pollinglab.applications.report;

import static org.pollinglab.applications.report.AnswerRow.ALL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Signals;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;

/** What several methods say of one model. */
public record Analysis(
        String model,
        List<Waits> answers,
        List<Measure> spread,
        boolean explains,
        Optional<Occupancy> occupancy,
        boolean bySlot)
        implements Findings {
    /** With so many queues, the worst is hard to find in the table. */
    private static final int MANY_QUEUES = 5;

    public static Listing<?> listing(List<Analysis> analyses) {
        return AnalysisColumns.of(analyses)
                .over(analyses.stream()
                        .flatMap(analysis ->
                                Stream.concat(analysis.rows(analysis.answers).stream(), analysis.slotRows()))
                        .toList())
                .withUnit(row -> row.system().units());
    }

    /** The waits by slot, if they were asked for and simulated. */
    public Optional<SlotWaits> slots() {
        return occupancy.filter(any -> bySlot).map(seen -> new SlotWaits(system(), seen));
    }

    public Optional<SimulationResult> simulated() {
        return answers.stream().flatMap(answer -> answer.simulation().stream()).findFirst();
    }

    public PollingSystem system() {
        return answers.get(0).system();
    }

    /** The exact answer, or else the simulated one. */
    public Optional<Waits> truth() {
        return Stream.concat(
                        answers.stream().filter(Waits::isExact),
                        answers.stream().filter(answer -> answer.simulation().isPresent()))
                .findFirst();
    }

    @Override
    public List<String> lead() {
        List<String> lead = new ArrayList<>();
        occupancy.filter(seen -> seen.questions().hasFillRate()).ifPresent(seen -> lead.add(StockTables.inWords(seen)));
        occupancy
                .filter(seen -> seen.questions().hasDeadline() && seen.isLongEnough())
                .ifPresent(seen -> lead.add(Tabular.percent(seen.late()) + " of those served take longer than "
                        + deadline() + ", from arrival to the end of service."));
        worst(AnswerRow::degreeOfSaturation)
                .ifPresent(row -> lead.add("The worst degree of saturation is "
                        + Digits.fixed(row.degreeOfSaturation().value(), 3) + ", at " + system().queue(row.queue())
                        + "."));
        return lead.isEmpty() && system().size() >= MANY_QUEUES ? worstQueue() : lead;
    }

    @Override
    public List<String> answer() {
        return lead().isEmpty() ? worstQueue() : lead();
    }

    Occupancy.Questions questions() {
        return occupancy.map(Occupancy::questions).orElse(Occupancy.Questions.NONE);
    }

    @Override
    public List<Tabular> tables() {
        Listing<AnswerRow> columns = AnalysisColumns.of(List.of(this));
        List<Tabular> tables = new ArrayList<>();
        Listing<AnswerRow> simulated = columns.over(withOverall(simulations()));
        if (questions().hasFillRate()) {
            tables.add(simulated.table(
                    "Stock for a fill rate of " + StockTables.target(questions()),
                    StockTables.LEGEND,
                    "queue",
                    "campaign",
                    "base_stock",
                    "fill_rate",
                    "stock_on_hand"));
        }
        if (questions().hasDeadline()) {
            tables.add(simulated.table(
                    "Over the deadline of " + deadline(),
                    Feature.THEN.isIn(system())
                            ? "A queue's figure is per stay, and the overall one from entry to exit."
                            : "",
                    "queue",
                    "late"));
        }
        tables.add(means(columns));
        if (Signals.isSignal(system()) && occupancy.isPresent()) {
            tables.add(columns.over(rows(simulations()))
                    .table(
                            "",
                            "The queue at the end of red is in vehicles. Its back reaches further, since more join it while its front leaves, so a lane needs more room.",
                            "queue",
                            "queue at end of red",
                            "its p95"));
        }
        List<Waits> spreadAnswers = answers.stream()
                .filter(answer -> spread.stream().anyMatch(answer::has))
                .toList();
        if (!spreadAnswers.isEmpty()) {
            tables.add(columns.over(rows(spreadAnswers))
                    .table(
                            "Spread of the wait",
                            "",
                            Stream.concat(
                                            Stream.of("queue", "method"),
                                            spread.stream().map(Measure::column))
                                    .toArray(String[]::new))
                    .grouped(1));
        }
        slots().map(SlotWaits::table).ifPresent(tables::add);
        // Beside a stock, a percentile of the length would pass for another.
        occupancy
                .filter(any -> !questions().hasFillRate())
                .ifPresent(seen -> tables.add(server(columns.over(rows(simulations())), seen)));
        if (explains) {
            Listing<AnswerRow> once = columns.over(rows(answers.subList(0, 1)));
            tables.add(once.table(
                    "Distributions of the times",
                    "",
                    "queue",
                    "arrival_distribution",
                    "arrival_skewness",
                    "arrival_correlation",
                    "service_distribution",
                    "switchover_distribution"));
            tables.add(once.table(
                    "The paper's formula: mean wait = (K0 + K1 load + K2 load^2) / (1 - load)",
                    "",
                    "queue",
                    "k0",
                    "k1",
                    "k2"));
        }
        return tables;
    }

    private List<String> worstQueue() {
        return worst(AnswerRow::meanWait).stream()
                .map(row -> "The longest mean wait is at " + system().queue(row.queue()) + ": "
                        + Tabular.time(row.meanWait(), system().units()) + ", by "
                        + row.answer().method() + ".")
                .toList();
    }

    private Optional<AnswerRow> worst(Function<AnswerRow, Estimate> figure) {
        return rows(List.of(truth().orElse(answers.get(0)))).stream()
                .filter(row -> !Double.isNaN(figure.apply(row).value()))
                .max(Comparator.comparingDouble(row -> figure.apply(row).value()));
    }

    private String deadline() {
        Units.Scale scale = system().units().scaleFor(questions().deadline());
        return scale.units().withTime(Digits.brief(questions().deadline() / scale.length()));
    }

    private List<AnswerRow> withOverall(List<Waits> some) {
        return Stream.concat(rows(some).stream(), some.stream().map(answer -> new AnswerRow(this, answer, ALL, ALL)))
                .toList();
    }

    private Tabular means(Listing<AnswerRow> columns) {
        boolean bySaturation = worst(AnswerRow::degreeOfSaturation).isPresent();
        double cycle = system().meanCycle();
        Units.Scale scale = system().units().scaleFor(cycle);
        return columns.over(withOverall(answers))
                .table(
                        model + ": " + (bySaturation ? "a signal with " + system().size() + " approaches" : system())
                                + (Double.isNaN(cycle)
                                        ? ""
                                        : ", mean cycle time "
                                                + scale.units().withTime(Digits.brief(cycle / scale.length()))),
                        simulated()
                                .map(result -> "Simulated " + Digits.count(result.customers())
                                        + (result.customers() == 1 ? " customer" : " customers")
                                        + "; +/- is the 95% half-width."
                                        + (bySaturation && answers.size() > 1
                                                ? " An error is a formula's, against the simulation."
                                                : "")
                                        + (Feature.THEN.isIn(system())
                                                ? " The overall time in system is from entry to exit, and all other times are per stay in a queue."
                                                : ""))
                                .orElse(""),
                        "queue",
                        bySaturation ? "degree_of_saturation" : "load",
                        "method",
                        "mean_wait",
                        "error",
                        "time_in_system",
                        "queue_length",
                        "loss")
                .grouped(2)
                .withoutEmptyColumns();
    }

    private Tabular server(Listing<AnswerRow> columns, Occupancy seen) {
        return columns.table(
                (Feature.SERVERS.isIn(system()) ? "Each server" : "The server") + ": serving " + share(seen.serving())
                        + ", switching " + share(seen.switching()) + ", idle " + share(seen.idle()),
                "A length is the number waiting, over time. On a plain route the time between visits is the cycle time.",
                "queue",
                "visit_time",
                "time_between_visits",
                "queue_length_p50",
                "queue_length_p95",
                "queue_length_p99");
    }

    private List<Waits> simulations() {
        return answers.stream()
                .filter(answer -> answer.simulation().isPresent())
                .toList();
    }

    private List<AnswerRow> rows(List<Waits> some) {
        return IntStream.range(0, system().size())
                .boxed()
                .flatMap(queue -> some.stream().map(answer -> new AnswerRow(this, answer, queue, ALL)))
                .toList();
    }

    private Stream<AnswerRow> slotRows() {
        return slots().stream()
                .flatMap(slots -> rows(simulations()).stream()
                        .flatMap(row -> IntStream.range(0, slots.slots())
                                .mapToObj(slot -> new AnswerRow(this, row.answer(), row.queue(), slot))));
    }

    private static String share(Estimate share) {
        return Digits.fixed(100 * share.value(), 1) + "%"
                + (share.halfWidth() >= 5e-4
                        ? Tabular.margin(share, halfWidth -> Digits.fixed(100 * halfWidth, 1))
                        : "");
    }
}
