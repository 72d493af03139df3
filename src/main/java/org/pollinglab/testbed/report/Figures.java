package org.pollinglab.testbed.report;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.LineChart.Style;
import org.pollinglab.render.Look;
import org.pollinglab.render.Page;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.PaperFigures;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.truth.Truth;

/** The paper's Figures 1 and 2. */
record Figures(List<PredictionSet> outside) {
    void addTo(Page page, List<Truth> first) {
        List<Series> waits = new ArrayList<>(List.of(
                new Series(
                        "the paper's formula",
                        look("interpolation"),
                        Style.LINE,
                        curve(load -> approximate(PaperFigures.first(load), 1))),
                new Series(
                        first.get(0).isSimulated() ? "simulated, with 95% intervals" : "computed numerically",
                        look("simulation"),
                        Style.POINTS,
                        first.stream()
                                .map(truth -> new Point(
                                        truth.subject().factors().load(),
                                        truth.figures(Measure.MEAN).get(1).value(),
                                        truth.figures(Measure.MEAN).get(1).halfWidth()))
                                .toList())));
        outside.forEach(method -> waits.add(points(method, "", 3, 1)));
        page.chart(
                "figure-1",
                "Figure 1. Mean wait at the second of three queues, with an arrival SCV of 3",
                new Chart("", 400, () -> LineChart.plot(Chart.axis("load"), Chart.axis("mean wait"), waits)),
                "The worst errors over these loads are "
                        + Spelling.list(IntStream.range(0, 3)
                                .mapToObj(queue -> worstError(first, queue))
                                .toList()) + " for the three queues. The paper quotes 3.10%, -4.47% and 2.90%.");
        List<Series> second = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            int queue = i;
            second.add(new Series(
                    "queue " + (i + 1) + ", exact",
                    look("exact").withSymbol(7 + 2 * i),
                    Style.LINE,
                    curve(load -> exact(PaperFigures.second(load), queue))));
            second.add(new Series(
                    "queue " + (i + 1) + ", the paper's formula",
                    look("interpolation").withSymbol(2 * i),
                    Style.LINE,
                    curve(load -> approximate(PaperFigures.second(load), queue))));
            outside.forEach(method -> second.add(points(method, "queue " + (queue + 1) + ", ", 2, queue)));
        }
        page.chart(
                "figure-2",
                "Figure 2. Two unbalanced queues with short switch-overs and Poisson arrivals",
                new Chart("", 400, () -> LineChart.plot(Chart.axis("load"), Chart.axis("mean wait"), second)),
                "The error is " + error(PaperFigures.second(0.7), 0) + " for queue 1 at load 0.7, and "
                        + error(PaperFigures.second(0.5), 1)
                        + " for queue 2 at load 0.5. The paper quotes -11.2% and 28.8%. " + lead());
    }

    /** An outside method's waits at one queue of the figure with so many. */
    private Series points(PredictionSet method, String prefix, int queues, int queue) {
        Look look = Look.ofMethod(
                method.name(), outside.stream().map(PredictionSet::name).toList());
        return new Series(
                prefix + method.name(),
                queues == 2 && queue == 1 ? look.withSymbol((look.symbol() + 7) % 14) : look,
                Style.JOINED_POINTS,
                PaperFigures.cases().stream()
                        .filter(each -> each.system().size() == queues && !Double.isNaN(method.prediction(each, queue)))
                        .map(each -> new Point(each.factors().load(), method.prediction(each, queue)))
                        .toList());
    }

    private static Look look(String method) {
        return Look.ofMethod(method, List.of());
    }

    private static String worstError(List<Truth> truths, int queue) {
        return Digits.signedPercent(truths.stream()
                .map(truth -> approximate(truth.subject().system(), queue)
                                / truth.figures(Measure.MEAN).get(queue).value()
                        - 1)
                .max(comparingDouble(Math::abs))
                .orElseThrow());
    }

    /** A reading of the paper's parameters that comes near its errors. */
    private static String lead() {
        return "One lead: if the paper's 9/200 is the sum of both switch-overs, and not each of them, the errors are "
                + error(halved(0.7), 0) + " and " + error(halved(0.5), 1)
                + ", but the waits then lie 2% to 5% below those that it quotes. That reading was found among 80 that were tried, so it is no explanation.";
    }

    private static PollingSystem halved(double load) {
        return PaperFigures.second(load)
                .withQueues(queue -> queue.switchover(
                        queue.switchover().withMean(queue.switchover().mean() / 2)));
    }

    private static String error(PollingSystem system, int queue) {
        return Digits.signedPercent(approximate(system, queue) / exact(system, queue) - 1);
    }

    private static List<Point> curve(DoubleUnaryOperator wait) {
        return IntStream.rangeClosed(1, 90)
                .mapToDouble(percent -> percent / 100.0)
                .mapToObj(load -> new Point(load, wait.applyAsDouble(load)))
                .toList();
    }

    private static double approximate(PollingSystem system, int queue) {
        return Approximations.interpolation().meanWaits(system).get(queue);
    }

    private static double exact(PollingSystem system, int queue) {
        return Approximations.exact().meanWaits(system).get(queue);
    }
}
