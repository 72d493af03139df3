package org.pollinglab.testbed.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Markup;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Factors;
import org.pollinglab.testbed.stress.Finding;
import org.pollinglab.testbed.stress.Stress;

/** What a search for a method's largest errors found. */
public record StressReport(Stress stress, Stress.Result result) {
    public static final String PAGE = "stress.md";

    public String text() {
        return WordUtils.wrap(scope(), 100, "\n", false) + "\n"
                + tables().map(table -> "\n" + Markup.text(table)).collect(joining());
    }

    public Listing<?> listing() {
        return Listing.of(result.findings())
                .column("file", "", finding -> "worst/" + finding.name() + ".yaml")
                .column("side", "", finding -> finding.side().toString())
                .column("rank", "", Finding::rank)
                .column("method", "", any -> stress.method())
                .column("measure", "", any -> stress.measure().toString())
                .column("queue", "", finding -> finding.miss().queue() + 1)
                .estimate(
                        "error",
                        "error_half_width",
                        "",
                        finding -> new Estimate(
                                finding.miss().error(), finding.miss().halfWidth()))
                .estimate("truth", "half_width", "", finding -> finding.miss().truth())
                .number("prediction", "", finding -> finding.miss().prediction())
                .each(
                        Factors.KEYS,
                        (columns, key) -> columns.column(
                                key,
                                "",
                                finding -> finding.miss()
                                        .subject()
                                        .factors()
                                        .values()
                                        .get(Factors.KEYS.indexOf(key))));
    }

    /** What the finalists' simulations warned of. */
    public List<String> warnings() {
        return result.findings().stream()
                .flatMap(finding -> finding.warnings().stream().map(warning -> finding.name() + ": " + warning))
                .toList();
    }

    /** Writes the models and the report, in the place of those of an earlier search. */
    public void write(OwnFiles files) {
        files.remove(name -> name.matches("worst/(above|below)-.*"));
        result.findings()
                .forEach(finding -> files.write(
                        "worst/" + finding.name() + ".yaml",
                        ModelFiles.yaml(finding.miss().subject().system())));
        files.write("stress.csv", listing().csv());
        files.write(
                PAGE,
                Stream.of(
                                Stream.of("# Largest errors\n", Markup.markdown(scope()) + "\n"),
                                tables().map(Markup::markdown),
                                warnings().stream().map(warning -> "- " + Markup.markdown(warning)))
                        .flatMap(parts -> parts)
                        .collect(joining("\n")));
    }

    private String scope() {
        return "The search judged " + Digits.count(result.tried()) + " systems by short simulations or exact results. "
                + (result.findings().isEmpty()
                        ? "It found no error in the " + stress.measure().inWords() + " of " + stress.method()
                                + " beyond the noise."
                        : "The errors below come from fresh runs. They are the largest that it found, and no bounds.");
    }

    private Stream<Tabular> tables() {
        if (result.findings().isEmpty()) {
            return Stream.empty();
        }
        var findings = new Tabular(
                "Largest errors of " + stress.method() + " in the "
                        + stress.measure().inWords(),
                CaseTables.headings("model"),
                result.findings().stream()
                        .map(finding -> CaseTables.describe(finding.name(), finding.miss()))
                        .toList(),
                "Each is in worst/MODEL.yaml. " + CaseTables.LEGEND);
        return Stream.concat(
                Stream.of(findings),
                result.findings().stream()
                        .filter(finding -> !finding.drivers().isEmpty())
                        .map(StressReport::drivers));
    }

    private static Tabular drivers(Finding finding) {
        return new Tabular(
                "What drives the error of "
                        + Tabular.signedPercent(finding.miss().error()) + " in " + finding.name(),
                List.of("parameter", "in that model", "moved to", "error then"),
                finding.drivers().stream()
                        .map(driver -> Tabular.row(
                                driver.key(),
                                setting(driver.key(), finding.miss().subject()),
                                setting(driver.key(), driver.moved().subject()),
                                Tabular.signedPercent(driver.moved().error())))
                        .toList(),
                "One parameter at a time is moved to the middle of its range, or away from it. The first rows matter most.");
    }

    private static String setting(String key, Case subject) {
        PollingSystem system = subject.system();
        Function<Function<Queue, Object>, String> perQueue = value ->
                system.queues().stream().map(value).map(CaseTables::brief).collect(joining(" "));
        return switch (key) {
            case "scv_arrival" -> perQueue.apply(queue -> queue.arrivals().scv());
            case "arrival_skewness" -> perQueue.apply(queue -> queue.arrivals().skewness());
            case "arrival_correlation" ->
                perQueue.apply(queue -> queue.arrivals().correlation());
            case "scv_service" -> perQueue.apply(queue -> queue.service().scv());
            case "scv_switchover" -> perQueue.apply(queue -> queue.switchover().scv());
            case "switchover_spread" ->
                perQueue.apply(queue -> queue.switchover().mean());
            case "discipline", "chance", "gates" -> perQueue.apply(Queue::discipline);
            case "limit" -> perQueue.apply(queue -> queue.discipline().limit());
            default ->
                Case.KEYS.contains(key)
                        ? CaseTables.brief(subject.value(key))
                        : system.legs().stream()
                                .map(leg -> String.valueOf(leg.queue() + 1))
                                .collect(joining(" "));
        };
    }
}
