package org.pollinglab.cli.options;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.analysis.Catalogue;
import org.pollinglab.analysis.numerical.NumericalMethod;
import org.pollinglab.planning.Method;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Spelling;

/** The methods that a command line picks. */
public final class Methods {
    /** For the help. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(
                            Stream.of("exact", NumericalMethod.NAME, "simulation"),
                            Catalogue.names().stream().map(Catalogue::labelOf))
                    .iterator();
        }
    }

    private Methods() {}

    /** The named methods, or by default the two formulas and {@code truth}. */
    public static List<Method> pick(
            List<String> names, Simulation simulation, Supplier<Method> truth, List<Approximation> external) {
        Map<String, Method> known = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(Approximations.all(), external, List.of(Approximations.exact()))
                                .flatMap(List::stream)
                                .map(Method::of),
                        Stream.of(
                                Method.numerical(
                                        simulation.settings().precisionOr(NumericalMethod.DEFAULT_PRECISION),
                                        simulation.settings().progress()),
                                Method.of(simulation)))
                .forEach(method -> {
                    if (known.put(method.name().toLowerCase(Locale.ROOT), method) != null) {
                        throw new BadInputException("two methods are named " + Spelling.quote(method.name())
                                + "; rename the column or the plug-in");
                    }
                });
        if (names.isEmpty()) {
            Stream<Method> ours = (simulation.system().routing().hasCycle()
                            ? Stream.of(Approximations.webster())
                            : Stream.of(Approximations.interpolation(), Approximations.refined()))
                    .map(Method::of)
                    .map(Method::unasked);
            return Stream.of(ours, external.stream().map(Method::of), Stream.of(truth.get()))
                    .flatMap(methods -> methods)
                    .toList();
        }
        if (names.equals(List.of("all"))) {
            return known.values().stream().map(Method::unasked).toList();
        }
        Catalogue.ENTRIES.forEach(entry -> known.put(entry.method().name(), Method.of(entry.whenNamed())));
        return names.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .map(name -> Optional.ofNullable(known.get(name))
                        .orElseThrow(() -> Spelling.unknown("method", name, known.keySet())))
                .toList();
    }
}
