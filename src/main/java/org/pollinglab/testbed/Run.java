package org.pollinglab.testbed;

import java.util.List;

/** A finished run: its setup, and the truth of every case in the plan's order. */
public record Run(Setup setup, List<Truth> all) {
    /** The truths of the plan's own cases. */
    public List<Truth> truths() {
        return all.stream().filter(this::isPlanned).toList();
    }

    /** The points of the paper's Figure 1. Other plans have none. */
    public List<Truth> figure() {
        return all.stream().filter(truth -> !isPlanned(truth)).toList();
    }

    /** The cases that the cap on customers stopped short of the precision. */
    public List<Case> capped() {
        return all.stream()
                .filter(truth -> truth.waits().stream().anyMatch(wait -> !(wait.precision() <= setup.precision())))
                .map(Truth::of)
                .toList();
    }

    private boolean isPlanned(Truth truth) {
        return truth.of().number() <= setup.plan().cases().size();
    }
}
