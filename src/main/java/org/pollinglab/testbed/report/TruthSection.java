package org.pollinglab.testbed.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.Look;
import org.pollinglab.render.Page;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;
import org.pollinglab.testbed.truth.Check;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Source;
import org.pollinglab.testbed.truth.Truth;
import org.pollinglab.testbed.truth.Verification;
import org.pollinglab.testbed.truth.Verification.Pair;

/** The section of a report that says where its true waits come from, and how they stand beside the two other methods. */
record TruthSection(Run run, Verification verification) {
    TruthSection(Run run) {
        this(run, Verification.of(run));
    }

    /** How many systems have their waits from each source, as a clause. */
    String sources() {
        long simulated = run.truths().stream().filter(Truth::isSimulated).count();
        long computed = run.truths().stream()
                .filter(truth -> truth.source() == Source.NUMERICAL)
                .count();
        String precision = Digits.brief(100 * run.setup().precision()) + "%";
        String exact = Digits.count(run.truths().size() - simulated - computed) + " solved exactly, ";
        String byNumbers = Digits.count(computed) + " computed numerically to within " + precision;
        String bySimulation = Digits.count(simulated) + " simulated to a 95% half-width of " + precision;
        if (computed == 0) {
            return exact + "and " + bySimulation;
        }
        return simulated == 0 ? exact + "and " + byNumbers : exact + byNumbers + ", and " + bySimulation;
    }

    /** The outcome of the checks in a sentence, if there are any. */
    Optional<String> outcome() {
        if (verification.pairs().isEmpty()) {
            return Optional.empty();
        }
        int apart = verification.disagreements().size();
        long cases = cases(verification.pairs());
        return Optional.of("Independent methods checked " + (cases == 1 ? "1 case" : cases + " cases") + ", and "
                + (apart == 0 ? "none of their " : apart + " of their ")
                + verification.pairs().size() + " waits " + (apart > 1 ? "differ" : "differs")
                + " by more than noise.");
    }

    void addTo(Page page, Consumer<Tabular> show) {
        page.section("How we know the true waits")
                .paragraph(
                        "Of the " + Digits.count(run.truths().size()) + " cases, there are " + sources()
                                + ". The exact waits need Poisson arrivals. A simulation has a warm-up, and control variates where those are valid. The control variates use no approximation, so the simulation favours none.");
        if (outcome().isEmpty()) {
            page.paragraph(
                    "No case of this run has a second opinion. An exact wait needs none. The two other methods cover only cycles of exhaustive and gated queues. The reference engine also needs renewal arrivals, and both leave out a case that would take them long.");
            return;
        }
        page.paragraph(
                "A fixed sample of the cases is also given to two methods that share no code with that simulator. The reference engine is a textbook model in SSJ with plain batch means, and the numerical method solves equations and draws no random numbers. "
                        + outcome().get());
        show.accept(counts());
        page.chart(
                "checks",
                "The second opinions beside the run's true waits",
                chart(),
                "The unit is the 95% half-width of the difference, so about 95% of the points should lie in the grey band.");
    }

    private Tabular counts() {
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        for (Check.By method : Check.By.values()) {
            List<Pair> pairs = verification.by(method);
            if (!pairs.isEmpty()) {
                long within = pairs.stream()
                        .filter(pair -> Math.abs(pair.inHalfWidths()) <= 1)
                        .count();
                rows.add(Tabular.row(
                        method,
                        cases(pairs),
                        pairs.size(),
                        within,
                        Tabular.percent(pairs.stream()
                                .mapToDouble(pair -> Math.abs(pair.difference()))
                                .average()
                                .orElseThrow()),
                        verification.disagreements().stream()
                                .filter(pairs::contains)
                                .count()));
            }
        }
        return new Tabular(
                "Second opinions",
                List.of("method", "cases", "waits", "within the 95% interval", "mean difference", "beyond noise"),
                rows,
                "A difference is beyond noise if a right run would show one as large, among so many checks, less than once in 10,000 times. The reference engine gets only a short run, and so has wide intervals and leaves out heavy traffic.");
    }

    private Chart chart() {
        List<Series> series = new ArrayList<>();
        for (Check.By method : Check.By.values()) {
            List<Point> points = verification.by(method).stream()
                    .map(pair -> new Point(pair.own().value(), pair.inHalfWidths()))
                    .toList();
            if (!points.isEmpty()) {
                series.add(new Series(method.toString(), Look.numbered(series.size()), LineChart.Style.POINTS, points));
            }
        }
        double reach = Math.max(
                2,
                1.1
                        * verification.pairs().stream()
                                .mapToDouble(pair -> Math.abs(pair.inHalfWidths()))
                                .max()
                                .orElseThrow());
        DoubleSummaryStatistics waits = verification.pairs().stream()
                .mapToDouble(pair -> pair.own().value())
                .summaryStatistics();
        return new Chart("", 340, () -> {
            XYPlot plot =
                    LineChart.plot(Chart.logAxis("true mean wait"), Chart.axis("difference (half-widths)"), series);
            plot.getDomainAxis().setRange(waits.getMin() / 2, waits.getMax() * 2);
            plot.getRangeAxis().setRange(-reach, reach);
            var band = new IntervalMarker(-1, 1, Chart.GRID);
            band.setAlpha(0.6f);
            plot.addRangeMarker(band, Layer.BACKGROUND);
            return plot;
        });
    }

    private static long cases(List<Pair> pairs) {
        return pairs.stream()
                .map(pair -> pair.check().subject().number())
                .distinct()
                .count();
    }
}
