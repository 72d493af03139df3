package org.pollinglab.report.testbed;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.script;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.toSet;

import j2html.tags.DomContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Queue;
import org.pollinglab.report.render.Look;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors.Miss;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.PredictionSet;

/** The interactive part of a report. Its data are packed, so no text of a user's stands among the page's scripts. */
final class Explorer {
    /** These keep the page to a few megabytes, and the chart quick. */
    private static final int MOST_FIGURES = 40_000;

    private static final int LONGEST_MODEL = 20_000;
    private static final int DIGITS = 5;

    private Explorer() {}

    /** If the run is too large, this shows a scattered part of it, with the {@code worst} cases. */
    static DomContent of(Run run, MethodSet scored, List<Case> worst, Function<Case, String> partOf) {
        List<Truth> shown = shown(run, worst);
        String note =
                "Choose what to show, and click a point for its system. On the chart, the arrow keys go through the points from the largest."
                        + (shown.size() < run.truths().size()
                                ? " This is a scattered choice of " + Digits.count(shown.size())
                                        + " systems, with the worst cases."
                                : "");
        return each(
                p(note),
                div(p("The explorer needs JavaScript. Every table on this page reads without it."))
                        .withId("explorer-app")
                        .attr("data-packed", packed(data(shown, run.measures(), scored, partOf))),
                script(rawHtml(Resources.library("echarts/5.3.1/dist/echarts.common.min.js"))),
                script(rawHtml(Resources.text("explorer.js"))));
    }

    private static List<Truth> shown(Run run, List<Case> worst) {
        Set<Integer> wanted = worst.stream().map(Case::number).collect(toSet());
        List<Truth> shown = new ArrayList<>();
        int figures = 0;
        for (Truth truth : run.truths().stream()
                .sorted(comparingLong(each -> wanted.contains(each.subject().number())
                        ? Long.MIN_VALUE
                        : Seeds.derive(each.subject().number())))
                .toList()) {
            figures += truth.subject().system().size() * run.measures().size();
            if (figures <= MOST_FIGURES) {
                shown.add(truth);
            }
        }
        shown.sort(comparingInt(truth -> truth.subject().number()));
        return shown;
    }

    /** Columns, which pack better than rows. Figures run through the queues of each case in turn. */
    private static Map<String, Object> data(
            List<Truth> truths, List<Measure> measures, MethodSet scored, Function<Case, String> partOf) {
        List<Case> cases = truths.stream().map(Truth::subject).toList();
        Map<String, Object> keys = new LinkedHashMap<>();
        if (cases.stream().map(partOf).distinct().count() > 1) {
            keys.put("grid", cases.stream().map(partOf).toList());
        }
        Stream.concat(Stream.of("load"), CaseTables.varying(cases).stream())
                .forEach(key -> keys.put(
                        key, cases.stream().map(each -> each.value(key)).toList()));
        Map<String, Object> byMeasure = new LinkedHashMap<>();
        for (Measure measure : measures) {
            List<Object> methods = new ArrayList<>();
            scored.predictionSets().stream()
                    .filter(set -> set.measure().equals(measure) && !set.abstains())
                    .sorted(comparing(set -> Catalogue.isRival(set.name())))
                    .forEach(set -> methods.add(Writing.fields(
                            "name",
                            set.label(),
                            "colour",
                            Look.ofMethod(
                                            set.name(),
                                            scored.predictionSets().stream()
                                                    .map(PredictionSet::name)
                                                    .toList())
                                    .css(),
                            "shown",
                            scored.isExternal(set) || !Catalogue.isRival(set.name()),
                            "errors",
                            column(
                                    truths,
                                    (truth, queue) -> {
                                        Estimate figure = truth.figures(measure).get(queue);
                                        return 100
                                                * new Miss(
                                                                truth.subject(),
                                                                queue,
                                                                figure,
                                                                set.prediction(truth.subject(), queue))
                                                        .error();
                                    },
                                    3))));
            byMeasure.put(
                    measure.inWords(),
                    Writing.fields(
                            "truths",
                            column(
                                    truths,
                                    (truth, queue) ->
                                            truth.figures(measure).get(queue).value(),
                                    DIGITS),
                            "methods",
                            methods));
        }
        return Writing.fields(
                "labels", cases.stream().map(Case::label).toList(),
                "queues",
                        cases.stream()
                                .map(each -> each.system().queues().stream()
                                        .map(Queue::name)
                                        .toList())
                                .toList(),
                "keys", keys,
                "measures", byMeasure,
                "models", Parallel.map(cases, Parallel.allCores(), Explorer::model));
    }

    /** A figure that is not finite is written as text, which the script takes for none. */
    private static double[] column(List<Truth> truths, ToDoubleBiFunction<Truth, Integer> figure, int digits) {
        return truths.stream()
                .flatMapToDouble(truth -> IntStream.range(
                                0, truth.subject().system().size())
                        .mapToDouble(queue -> rounded(figure.applyAsDouble(truth, queue), digits)))
                .toArray();
    }

    /** Ten times as fast as {@link Digits#rounded}, and as good for a chart. */
    private static double rounded(double value, int digits) {
        double scale = Math.pow(10, digits - Math.ceil(Math.log10(Math.abs(value))));
        return scale >= 1 && scale <= 1e22 ? Math.rint(value * scale) / scale : Digits.rounded(value, digits);
    }

    /** Thousands of models take seconds to write as YAML, so the script does that for the one that is clicked. */
    private static String model(Case subject) {
        String json = Writing.jsonLine(ModelFiles.tree(subject.system()));
        return json.length() <= LONGEST_MODEL ? json : "";
    }

    private static String packed(Object tree) {
        var bytes = new ByteArrayOutputStream();
        try (var zipped = new GZIPOutputStream(bytes)) {
            zipped.write(Writing.jsonLine(tree).getBytes(UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
