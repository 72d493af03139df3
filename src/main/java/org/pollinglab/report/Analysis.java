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
import org.pollinglab.planning.Waits;
import org.pollinglab.report.Tabular.Cell;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Occupancy;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.support.Digits;

/** What several methods say of one model, as tables and as rows for programs. */
public record Analysis(
        String model, List<Waits> answers, List<Measure> spread, boolean explains, Optional<Occupancy> occupancy) {
    private static final List<String> EXPLANATION =
            List.of("arrival_distribution", "service_distribution", "switchover_distribution", "k0", "k1", "k2");

    public static Listing listing(List<Analysis> analyses) {
        Analysis first = analyses.get(0);
        List<String> columns = new ArrayList<>(List.of("model", "queue", "method", "mean_wait", "half_width"));
        first.spread.forEach(measure -> columns.add(measure.column()));
        first.spread.forEach(measure -> columns.add(measure.halfWidthColumn()));
        columns.addAll(List.of("error", "load", "time_in_system", "queue_length", "cycle_time", "overall_mean_wait"));
        columns.addAll(first.explains ? EXPLANATION : List.of());
        boolean loses = analyses.stream().anyMatch(analysis -> Feature.BUFFER.isIn(analysis.system()));
        boolean watched = analyses.stream().anyMatch(analysis -> analysis.occupancy.isPresent());
        columns.addAll(loses ? List.of(Measure.LOSS.column(), Measure.LOSS.halfWidthColumn()) : List.of());
        columns.addAll(watched ? ServerTables.COLUMNS : List.of());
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
                    values.addAll(Collections.nCopies(columns.size() - values.size(), Double.NaN));
                    listing.add(values.toArray());
                }
            }
        }
        return listing;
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
        List<List<Cell>> rows = new ArrayList<>();
        for (int i = 0; i < system().size(); i++) {
            int queue = i;
            addRows(rows, system().queue(queue).name(), List.of(queue), answer -> answer.meanWait(queue));
        }
        addRows(rows, "overall", IntStream.range(0, system().size()).boxed().toList(), Waits::overallMeanWait);
        return new Tabular(
                        model + ": " + system()
                                + (Double.isNaN(system().meanCycle())
                                        ? ""
                                        : ", mean cycle time " + Digits.brief(system().meanCycle())),
                        List.of(
                                "queue",
                                "load",
                                "method",
                                "mean wait",
                                "+/-",
                                "error",
                                "time in system",
                                "queue length",
                                "loss"),
                        rows,
                        simulated()
                                .map(result -> "Simulated " + Digits.count(result.customers())
                                        + (result.customers() == 1 ? " customer" : " customers") + " on the "
                                        + result.engine() + " engine; +/- is the 95% half-width.")
                                .orElse(""))
                .withoutEmptyColumns();
    }

    private void addRows(List<List<Cell>> rows, String name, List<Integer> queues, Function<Waits, Estimate> wait) {
        double load = queues.stream()
                .mapToDouble(queue -> system().queue(queue).load())
                .sum();
        for (Waits answer : answers) {
            double rate = queues.stream().mapToDouble(answer::throughput).sum();
            double service = queues.stream()
                            .mapToDouble(queue -> answer.throughput(queue)
                                    * system().queue(queue).service().mean())
                            .sum()
                    / rate;
            Estimate loss = loss(answer, queues.get(0));
            boolean first = answer.equals(answers.get(0));
            double mean = wait.apply(answer).value();
            double error = error(answer, wait);
            rows.add(Tabular.row(
                    first ? name : "",
                    first ? Digits.significant(load, load > 0.999 ? 6 : 3) : "",
                    answer.method(),
                    Tabular.figure(mean),
                    answer.simulation().isEmpty()
                            ? ""
                            : Digits.significant(wait.apply(answer).halfWidth(), 2),
                    Double.isNaN(error) ? "" : Tabular.signedPercent(error),
                    Tabular.figure(mean + service),
                    Tabular.figure(rate * mean),
                    queues.size() == 1 && system().queue(queues.get(0)).hasBuffer() && !Double.isNaN(loss.value())
                            ? Digits.significant(100 * loss.value(), 4) + "% +/- "
                                    + Digits.significant(100 * loss.halfWidth(), 2) + "%"
                            : ""));
        }
    }

    private static Estimate loss(Waits answer, int queue) {
        return answer.simulation()
                .map(result -> result.estimate(Measure.LOSS, queue))
                .orElse(new Estimate(answer.system().queue(queue).hasBuffer() ? Double.NaN : 0, 0));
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
                        "Spread of the wait",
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
                    queue.name(), "between arrivals", queue.arrivals().explanation()));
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
                queue.load(),
                answer.timeInSystem(position),
                answer.queueLength(position),
                Double.isNaN(system().meanCycle())
                                && answer.simulation().isPresent()
                                && !Feature.POLLING_TABLE.isIn(system())
                        ? occupancy
                                .map(seen -> seen.timeBetweenVisits(position).value())
                                .orElse(Double.NaN)
                        : system().meanCycle(),
                answer.overallMeanWait().value()));
        if (explains) {
            values.addAll(List.of(
                    queue.arrivals().explanation(),
                    queue.service().explanation(),
                    String.join("; ", switchovers(position))));
            values.addAll(constantsOf(position));
        }
        return values;
    }
}
