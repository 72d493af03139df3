package org.pollinglab.testbed.paper;

import java.util.function.Predicate;
import org.pollinglab.testbed.plan.Case;

/** The groups of cases that the paper reports on. */
public enum Family {
    EXHAUSTIVE("exhaustive", "exhaustive service", each -> true),
    EXHAUSTIVE_POISSON("exhaustive", "exhaustive service, Poisson arrivals", Case::hasPoissonArrivals),
    EXHAUSTIVE_RENEWAL("exhaustive", "exhaustive service, other arrivals", each -> !each.hasPoissonArrivals()),
    GATED("gated", "gated service", each -> true),
    GATED_POISSON("gated", "gated service, Poisson arrivals", Case::hasPoissonArrivals),
    GATED_RENEWAL("gated", "gated service, other arrivals", each -> !each.hasPoissonArrivals()),
    HIGH_SCV(
            "exhaustive",
            "exhaustive service, Poisson arrivals, other SCVs high",
            each -> each.hasPoissonArrivals()
                    && each.factors().scvService() > 1
                    && each.factors().scvSwitchover() > 1),
    TEN_QUEUES(
            "exhaustive",
            "exhaustive service, ten queues",
            each -> each.factors().queues() == 10);

    private final String discipline;
    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // The predicates above hold no state.
    private final Predicate<Case> member;

    Family(String discipline, String description, Predicate<Case> member) {
        this.discipline = discipline;
        this.description = description;
        this.member = member;
    }

    /** The family's cases. In the paper's plan, the last two families stand apart from Table 1. */
    public Predicate<Case> in(boolean papersPlan) {
        boolean tableOneOnly = papersPlan && this != HIGH_SCV && this != TEN_QUEUES;
        return each -> each.factors().discipline().equals(discipline)
                && member.test(each)
                && !(tableOneOnly && (HIGH_SCV.member.test(each) || TEN_QUEUES.member.test(each)));
    }

    @Override
    public String toString() {
        return description;
    }
}
