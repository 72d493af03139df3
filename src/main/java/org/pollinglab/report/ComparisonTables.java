package org.pollinglab.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.pollinglab.planning.Comparison;
import org.pollinglab.planning.Waits;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;

/** Several models' mean waits, and their differences from the first model's. */
public record ComparisonTables(List<String> models, Comparison comparison) {
    public String text() {
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        queues().forEach(queue -> addRows(rows, queue, meanWait(queue)));
        addRows(rows, "overall", Waits::overallMeanWait);
        return Markup.text(new Tabular(
                "Mean waits on the same customers, and their differences from " + models.get(0),
                List.of("queue", "model", comparison.system(0).units().ofTime("mean wait"), "difference", "change"),
                rows,
                "Simulated " + Digits.count(comparison.customers()) + " customers a model, in "
                        + Comparison.REPLICATIONS + " replications; +/- is the 95% half-width."));
    }

    public Listing listing() {
        var listing = new Listing(
                "model",
                "queue",
                "mean_wait",
                "half_width",
                "difference",
                "difference_half_width",
                "overall_mean_wait",
                "overall_difference",
                "overall_difference_half_width");
        for (int model = 0; model < models.size(); model++) {
            double overall = comparison.estimate(model, Waits::overallMeanWait).value();
            Estimate overallDifference = comparison.difference(model, 0, Waits::overallMeanWait);
            for (String queue : queues()) {
                Estimate wait = comparison.estimate(model, meanWait(queue));
                Estimate difference = comparison.difference(model, 0, meanWait(queue));
                listing.add(
                        models.get(model),
                        queue,
                        wait.value(),
                        wait.halfWidth(),
                        difference.value(),
                        difference.halfWidth(),
                        overall,
                        overallDifference.value(),
                        overallDifference.halfWidth());
            }
        }
        return listing;
    }

    private void addRows(List<List<Tabular.Cell>> rows, String name, Function<Waits, Estimate> wait) {
        Estimate first = comparison.estimate(0, wait);
        rows.add(Tabular.row(name, models.get(0), Tabular.interval(first), "", ""));
        for (int model = 1; model < models.size(); model++) {
            Estimate difference = comparison.difference(model, 0, wait);
            rows.add(Tabular.row(
                    "",
                    models.get(model),
                    Tabular.interval(comparison.estimate(model, wait)),
                    Tabular.interval(difference),
                    difference.halfWidth() > 0 && difference.covers(0)
                            ? "within the noise"
                            : Tabular.signedPercent(difference.value() / first.value())));
        }
    }

    private List<String> queues() {
        return comparison.system(0).names().queues();
    }

    private static Function<Waits, Estimate> meanWait(String queue) {
        return waits -> waits.meanWait(waits.system().positionOf(queue));
    }
}
