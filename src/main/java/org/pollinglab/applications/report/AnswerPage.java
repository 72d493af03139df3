package org.pollinglab.applications.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.Findings;
import org.pollinglab.render.Page;
import org.pollinglab.support.Resources;

/**
 * A command's answer as one page to read and print.
 *
 * @param models by name, as they were read
 */
public record AnswerPage(
        String title, Map<String, PollingSystem> models, List<? extends Findings> findings, List<Chart> charts) {
    /** The warnings follow the answer, and the notes come last. */
    public String html(Collection<String> warnings, Collection<String> notes, String command) {
        var page = new Page(title);
        List<String> names = List.copyOf(models.keySet());
        for (int part = 0; part < findings.size(); part++) {
            page.lead((findings.size() > 1 ? names.get(part) + ": " : "")
                    + String.join(" ", findings.get(part).answer()));
        }
        if (models.values().stream().anyMatch(system -> system.units().time().isEmpty())) {
            page.paragraph("Times are in the file's own unit, which it does not name.");
        }
        warnings.forEach(warning -> page.warning("Warning: " + warning + "."));
        page.section("Results");
        findings.forEach(part -> part.tables().forEach(page::table));
        charts.forEach(page::chart);
        page.section("The model as it was read");
        models.forEach((name, system) -> ModelTables.of(name, system).forEach(page::table));
        return page.section("Assumptions")
                .list(Stream.concat(
                                notes.stream(),
                                Stream.of(
                                        "The model has no calendar, so all its times are times of operation. A wait ends when service starts.",
                                        "A figure with +/- is simulated, and the true one of this model lies that near 19 times in 20.",
                                        "Made by polling-lab " + Resources.programVersion() + " with: " + command))
                        .toList())
                .html();
    }
}
