package org.pollinglab.testbed.report;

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
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.io.ModelDocument;
import org.pollinglab.io.text.Writing;
import org.pollinglab.model.Measure;
import org.pollinglab.model.Queue;
import org.pollinglab.render.Look;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Resources;
import org.pollinglab.support.Seeds;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.Errors.Miss;
import org.pollinglab.testbed.scoring.Leaderboard;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.scoring.PredictionSet;
import org.pollinglab.testbed.truth.Run;
import org.pollinglab.testbed.truth.Truth;

/** The interactive part of a report. Its data are packed, so no text of a user's stands among the page's scripts. */
final class Explorer {
    /** These keep the page to a few megabytes, and the chart quick. */
    private static final int MOST_FIGURES = 40_000;

    private static final int LONGEST_MODEL = 20_000;
    private static final int DIGITS = 5;

    private Explorer() {}

    /** If the run is too large, this shows a scattered part of it, with the {@code worst} cases and the worst of each method. */
    static DomContent of(Run run, MethodSet scored, List<Case> worst, Function<Case, String> partOf) {
        List<Truth> shown = shown(run, scored, worst);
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
                        .attr("data-packed", packed(data(run, shown, scored, partOf))),
                script(rawHtml(Resources.library("echarts/5.3.1/dist/echarts.common.min.js"))),
                script(rawHtml(Resources.text("explorer.js"))));
    }

    private static List<Truth> shown(Run run, MethodSet scored, List<Case> worst) {
        Stream<Case> worstOfEach = scored.predictionSets().stream()
                .flatMap(set -> new Errors(set, run.truths()).worstCases(1).stream())
                .map(Miss::subject);
        Set<Integer> wanted =
                Stream.concat(worst.stream(), worstOfEach).map(Case::number).collect(toSet());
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
            Run run, List<Truth> truths, MethodSet scored, Function<Case, String> partOf) {
        List<Case> cases = truths.stream().map(Truth::subject).toList();
        Map<String, Object> keys = new LinkedHashMap<>();
        if (cases.stream().map(partOf).distinct().count() > 1) {
            keys.put("grid", cases.stream().map(partOf).toList());
        }
        Stream.concat(Stream.of("load"), CaseTables.varying(cases).stream())
                .forEach(key -> keys.put(
                        key, cases.stream().map(each -> each.value(key)).toList()));
        Map<String, Object> byMeasure = new LinkedHashMap<>();
        for (Measure measure : run.measures()) {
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
                            millionths(truths, set))));
            byMeasure.put(
                    measure.inWords(),
                    Writing.fields(
                            "truths",
                            figures(truths, measure),
                            "counted",
                            counted(truths, scored.board(measure, run.truths())),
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

    /**
     * The errors that a leaderboard counts, with null for the other waits. They are cut off and not rounded, since a figure that is
     * rounded twice may differ in its last digit from that of the tables.
     */
    private static List<@Nullable BigDecimal> millionths(List<Truth> truths, PredictionSet method) {
        List<@Nullable BigDecimal> errors = new ArrayList<>();
        for (Truth truth : truths) {
            var ofCase = new @Nullable BigDecimal[truth.subject().system().size()];
            new Errors(method, List.of(truth))
                    .misses()
                    .filter(miss -> Double.isFinite(100 * miss.error()))
                    .forEach(miss -> ofCase[miss.queue()] = BigDecimal.valueOf(100 * miss.error())
                            .movePointRight(4)
                            .setScale(0, RoundingMode.DOWN));
            errors.addAll(Arrays.asList(ofCase));
        }
        return errors;
    }

    /** For each wait, whether a method must predict it to have a rank. */
    private static List<Boolean> counted(List<Truth> truths, Leaderboard board) {
        List<Boolean> counted = new ArrayList<>();
        for (Truth truth : truths) {
            for (int queue = 0; queue < truth.subject().system().size(); queue++) {
                counted.add(board.counts(truth, queue));
            }
        }
        return counted;
    }

    /** A figure that is not finite is written as text, which the script takes for none. */
    private static double[] figures(List<Truth> truths, Measure measure) {
        return truths.stream()
                .flatMap(truth -> truth.figures(measure).stream())
                .mapToDouble(figure -> Digits.rounded(figure.value(), DIGITS))
                .toArray();
    }

    /** Thousands of models take seconds to write as YAML, so the script does that for the one that is clicked. */
    private static String model(Case subject) {
        String json = Writing.jsonLine(ModelDocument.write(subject.system()));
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
