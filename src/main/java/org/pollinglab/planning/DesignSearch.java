package org.pollinglab.planning;

import static java.util.stream.Collectors.toSet;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Feature;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Seeds;

/**
 * Looks for the best cyclic order and disciplines with formulas alone. It scores every {@link Design} of a small system. For a larger
 * one it runs an iterated local search, which descends, perturbs the best design so far, and descends again. This is the first step of
 * {@code optimize} in docs/background/searches.md.
 */
final class DesignSearch {
    /** Six queues have 7680 designs, and seven have twelve times as many. */
    private static final int MOST_QUEUES_TO_ENUMERATE = 6;

    /** A design costs about N² to score, so this bounds the time whatever the size. */
    private static final double EFFORT = 1e8;

    /** The restarts of the iterated local search, which is a budget too. */
    private static final int PERTURBATIONS = 200;

    /** So many designs are scored again, where the search used a stand-in for the measure. */
    private static final int SHORTLIST = 100;

    /** The cost of {@code refined} grows with N³. With more queues than this, the paper's formula is close enough. */
    private static final int MOST_QUEUES_TO_REFINE = 10;

    /** With more queues the order matters only through its switch-overs, which a formula of linear cost takes in. */
    private static final int MOST_QUEUES_FOR_ORDER = 100;

    private final PollingSystem system;
    private final Objective objective;
    private final SearchSpace space;
    private final Design present;
    /** The queues that keep their discipline. The formula takes them as exhaustive. */
    private final Set<Integer> kept;

    private final boolean isHuge;
    private final Method formula;
    private final Map<Design, Double> scores = new LinkedHashMap<>();

    private DesignSearch(PollingSystem system, Objective objective, SearchSpace space) {
        this.system = system;
        this.objective = objective;
        this.space = space;
        this.present = Design.of(system);
        this.kept = IntStream.range(0, system.size())
                .boxed()
                .filter(queue -> !space.frees(system.queue(queue)))
                .collect(toSet());
        this.isHuge =
                system.size() > MOST_QUEUES_FOR_ORDER && !objective.measure().isSpread();
        this.formula = Method.of(isHuge ? Approximations.pseudoConservation() : formulaFor(system, objective));
    }

    /** Runs the search on a system to which it {@link #applies}. */
    static DesignSearch run(PollingSystem system, Objective objective, SearchSpace space) {
        var search = new DesignSearch(system, objective, space);
        search.score(search.present);
        if (search.isComplete()) {
            Design.all(system.size()).forEach(search::score);
        } else {
            search.iterateDescents();
        }
        return search;
    }

    private static Approximation formulaFor(PollingSystem system, Objective objective) {
        boolean hasFiniteDensities = system.queues().stream()
                .allMatch(queue -> Double.isFinite(queue.arrivals().normalisedDensityAtZero()));
        if (system.hasPoissonArrivals()
                || system.size() <= MOST_QUEUES_TO_REFINE
                || !hasFiniteDensities
                || objective.measure().isSpread()) {
            return Approximations.refined();
        }
        return Approximations.interpolation();
    }

    /** Whether the formulas cover a system once its limits are lifted, and its order may become a plain cycle. */
    static boolean applies(PollingSystem system, Objective objective, SearchSpace space) {
        return SearchSpace.hasPlainRoute(system)
                && !(space.keepsOrder() && Feature.POLLING_TABLE.isIn(system))
                && !(system.size() > MOST_QUEUES_TO_REFINE && Feature.BATCH.isIn(system))
                && Design.of(system)
                        .applyTo(system, Set.of())
                        .filter(plain -> DesignScores.hasFormula(plain, objective))
                        .isPresent();
    }

    boolean isComplete() {
        return system.size() <= MOST_QUEUES_TO_ENUMERATE;
    }

    int scored() {
        return (int) scores.values().stream().filter(Double::isFinite).count();
    }

    /** The best designs, best first. Among equals the one found first wins, which may be the present one. */
    List<PollingSystem> best(int count) {
        List<Design> ranked = ranked();
        if (objective.isCostly()) {
            ranked = rescored(ranked.stream().limit(SHORTLIST).toList());
        }
        return ranked.stream()
                .limit(count)
                .map(design -> design.applyTo(system, kept).orElseThrow())
                .toList();
    }

    /** A huge system takes long to simulate, so there a design counts only if it beats the present one. */
    private List<Design> ranked() {
        double toBeat = isHuge ? scores.getOrDefault(present, Double.POSITIVE_INFINITY) : Double.POSITIVE_INFINITY;
        return scores.entrySet().stream()
                .filter(entry -> entry.getValue() < toBeat)
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The designs in the order of the measure itself, and not of its stand-in. */
    private List<Design> rescored(List<Design> designs) {
        return designs.stream()
                .map(design -> Map.entry(
                        design,
                        objective.by(formula, design.applyTo(system, Set.of()).orElseThrow())))
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private void iterateDescents() {
        UniformRandomProvider random = Seeds.stream(0);
        Design best = descend(present);
        for (int round = 0; round < PERTURBATIONS && hasEffortLeft(); round++) {
            Design other = descend(best.perturbed(random));
            if (score(other) < score(best)) {
                best = other;
            }
        }
    }

    /** Tries the moves in turn and takes each that helps, until a whole round of them has not. */
    private Design descend(Design start) {
        Design best = start;
        int fruitless = 0;
        for (int move = 0; fruitless < best.moves() && hasEffortLeft(); move = (move + 1) % best.moves()) {
            Design next = best.moved(move);
            if (score(next) < score(best)) {
                best = next;
                fruitless = 0;
            } else {
                fruitless++;
            }
        }
        return best;
    }

    private boolean hasEffortLeft() {
        return scores.size() < Math.max(2 * system.size(), Math.min(30_000, EFFORT / system.size() / system.size()));
    }

    /** Rounded, so that designs which differ by rounding alone tie. */
    private double score(Design design) {
        if ((space.keepsOrder() && !design.order().equals(present.order()))
                || (space.keepsDisciplines() && !design.gated().equals(present.gated()))) {
            return Double.POSITIVE_INFINITY;
        }
        if (!kept.isEmpty()
                && (!Collections.disjoint(design.gated(), kept)
                        || design.applyTo(system, kept).isEmpty())) {
            return Double.POSITIVE_INFINITY;
        }
        return scores.computeIfAbsent(
                design,
                unscored -> unscored.applyTo(system, Set.of())
                        .map(candidate -> Digits.rounded(objective.roughlyBy(formula, candidate), 12))
                        .orElse(Double.POSITIVE_INFINITY));
    }
}
