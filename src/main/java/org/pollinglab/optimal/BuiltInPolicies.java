package org.pollinglab.optimal;

import java.util.List;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.Policy;
import org.pollinglab.support.Spelling;

/** The policies that a model can name without a plug-in. They minimise the mean wait with a weight for each queue. */
public final class BuiltInPolicies {
    public static final String OPTIMAL = "optimal";
    private static final String FITTED = "reward-rate-fitted";
    public static final List<String> NAMES = List.of("reward-rate", FITTED, OPTIMAL);

    private static final Features FOR_RULES =
            Features.PERIODIC.and(Feature.OTHER_ROUTE, Feature.BUFFER, Feature.PATIENCE, Feature.PROFILE, Feature.THEN);

    private BuiltInPolicies() {}

    /** Refuses what {@link #named} would, without any long work. */
    public static void require(String name, PollingSystem system, double[] weights) {
        try {
            if (name.equals(OPTIMAL)) {
                Optimum.require(system, weights);
            } else {
                FOR_RULES.require(system);
            }
        } catch (NotApplicableException uncovered) {
            throw new NotApplicableException(
                    "the policy " + Spelling.quote(name) + " does not apply: " + uncovered.getMessage());
        }
    }

    /** One of the {@link #NAMES} for a system. It keeps no state, so all servers may share it. */
    public static Policy named(String name, PollingSystem system, double[] weights) {
        require(name, name.equals(OPTIMAL) ? system.stable() : system, weights);
        return name.equals(OPTIMAL)
                ? Optimum.of(system, weights, (step, states, gap) -> {}).policy()
                : name.equals(FITTED)
                        ? new FittedRewardRate(new Rates(system, weights), FittedRewardRate.FITTED)
                        : new RewardRate(new Rates(system, weights));
    }
}
