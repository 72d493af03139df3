package org.pollinglab.testbed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.NumberAxis;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.Look;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;

/** Draws the figure of docs/guides/beyond-two-moments.md from the committed run. */
public final class BeyondTwoMoments {
    private static final String SKEWNESS = "arrival_skewness";
    private static final String CORRELATION = "arrival_correlation";

    private BeyondTwoMoments() {}

    public static void main(String[] arguments) {
        Run run = StoredRuns.readWhole(Path.of("results/beyond-two-moments"));
        var errors = new Errors(
                PredictionSet.evaluate(Approximations.twoMoment(), Measure.MEAN, run.cases(), 1), run.truths());
        List<LineChart.Series> curves = new ArrayList<>();
        for (double correlation : valuesOf(CORRELATION, run)) {
            Errors ofCurve = errors.where(each -> valueOf(CORRELATION, each) == correlation);
            List<LineChart.Point> points = valuesOf(SKEWNESS, run).stream()
                    .map(skewness -> new LineChart.Point(
                            skewness,
                            100
                                    * ofCurve.where(each -> valueOf(SKEWNESS, each) == skewness)
                                            .bias()))
                    .toList();
            curves.add(new LineChart.Series(
                    "correlation " + Digits.brief(correlation),
                    Look.numbered(curves.size()),
                    LineChart.Style.JOINED_POINTS,
                    points));
        }
        NumberAxis skewness = Chart.axis("skewness of the interarrival times");
        skewness.setAutoRangeIncludesZero(false);
        new Chart(
                        "The closed form's error at an arrival SCV of 3",
                        420,
                        () -> LineChart.plot(skewness, Chart.axis("mean signed error of two-moment (%)"), curves))
                .write(Path.of("docs/images/beyond-two-moments.svg"));
    }

    private static List<Double> valuesOf(String key, Run run) {
        return run.cases().stream()
                .map(each -> valueOf(key, each))
                .distinct()
                .sorted()
                .toList();
    }

    private static double valueOf(String key, Case subject) {
        return ((Number) subject.value(key)).doubleValue();
    }
}
