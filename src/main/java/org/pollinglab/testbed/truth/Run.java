package org.pollinglab.testbed.truth;

import java.util.List;
import org.pollinglab.model.Measure;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Selection;

/** A finished run: its setup, the truth of every case in the plan's order, and the second opinions on some of them. */
public record Run(Setup setup, List<Truth> all, List<Check> checks) {
    /** The truths of the plan's own cases. */
    public List<Truth> truths() {
        return all.stream().filter(this::isPlanned).toList();
    }

    /** Those of the plan's own cases that this run holds. */
    public List<Case> cases() {
        return truths().stream().map(Truth::subject).toList();
    }

    /** This run with only some of its cases. */
    public Run where(Selection selection) {
        if (selection.isAll()) {
            return this;
        }
        selection.requireSome(cases());
        return new Run(
                setup,
                truths().stream()
                        .filter(truth -> selection.test(truth.subject()))
                        .toList(),
                checks);
    }

    /** Whether the published figures are about just these cases. */
    public boolean isPapersStudy() {
        return setup.plan().isPaper() && !figure().isEmpty();
    }

    public List<Measure> measures() {
        return setup.plan().measures();
    }

    /** The points of the paper's Figure 1. Other plans have none. */
    public List<Truth> figure() {
        return all.stream().filter(truth -> !isPlanned(truth)).toList();
    }

    /** The cases that the cap on customers stopped short of the precision. */
    public List<Case> capped() {
        return all.stream()
                .filter(truth -> !truth.isUnstable())
                .filter(truth ->
                        truth.figures(Measure.MEAN).stream().anyMatch(wait -> !(wait.precision() <= setup.precision())))
                .map(Truth::subject)
                .toList();
    }

    private boolean isPlanned(Truth truth) {
        return setup.isPlanned(truth.subject());
    }
}
