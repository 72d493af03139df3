package org.pollinglab.testbed.plan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.io.text.Node;
import org.pollinglab.support.Spelling;

/** The distributions that a plan can name. Each is set by its mean and SCV. */
final class Families {
    static final String FIT = "fit";
    static final String ARRIVAL = "arrival_distribution";
    static final String SERVICE = "service_distribution";
    static final String SWITCHOVER = "switchover_distribution";
    static final List<String> KEYS = List.of(ARRIVAL, SERVICE, SWITCHOVER);

    private static final List<String> NAMES = List.of(FIT, "gamma", "lognormal", "weibull", "uniform", "pareto");

    private Families() {}

    static String name(Node node) {
        return node.parse(text -> {
            String name = text.toLowerCase(Locale.ROOT);
            if (!NAMES.contains(name)) {
                throw Spelling.unknown("distribution", text, NAMES);
            }
            return name;
        });
    }

    /** Every family shrinks to a fixed time at SCV 0. */
    static Distribution of(String family, double mean, double scv) {
        return BadInputException.at("the " + family + " distribution", () -> switch (scv == 0 ? FIT : family) {
            case "gamma" -> Distribution.gamma(mean, 1 / scv);
            case "lognormal" -> Distribution.lognormal(mean, scv);
            case "weibull" -> Distribution.weibullWithScv(mean, scv);
            case "uniform" -> Distribution.uniformWithScv(mean, scv);
            case "pareto" -> Distribution.paretoWithScv(mean, scv);
            default -> Distribution.fit(mean, scv);
        });
    }

    /** What describes these times together.  A two-moment fit beside a named family tells nothing. */
    static String describing(Stream<Distribution> times) {
        List<String> names = times.filter(time -> !time.isUnnamedFit())
                .map(Distribution::family)
                .distinct()
                .toList();
        if (names.isEmpty()) {
            return FIT;
        }
        return names.size() == 1 ? names.get(0) : Factors.MIXED;
    }
}
