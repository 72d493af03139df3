package org.pollinglab.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.analysis.ClosedForm;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Units;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Occupancy;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;

/** What several methods say of one model, as tables and as rows for programs. */
public record Analysis(
        String model,
        List<Waits> answers,
        List<Measure> spread,
        boolean explains,
        Optional<Occupancy> occupancy,
        boolean bySlot) {
    private static final List<String> EXPLANATION =
            List.of("arrival_distribution", "service_distribution", "switchover_distribution", "k0", "k1", "k2");

    public static Listing listing(List<Analysis> analyses) {
        Analysis first = analyses.get(0);
        List<String> columns = new ArrayList<>(List.of("model", "queue", "method", "mean_wait", "half_width"));
        first.spread.forEach(measure -> columns.add(measure.column()));
        first.spread.forEach(measure -> columns.add(measure.halfWidthColumn()));
        columns.addAll(List.of("error", "load", "time_in_system", "queue_length", "cycle_time", "overall_mean_wait"));
        columns.addAll(first.explains ? EXPLANATION : List.of());
        boolean loses = analyses.stream().anyMatch(analysis -> analysis.system().losesCustomers());
        boolean watched = analyses.stream().anyMatch(analysis -> analysis.occupancy.isPresent());
        columns.addAll(loses ? List.of(Measure.LOSS.column(), Measure.LOSS.halfWidthColumn()) : List.of());
        columns.addAll(watched ? ServerTables.COLUMNS : List.of());
        int earlier = columns.size();
        columns.add("overall_time_in_system");
        columns.addAll(first.bySlot ? List.of("slot") : List.of());
        var listing = new Listing(columns);
        for (Analysis analysis : analyses) {
            for (int queue = 0; queue < analysis.system().size(); queue++) {
                for (Waits answer : analysis.answers) {
                    List<Object> values = analysis.values(answer, queue);
                    if (loses) {
                        Estimate loss = loss(answer, queue);
                        values.addAll(List.of(loss.value(), Listing.halfWidth(answer, loss)));
                    }
                    if (answer.simulation().isPresent() && analysis.occupancy.isPresent()) {
                        values.addAll(new ServerTables(analysis.system(), analysis.occupancy.get()).values(queue));
                    }
                    values.addAll(Collections.nCopies(earlier - values.size(), Double.NaN));
                    values.add(answer.overallTimeInSystem());
                    values.addAll(first.bySlot ? List.of(Double.NaN) : List.of());
                    listing.add(values.toArray());
                }
            }
            analysis.slots().ifPresent(slots -> analysis.addSlots(listing, slots, columns.size()));
        }
        return listing;
    }

    private void addSlots(Listing listing, SlotWaits slots, int columns) {
        for (int queue = 0; queue < system().size(); queue++) {
            for (int slot = 0; slot < slots.slots(); slot++) {
                Estimate wait = slots.occupancy().slotWait(queue, slot);
                List<Object> values = new ArrayList<>(List.of(
                        model,
                        system().queue(queue).name(),
                        "simulation",
                        wait.value(),
                        Double.isNaN(wait.value()) ? Double.NaN : wait.halfWidth()));
                values.addAll(Collections.nCopies(columns - 1 - values.size(), Double.NaN));
                values.add(slot + 1);
                listing.add(values.toArray());
            }
        }
    }

    /** The waits by slot, if they were asked for and simulated. */
    public Optional<SlotWaits> slots() {
        return occupancy.filter(any -> bySlot).map(seen -> new SlotWaits(system(), seen));
    }

    public String text() {
        return tables().stream().map(Markup::text).collect(joining("\n"));
    }

    private List<Tabular> tables() {
        List<Tabular> tables = new ArrayList<>(List.of(means()));
        List<Waits> spreadAnswers = answers.stream()
                .filter(answer -> spread.stream().anyMatch(answer::has))
                .toList();
        if (!spreadAnswers.isEmpty()) {
            tables.add(spread(spreadAnswers));
        }
        slots().map(SlotWaits::table).ifPresent(tables::add);
        occupancy.ifPresent(seen -> tables.add(new ServerTables(system(), seen).table()));
        if (explains) {
            tables.addAll(List.of(distributions(), constants()));
        }
        return tables;
    }

    public Optional<SimulationResult> simulated() {
        return answers.stream().flatMap(answer -> answer.simulation().stream()).findFirst();
    }

    public PollingSystem system() {
        return answers.get(0).system();
    }

    private Tabular means() {
        Units units = system().units();
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < system().size(); i++) {
            int queue = i;
            addRows(rows, system().queue(queue).name(), List.of(queue), false, answer -> answer.meanWait(queue));
        }
        addRows(rows, "overall", IntStream.range(0, system().size()).boxed().toList(), true, Waits::overallMeanWait);
        return new Tabular(
                        model + ": " + system()
                                + (Double.isNaN(system().meanCycle())
                                        ? ""
                                        : ", mean cycle time " + units.withTime(Digits.brief(system().meanCycle()))),
                        List.of(
                                "queue",
                                "load",
                                "method",
                                units.ofTime("mean wait"),
                                "+/-",
                                "error",
                                units.ofTime("time in system"),
                                "queue length",
                                "loss"),
                        rows,
                        simulated()
                                .map(result -> "Simulated " + Digits.count(result.customers())
                                        + (result.customers() == 1 ? " customer" : " customers") + " on the "
                                        + result.engine() + " engine; +/- is the 95% half-width."
                                        + (Feature.THEN.isIn(system())
                                                ? " The overall time in system is from entry to exit, and all other times are per stay in a queue."
                                                : ""))
                                .orElse(""))
                .withoutEmptyColumns();
    }

    private void addRows(
            List<List<Cell>> rows,
            String name,
            List<Integer> queues,
            boolean isOverall,
            Function<Waits, Estimate> wait) {
        double load = queues.stream().mapToDouble(answers.get(0)::load).sum();
        for (Waits answer : answers) {

            Estimate loss = loss(answer, queues.get(0));
            boolean first = answer.equals(answers.get(0));
            double mean = wait.apply(answer).value();
            double error = error(answer, wait);
            rows.add(Tabular.row(
                    first ? name : "",
                    first ? Digits.significant(load, load > 0.999 && load < 1 ? 6 : 3) : "",
                    answer.method(),
                    Tabular.figure(mean),
                    answer.simulation().isEmpty()
                            ? ""
                            : Digits.significant(wait.apply(answer).halfWidth(), 2),
                    Double.isNaN(error) ? "" : Tabular.signedPercent(error),
                    Tabular.figure(isOverall ? answer.overallTimeInSystem() : answer.timeInSystem(queues.get(0))),
                    Tabular.figure(
                            queues.stream().mapToDouble(answer::queueLength).sum()),
                    queues.size() == 1 && system().queue(queues.get(0)).losesCustomers() && !Double.isNaN(loss.value())
                            ? Digits.significant(100 * loss.value(), 4) + "% +/- "
                                    + Digits.significant(100 * loss.halfWidth(), 2) + "%"
                            : ""));
        }
    }

    private static Estimate loss(Waits answer, int queue) {
        return answer.simulation()
                .map(result -> result.estimate(Measure.LOSS, queue))
                .orElse(new Estimate(answer.system().queue(queue).losesCustomers() ? Double.NaN : 0, 0));
    }

    /** The error against the exact answer, or else the simulated one. It is NaN for that answer itself. */
    private double error(Waits answer, Function<Waits, Estimate> wait) {
        return Stream.concat(
                        answers.stream().filter(Waits::isExact),
                        answers.stream().filter(other -> other.simulation().isPresent()))
                .findFirst()
                .filter(truth -> !truth.equals(answer) && wait.apply(truth).value() > 0)
                .map(truth -> wait.apply(answer).value() / wait.apply(truth).value() - 1)
                .orElse(Double.NaN);
    }

    private Tabular spread(List<Waits> shown) {
        boolean needsNames =
                shown.stream().anyMatch(answer -> answer.simulation().isEmpty());
        List<List<Cell>> rows = new ArrayList<>();
        for (int queue = 0; queue < system().size(); queue++) {
            for (Waits answer : shown) {
                List<Cell> row = new ArrayList<>(Tabular.row(
                        answer.equals(shown.get(0)) ? system().queue(queue).name() : "",
                        needsNames ? answer.method() : ""));
                spreadOf(answer, queue).forEach(figure -> row.add(Cell.of(Tabular.interval(figure))));
                rows.add(row);
            }
        }
        return new Tabular(
                        system().units().ofTime("Spread of the wait"),
                        Stream.concat(
                                        Stream.of("queue", "method"),
                                        spread.stream().map(Measure::inWords))
                                .toList(),
                        rows,
                        "")
                .withoutEmptyColumns();
    }

    private List<Estimate> spreadOf(Waits answer, int queue) {
        return spread.stream()
                .map(measure ->
                        answer.has(measure) ? answer.estimate(measure, queue) : new Estimate(Double.NaN, Double.NaN))
                .toList();
    }

    private Tabular distributions() {
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < system().size(); i++) {
            Queue queue = system().queue(i);
            rows.add(Tabular.row(
                    queue.name(),
                    "between arrivals",
                    queue.hasArrivals() ? queue.arrivals().explanation() : "none"));
            rows.add(Tabular.row("", "service", queue.service().explanation()));
            if (queue.setup().mean() > 0) {
                rows.add(Tabular.row("", "set-up", queue.setup().explanation()));
            } else {
                switchovers(i).forEach(time -> rows.add(Tabular.row("", "switch-over", time)));
            }
        }
        return new Tabular("Distributions", List.of("queue", "time", "distribution"), rows, "");
    }

    private List<String> switchovers(int queue) {
        return system().legs().stream()
                .filter(leg -> leg.queue() == queue)
                .map(leg -> leg.switchover().explanation())
                .distinct()
                .toList();
    }

    private Tabular constants() {
        return new Tabular(
                "The paper's formula: mean wait = (K0 + K1 load + K2 load^2) / (1 - load)",
                List.of("queue", "discipline", "K0", "K1", "K2"),
                IntStream.range(0, system().size())
                        .mapToObj(queue -> Stream.concat(
                                        Stream.of(
                                                system().queue(queue).name(),
                                                system().queue(queue).discipline()),
                                        constantsOf(queue).stream()
                                                .map(constant -> Double.isNaN(constant)
                                                        ? "-"
                                                        : Digits.full(Digits.rounded(constant, 8))))
                                .map(Cell::of)
                                .toList())
                        .toList(),
                "");
    }

    private List<Double> constantsOf(int queue) {
        try {
            ClosedForm form = ClosedForm.of(system(), queue);
            return List.of(form.k0(), form.k1(), form.k2());
        } catch (NotApplicableException uncovered) {
            return Collections.nCopies(3, Double.NaN);
        }
    }

    private List<Object> values(Waits answer, int position) {
        Queue queue = system().queue(position);
        Estimate wait = answer.meanWait(position);
        List<Object> values = new ArrayList<>(
                List.of(model, queue.name(), answer.method(), wait.value(), Listing.halfWidth(answer, wait)));
        spreadOf(answer, position).forEach(figure -> values.add(figure.value()));
        spreadOf(answer, position).forEach(figure -> values.add(Listing.halfWidth(answer, figure)));
        values.addAll(List.of(
                error(answer, other -> other.meanWait(position)),
                answer.load(position),
                answer.timeInSystem(position),
                answer.queueLength(position),
                Double.isNaN(system().meanCycle())
                                && answer.simulation().isPresent()
                                && !Feature.POLLING_TABLE.isIn(system())
                                && system().routing().followsTable()
                                && !Feature.SERVERS.isIn(system())
                        ? occupancy
                                .map(seen -> seen.timeBetweenVisits(position).value())
                                .orElse(Double.NaN)
                        : system().meanCycle(),
                answer.overallMeanWait().value()));
        if (explains) {
            values.addAll(List.of(
                    queue.hasArrivals() ? queue.arrivals().explanation() : "none",
                    queue.service().explanation(),
                    String.join("; ", switchovers(position))));
            values.addAll(constantsOf(position));
        }
        return values;
    }
}
