package org.pollinglab.applications.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.planning.Objective;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;

/**
 * The winner of a {@link Tuning} beside the present values and the best static design, on fresh customers. A design that loses more of
 * those at some queue than the present values do is out.
 */
final class TuningCheck {
    private static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

    /** A design, with its position in the comparison. */
    private record Entrant(PollingSystem system, int position) {}

    private final Comparison comparison;
    private final Objective objective;
    private final Entrant winner;
    private final Optional<Entrant> present;
    private final Optional<Entrant> rival;

    private TuningCheck(
            Comparison comparison,
            Objective objective,
            Entrant winner,
            Optional<Entrant> present,
            Optional<Entrant> rival) {
        this.comparison = comparison;
        this.objective = objective;
        this.winner = winner;
        this.present = present;
        this.rival = rival;
    }

    static TuningCheck of(
            PollingSystem tuned,
            Optional<PollingSystem> untuned,
            Optional<PollingSystem> bestStatic,
            Simulation simulation,
            Objective objective) {
        List<Comparison.Named> designs = new ArrayList<>();
        Entrant winner = enter("the tuned model", tuned, designs);
        Optional<Entrant> present = untuned.map(system -> enter("the present model", system, designs));
        Optional<Entrant> rival = bestStatic.map(system -> enter("the static design", system, designs));
        return new TuningCheck(
                Comparison.of(designs, simulation, List.of(objective.measure())), objective, winner, present, rival);
    }

    boolean winnerLosesMore() {
        return losesMore(winner);
    }

    boolean staticLosesMore() {
        return rival.isPresent() && losesMore(rival.get());
    }

    /** The winner, or the present values if the winner is out. */
    Tuning.Outcome tuned() {
        return outcome(winnerLosesMore() ? present.orElseThrow() : winner);
    }

    Optional<Tuning.Outcome> present() {
        return present.map(this::outcome);
    }

    Optional<Tuning.Outcome> bestStatic() {
        return admittedRival().map(this::outcome);
    }

    List<String> warnings() {
        return comparison.warnings();
    }

    private static Entrant enter(String name, PollingSystem system, List<Comparison.Named> designs) {
        designs.add(new Comparison.Named(name, system));
        return new Entrant(system, designs.size() - 1);
    }

    private Optional<Entrant> admittedRival() {
        return staticLosesMore() ? Optional.empty() : rival;
    }

    private boolean losesMore(Entrant design) {
        if (present.isEmpty() || !objective.hasLossCeiling(present.get().system())) {
            return false;
        }
        int ceiling = present.get().position();
        return design.system().names().queues().stream()
                .anyMatch(queue -> comparison.loss(design.position(), queue).value()
                        > comparison.loss(ceiling, queue).value());
    }

    private Tuning.Outcome outcome(Entrant design) {
        return new Tuning.Outcome(
                design.system(),
                comparison.estimate(design.position(), objective.withMeasure(Measure.MEAN)::of),
                comparison.estimate(design.position(), objective::of),
                gainOver(present, design),
                gainOver(admittedRival(), design));
    }

    private Estimate gainOver(Optional<Entrant> other, Entrant design) {
        return other.map(each -> comparison.difference(each.position(), design.position(), objective::of))
                .orElse(NONE);
    }
}
