package org.pollinglab.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.planning.Method;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Spelling;

/** The methods that a command line picks. */
final class Methods {
    static final String NAMES =
            "interpolation, refined, exact, simulation, heavy-traffic, large-switchover, light-traffic, pseudo-conservation";

    private Methods() {}

    /** The named methods, or by default the two formulas and {@code truth}. */
    static List<Method> pick(List<String> names, Simulation simulation, Supplier<Method> truth, Plugins plugins) {
        Map<String, Method> known = new LinkedHashMap<>();
        Stream.of(Approximations.all(), plugins.approximations(), List.of(Approximations.exact()))
                .flatMap(List::stream)
                .forEach(formula -> known.put(formula.name().toLowerCase(Locale.ROOT), Method.of(formula)));
        known.put("simulation", Method.of(simulation));
        if (names.isEmpty()) {
            Stream<Method> formulas = Stream.concat(
                            Stream.of(Approximations.interpolation(), Approximations.refined()),
                            plugins.approximations().stream())
                    .map(Method::of);
            return Stream.concat(formulas, Stream.of(truth.get())).toList();
        }
        if (names.equals(List.of("all"))) {
            return List.copyOf(known.values());
        }
        return names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .map(name -> Optional.ofNullable(known.get(name))
                        .orElseThrow(() -> Spelling.unknown("method", name, known.keySet())))
                .toList();
    }
}
