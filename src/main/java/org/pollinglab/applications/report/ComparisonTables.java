package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.applications.design.Comparison;
import org.pollinglab.model.Measure;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;

/** Several models' mean waits, and their differences from the first model's. */
public record ComparisonTables(List<String> models, Comparison comparison) implements Findings {
    /** One model's figure at one queue, or at all. */
    private record Row(int model, String queue, Function<Waits, Estimate> figure) {}

    @Override
    public List<String> lead() {
        return IntStream.range(1, models.size())
                .mapToObj(model -> "Against " + models.get(0) + ", the mean wait of all customers "
                        + (losesCustomers() ? "who are served " : "") + "in " + models.get(model) + " is "
                        + changeInWords(model) + moreLoss(model) + ".")
                .toList();
    }

    private String changeInWords(int model) {
        Estimate difference = difference(overall(model));
        if (difference.value() == 0) {
            return "the same";
        }
        if (difference.covers(0)) {
            return "the same, within the noise";
        }
        return Tabular.percent(
                        Math.abs(difference.value()) / meanWait(overall(0)).value())
                + (difference.value() < 0 ? " shorter" : " longer");
    }

    /** Names the queues at which a model surely loses a greater share than the first. */
    private String moreLoss(int model) {
        List<String> worse = queues().stream()
                .filter(queue -> {
                    Estimate own = comparison.loss(model, queue);
                    Estimate first = comparison.loss(0, queue);
                    return own.value() - first.value() > Math.hypot(own.halfWidth(), first.halfWidth());
                })
                .toList();
        return worse.isEmpty() ? "" : "; it loses more customers at " + Spelling.list(worse);
    }

    private boolean losesCustomers() {
        return IntStream.range(0, models.size())
                .anyMatch(model -> comparison.system(model).losesCustomers());
    }

    private Estimate loss(Row row) {
        return queues().contains(row.queue()) ? comparison.loss(row.model(), row.queue()) : AnswerRow.NONE;
    }

    @Override
    public List<Tabular> tables() {
        List<Row> rows = new ArrayList<>();
        queues().forEach(queue -> IntStream.range(0, models.size()).forEach(model -> rows.add(at(model, queue))));
        IntStream.range(0, models.size()).forEach(model -> rows.add(overall(model)));
        return List.of(columns(rows)
                .table(
                        "Mean waits on the same customers",
                        "Simulated " + Digits.count(comparison.customers()) + " customers a model, in "
                                + Comparison.REPLICATIONS + " replications; +/- is the 95% half-width.",
                        "queue",
                        "model",
                        "mean_wait",
                        "difference",
                        "change",
                        "lost")
                .grouped(1));
    }

    public Listing<?> listing() {
        return columns(IntStream.range(0, models.size())
                .boxed()
                .flatMap(model -> queues().stream().map(queue -> at(model, queue)))
                .toList());
    }

    private Listing<Row> columns(List<Row> rows) {
        return Listing.of(rows, comparison.system(0).units())
                .column("model", "model", row -> models.get(row.model()))
                .column("queue", "queue", Row::queue)
                .time("mean_wait", "half_width", "mean wait", this::meanWait)
                .time("difference", "difference_half_width", "difference", this::difference)
                .forPeople("change", this::change)
                .onlyIf(losesCustomers(), columns -> columns.measure(Measure.LOSS, "", "", "lost", this::loss))
                .forPrograms(
                        "overall_mean_wait",
                        row -> meanWait(overall(row.model())).value())
                .forPrograms(
                        "overall_difference", "overall_difference_half_width", row -> difference(overall(row.model())));
    }

    private String change(Row row) {
        Estimate difference = difference(row);
        if (row.model() == 0) {
            return "";
        }
        if (difference.halfWidth() > 0 && difference.covers(0)) {
            return "within the noise";
        }
        return Tabular.signedPercent(
                difference.value() / comparison.estimate(0, row.figure()).value());
    }

    private Estimate meanWait(Row row) {
        return comparison.estimate(row.model(), row.figure());
    }

    private Estimate difference(Row row) {
        return comparison.difference(row.model(), 0, row.figure());
    }

    private List<String> queues() {
        return comparison.system(0).names().queues();
    }

    private static Row at(int model, String queue) {
        return new Row(model, queue, waits -> waits.meanWait(waits.system().positionOf(queue)));
    }

    private static Row overall(int model) {
        return new Row(model, "overall", Waits::overallMeanWait);
    }
}
