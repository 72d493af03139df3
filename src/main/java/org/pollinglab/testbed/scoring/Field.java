package org.pollinglab.testbed.scoring;

import java.util.ArrayList;
import java.util.List;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.model.Measure;
import org.pollinglab.support.Spelling;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.Truth;
import org.pollinglab.testbed.plan.Case;

/** Everybody who competes on a run: an entrant for each method and each measure that it answers. */
public record Field(List<Entrant> entrants) {
    /** The built-in approximations, with the means first. */
    public static Field builtIn(Run run, int threads) {
        List<Case> cases = run.all().stream().map(Truth::subject).toList();
        return new Field(evaluate(Approximations.all(), run.measures(), cases, threads));
    }

    /** A method takes part in the mean even if it covers no case, so that the board says so. */
    public static List<Entrant> evaluate(
            List<Approximation> methods, List<Measure> measures, List<Case> cases, int threads) {
        return measures.stream()
                .flatMap(measure -> methods.stream().map(method -> Entrant.evaluate(method, measure, cases, threads)))
                .filter(entrant -> entrant.measure().equals(Measure.MEAN) || !entrant.abstains())
                .toList();
    }

    public Field with(List<Entrant> guests) {
        List<Entrant> all = new ArrayList<>(entrants);
        for (Entrant guest : guests) {
            if (all.stream()
                    .anyMatch(other -> other.name().equalsIgnoreCase(guest.name())
                            && (other.measure().equals(guest.measure()) || entrants.contains(other)))) {
                throw new BadInputException(
                        "two methods are named " + Spelling.quote(guest.name()) + "; rename the column or the plug-in");
            }
            all.add(guest);
        }
        return new Field(all);
    }

    /** The ranking on one measure over some cases. */
    public Leaderboard board(Measure measure, List<Truth> truths) {
        return new Leaderboard(
                measure,
                entrants.stream()
                        .filter(entrant -> entrant.measure().equals(measure))
                        .toList(),
                truths);
    }
}
