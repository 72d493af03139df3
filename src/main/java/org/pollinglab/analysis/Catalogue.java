package org.pollinglab.analysis;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;

/** The built-in approximations. A new one is a class and a line here, and every command and report then has it. */
public final class Catalogue {
    /** Where a method stands among the others. */
    public enum Standing {
        /** It is checked against its source. */
        CHECKED,
        /** It is there for comparison, and its errors need no closer look. */
        RIVAL,
        /** It was rebuilt from descriptions of its source, and not checked against that. */
        RECONSTRUCTED
    }

    /**
     * One method. Its place in the list picks its look in charts, and its column in a stored run.
     *
     * @param isScored whether a test bed ranks it in a measure, given which features the plan's systems have
     */
    public record Entry(
            Approximation method, String source, Standing standing, BiPredicate<Predicate<Feature>, Measure> isScored) {
        Entry(Approximation method, String source, Standing standing) {
            this(method, source, standing, (has, measure) -> true);
        }
    }

    private static final String PAPER = "Boon, Winands, Adan and van Wijk (2011)";

    public static final List<Entry> ENTRIES = List.of(
            new Entry(Approximations.interpolation(), PAPER, Standing.CHECKED),
            new Entry(Approximations.heavyTraffic(), PAPER, Standing.RIVAL),
            new Entry(Approximations.largeSwitchover(), PAPER, Standing.RIVAL),
            new Entry(Approximations.lightTraffic(), PAPER, Standing.RIVAL),
            new Entry(Approximations.pseudoConservation(), PAPER, Standing.RIVAL),
            new Entry(Approximations.refined(), "polling-lab", Standing.CHECKED),
            new Entry(
                    Approximations.dorsman(),
                    "Dorsman, Van der Mei and Winands",
                    Standing.RECONSTRUCTED,
                    (has, measure) -> measure.isSpread()),
            new Entry(
                    Approximations.fuhrmannWang(),
                    "Fuhrmann and Wang",
                    Standing.RECONSTRUCTED,
                    (has, measure) -> has.test(Feature.LIMITED)),
            new Entry(
                    Approximations.webster(),
                    "Webster (1958)",
                    Standing.CHECKED,
                    (has, measure) -> has.test(Feature.CYCLE)));

    private Catalogue() {}

    public static List<String> names() {
        return ENTRIES.stream().map(entry -> entry.method().name()).toList();
    }

    public static boolean isRival(String name) {
        return has(name, Standing.RIVAL);
    }

    /** A method's name for people, which says if it is not its authors' own. */
    public static String labelOf(String name) {
        return has(name, Standing.RECONSTRUCTED) ? name + " (our reconstruction)" : name;
    }

    private static boolean has(String name, Standing standing) {
        return ENTRIES.stream()
                .anyMatch(entry ->
                        entry.standing() == standing && entry.method().name().equals(name));
    }
}
