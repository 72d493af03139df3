package org.pollinglab.applications.optimal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.pollinglab.NotApplicableException;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.PolicyLibrary;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.policy.Names;
import org.pollinglab.policy.Policy;
import org.pollinglab.support.Spelling;

/** The policies that a model can name without a plug-in. They minimise the mean wait with a weight for each queue. */
public final class BuiltInPolicies implements PolicyLibrary {
    public static final String OPTIMAL = "optimal";
    private static final String FITTED = "reward-rate-fitted";
    public static final List<String> NAMES = List.of("reward-rate", FITTED, OPTIMAL);

    private static final Features FOR_RULES =
            Features.PERIODIC.and(Feature.OTHER_ROUTE, Feature.BUFFER, Feature.PATIENCE, Feature.PROFILE, Feature.THEN);

    @Override
    public boolean has(String name) {
        return NAMES.contains(name);
    }

    @Override
    public Supplier<Policy> inTable(Path file, Names names) {
        return DecisionFile.lazily(file, names);
    }

    @Override
    public void require(String name, PollingSystem system, double[] weights) {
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

    @Override
    public Policy named(String name, PollingSystem system, double[] weights) {
        if (name.equals(OPTIMAL)) {
            require(name, system.stable(), weights);
            return Optimum.of(system, weights, (step, states, gap) -> {}).policy();
        }
        require(name, system, weights);
        var rates = new Rates(system, weights);
        return name.equals(FITTED) ? new FittedRewardRate(rates, FittedRewardRate.FITTED) : new RewardRate(rates);
    }
}
