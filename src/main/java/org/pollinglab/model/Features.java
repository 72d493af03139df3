package org.pollinglab.model;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import org.pollinglab.NotApplicableException;
import org.pollinglab.support.Internal;

/** The features that an engine, a control or a formula supports. */
@Internal
public final class Features {
    private final EnumSet<Feature> supported;
    private final List<Feature> unsupported;

    private Features(EnumSet<Feature> supported) {
        this.supported = supported;
        this.unsupported = List.copyOf(EnumSet.complementOf(supported));
    }

    /** These features and no others. */
    public static Features only(Feature first, Feature... more) {
        return new Features(EnumSet.of(first, more));
    }

    /** These features too. */
    public Features and(Feature first, Feature... more) {
        EnumSet<Feature> all = EnumSet.of(first, more);
        all.addAll(supported);
        return new Features(all);
    }

    /** Whether the system has no other feature. */
    public boolean cover(PollingSystem system) {
        return unsupported.stream().noneMatch(feature -> feature.isIn(system));
    }

    /** Refuses a system that has another feature, and says where it has it. */
    public void require(PollingSystem system) {
        for (Feature feature : unsupported) {
            feature.useIn(system).ifPresent(use -> {
                throw new NotApplicableException("it needs " + feature.alternative(disciplines()) + ", and " + use);
            });
        }
    }

    private List<String> disciplines() {
        return Discipline.features()
                .filter(supported::contains)
                .map(feature -> feature.name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
