package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Signals;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;

/** The tables that people see of one {@link Analysis}. Each picks some of the {@link AnalysisColumns} by their keys. */
final class AnalysisTables {
    private final Analysis analysis;
    private final PollingSystem system;
    private final Listing<AnswerRow> columns;

    AnalysisTables(Analysis analysis) {
        this.analysis = analysis;
        this.system = analysis.system();
        this.columns = AnalysisColumns.of(List.of(analysis));
    }

    List<Tabular> all() {
        Occupancy.Questions questions = analysis.questions();
        Optional<Occupancy> occupancy = analysis.occupancy();
        List<Waits> withSpread = analysis.answers().stream()
                .filter(answer -> analysis.spread().stream().anyMatch(answer::has))
                .toList();
        List<Tabular> tables = new ArrayList<>();
        if (questions.hasFillRate()) {
            tables.add(stock());
        }
        if (questions.hasDeadline()) {
            tables.add(late());
        }
        tables.add(means());
        if (Signals.isSignal(system) && occupancy.isPresent()) {
            tables.add(endOfRed());
        }
        if (!withSpread.isEmpty()) {
            tables.add(spread(withSpread));
        }
        analysis.slots().map(SlotWaits::table).ifPresent(tables::add);
        // Beside a stock, a percentile of the length would pass for another.
        if (occupancy.isPresent() && !questions.hasFillRate()) {
            tables.add(server(occupancy.get()));
        }
        if (analysis.explains()) {
            tables.addAll(explanation());
        }
        return tables;
    }

    private Tabular stock() {
        return columns.over(analysis.withOverall(analysis.simulations()))
                .table(
                        "Stock for a fill rate of " + StockTables.target(analysis.questions()),
                        StockTables.LEGEND,
                        "queue",
                        "served_per_visit",
                        "base_stock",
                        "fill_rate",
                        "stock_on_hand");
    }

    private Tabular late() {
        String note = Feature.THEN.isIn(system)
                ? "A queue's figure is per stay, and the overall one from entry to exit."
                : "";
        return columns.over(analysis.withOverall(analysis.simulations()))
                .table("Over the deadline of " + analysis.deadline(), note, "queue", "late");
    }

    private Tabular means() {
        boolean bySaturation = analysis.worst(AnswerRow::degreeOfSaturation).isPresent();
        String note = analysis.simulated()
                .map(result -> noteOnSimulation(result, bySaturation))
                .orElse("");
        return columns.over(analysis.withOverall(analysis.answers()))
                .table(
                        titleOfMeans(bySaturation),
                        note,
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

    private String titleOfMeans(boolean bySaturation) {
        String title =
                analysis.model() + ": " + (bySaturation ? "a signal with " + system.size() + " approaches" : system);
        double cycle = system.meanCycle();
        if (Double.isNaN(cycle)) {
            return title;
        }
        Units.Scale scale = system.units().scaleFor(cycle);
        return title + ", mean cycle time " + scale.units().withTime(Digits.brief(cycle / scale.length()));
    }

    private String noteOnSimulation(SimulationResult result, boolean bySaturation) {
        String note = "Simulated " + Digits.count(result.customers())
                + (result.customers() == 1 ? " customer" : " customers") + "; +/- is the 95% half-width.";
        if (bySaturation && analysis.answers().size() > 1) {
            note += " An error is a formula's, against the simulation.";
        }
        if (Feature.THEN.isIn(system)) {
            note += " The overall time in system is from entry to exit, and all other times are per stay in a queue.";
        }
        return note;
    }

    /** A signal's name for the queue as a visit begins. Only people see these columns. */
    private Tabular endOfRed() {
        return Listing.of(analysis.rows(analysis.simulations()))
                .forPeople("queue", AnswerRow::name)
                .forPeople("queue at end of red", row -> Tabular.interval(row.meanQueueAtVisit()))
                .forPeople("its p95", row -> AnalysisColumns.count(row.queueAtVisitP95()))
                .table(
                        "",
                        "The queue at the end of red is in vehicles. Its back reaches further, since more join it while its front leaves, so a lane needs more room.");
    }

    private Tabular spread(List<Waits> answers) {
        String[] keys = Stream.concat(
                        Stream.of("queue", "method"), analysis.spread().stream().map(Measure::column))
                .toArray(String[]::new);
        return columns.over(analysis.rows(answers))
                .table("Spread of the wait", "", keys)
                .grouped(1);
    }

    private Tabular server(Occupancy seen) {
        return columns.over(analysis.rows(analysis.simulations()))
                .table(
                        (Feature.SERVERS.isIn(system) ? "Each server" : "The server") + ": serving "
                                + share(seen.serving()) + ", switching " + share(seen.switching()) + ", idle "
                                + share(seen.idle()),
                        "A length is the number waiting, over time. On a plain route the time between visits is the cycle time.",
                        "queue",
                        "visit_time",
                        "time_between_visits",
                        "queue_length_p50",
                        "queue_length_p95",
                        "queue_length_p99");
    }

    private List<Tabular> explanation() {
        Listing<AnswerRow> once = columns.over(analysis.rows(analysis.answers().subList(0, 1)));
        return List.of(
                once.table(
                        "Distributions of the times",
                        "",
                        "queue",
                        "arrival_distribution",
                        "arrival_skewness",
                        "arrival_correlation",
                        "service_distribution",
                        "switchover_distribution"),
                once.table(
                        "The paper's formula: mean wait = (K0 + K1 load + K2 load^2) / (1 - load)",
                        "",
                        "queue",
                        "k0",
                        "k1",
                        "k2"));
    }

    private static String share(Estimate share) {
        return Digits.fixed(100 * share.value(), 1) + "%"
                + (share.halfWidth() >= 5e-4
                        ? Tabular.margin(share, halfWidth -> Digits.fixed(100 * halfWidth, 1))
                        : "");
    }
}
