package org.pollinglab.testbed.scoring;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.truth.Truth;

/** Waits that are missing from a ranking for one reason, and the cases that they belong to. */
public record Omission(String reason, int waits, List<Case> cases) {
    /** The waits of these cases by their reason. The function gives none for a wait that is not missing. */
    static List<Omission> of(List<Truth> truths, BiFunction<Truth, Integer, Optional<String>> reasonAt) {
        Map<String, List<Case>> byReason = new LinkedHashMap<>();
        for (Truth truth : truths) {
            for (int queue = 0; queue < truth.subject().system().size(); queue++) {
                reasonAt.apply(truth, queue)
                        .ifPresent(reason -> byReason.computeIfAbsent(reason, any -> new ArrayList<>())
                                .add(truth.subject()));
            }
        }
        return byReason.entrySet().stream()
                .map(group -> new Omission(group.getKey(), group.getValue().size(), withoutRepeats(group.getValue())))
                .toList();
    }

    /** As in "in cases 7, 8, 15". */
    public String where() {
        return (cases.size() == 1 ? "in case " : "in cases ")
                + Spelling.list(cases.stream().map(Case::label).toList());
    }

    private static List<Case> withoutRepeats(List<Case> cases) {
        Set<Integer> seen = new HashSet<>();
        return cases.stream().filter(each -> seen.add(each.number())).toList();
    }
}
