package org.pollinglab.analysis;

import java.util.List;
import java.util.Optional;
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
     * @param method the method as a test bed ranks it
     * @param whenNamed the method as a user gets it who asks for it by name, and who may thereby take it beyond its assumptions
     * @param description what it is, in words that follow its name and "is"
     * @param isScored whether a test bed ranks it in a measure, given which features the plan's systems have
     */
    public record Entry(
            Approximation method,
            Approximation whenNamed,
            String description,
            Standing standing,
            BiPredicate<Predicate<Feature>, Measure> isScored) {
        Entry(Approximation method, String description, Standing standing) {
            this(method, method, description, standing, (has, measure) -> true);
        }

        Entry scoredIf(BiPredicate<Predicate<Feature>, Measure> condition) {
            return new Entry(method, whenNamed, description, standing, condition);
        }

        Entry ifNamed(Approximation wider) {
            return new Entry(method, wider, description, standing, isScored);
        }
    }

    public static final List<Entry> ENTRIES = List.of(
            new Entry(
                    Approximations.interpolation(),
                    "the paper's closed form (2.1), which interpolates between light and heavy traffic",
                    Standing.CHECKED),
            new Entry(
                    Approximations.heavyTraffic(),
                    "the limit of the wait as the load tends to 1, used at every load",
                    Standing.RIVAL),
            new Entry(
                    Approximations.largeSwitchover(),
                    "the limit of the wait for very long switch-over times",
                    Standing.RIVAL),
            new Entry(
                    Approximations.lightTraffic(),
                    "the closed form with only its two terms from light traffic",
                    Standing.RIVAL),
            new Entry(
                    Approximations.pseudoConservation(),
                    "Everitt's formula, which scales the waits to obey the pseudo-conservation law of Poisson arrivals",
                    Standing.RIVAL),
            new Entry(
                    Approximations.refined(),
                    "polling-lab's own approximation: the exact Poisson waits, corrected for the variability of the arrivals",
                    Standing.CHECKED),
            new Entry(
                            Approximations.dorsman(),
                            "the heavy-traffic distribution of Dorsman, Van der Mei and Winands, scaled to the mean of the closed form",
                            Standing.RECONSTRUCTED)
                    .scoredIf((has, measure) -> measure.isSpread()),
            new Entry(
                            Approximations.fuhrmannWang(),
                            "Fuhrmann and Wang's formula for k-limited queues, which takes arrivals as Poisson",
                            Standing.RECONSTRUCTED)
                    .scoredIf((has, measure) -> has.test(Feature.LIMITED)),
            new Entry(
                            Approximations.webster(),
                            "Webster's formula of 1958 for the delay at a signal with a fixed cycle",
                            Standing.CHECKED)
                    .scoredIf((has, measure) -> has.test(Feature.CYCLE)),
            new Entry(
                            Approximations.twoMomentForRenewals(),
                            "the closed form from means and SCVs alone, with Whitt's approximation of the interarrival density at zero",
                            Standing.RIVAL)
                    .ifNamed(Approximations.twoMoment()));

    private Catalogue() {}

    public static List<String> names() {
        return ENTRIES.stream().map(entry -> entry.method().name()).toList();
    }

    /** The method that has this name, in any letter case. */
    public static Optional<Entry> named(String name) {
        return ENTRIES.stream()
                .filter(entry -> entry.method().name().equalsIgnoreCase(name))
                .findFirst();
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
