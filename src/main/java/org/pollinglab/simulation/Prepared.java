package org.pollinglab.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pollinglab.model.PolicyLibrary;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Routing;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Policy;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.stability.Recovery;

/**
 * A system with its policy loaded, and the verdict on its stability. Both may take seconds, so they are found once for
 * all runs of it.
 */
final class Prepared {
    /**
     * The systems that were simulated last. Two equal ones may have different code under one policy's name, so they go
     * by identity.
     */
    static final class Recent {
        private static final int KEPT = 8;

        private final Deque<Prepared> systems = new ArrayDeque<>();

        @SuppressWarnings("ReferenceEquality")
        synchronized Prepared of(PollingSystem system) {
            Prepared found = systems.stream()
                    .filter(each -> each.given == system)
                    .findFirst()
                    .orElseGet(() -> new Prepared(system));
            systems.remove(found);
            systems.addFirst(found);
            if (systems.size() > KEPT) {
                systems.removeLast();
            }
            return found;
        }
    }

    private final PollingSystem given;
    private @Nullable PollingSystem loaded;
    private @Nullable Settling settling;

    private Prepared(PollingSystem given) {
        this.given = given;
    }

    /**
     * The name of the built-in policy that the system follows, if any. A user's policy goes before a built-in one of
     * the same name.
     */
    static Optional<String> builtInPolicy(PollingSystem system, Map<String, Supplier<Policy>> known) {
        if (system.routing().rule() instanceof CodedPolicy named
                && named.source() == null
                && !known.containsKey(named.name())
                && PolicyLibrary.installed().has(named.name())) {
            return Optional.of(named.name());
        }
        return Optional.empty();
    }

    synchronized PollingSystem loaded(Map<String, Supplier<Policy>> known, double[] weights) {
        if (loaded == null && given.routing().rule() instanceof CodedPolicy named) {
            Routing routing = given.routing().by(withSource(named, known, weights));
            loaded = PollingSystem.evenIfUnstable(given.queues(), routing, given.units());
        }
        return loaded == null ? given : loaded;
    }

    private CodedPolicy withSource(CodedPolicy named, Map<String, Supplier<Policy>> known, double[] weights) {
        if (builtInPolicy(given, known).isEmpty()) {
            return named.loadedFrom(known);
        }
        Policy builtIn = PolicyLibrary.installed().named(named.name(), given, weights);
        return new CodedPolicy(named.name(), () -> builtIn);
    }

    synchronized Settling settling(PollingSystem simulated, ProgressListener progress) {
        if (settling == null) {
            settling = Recovery.settling(simulated, progress);
        }
        return settling;
    }
}
