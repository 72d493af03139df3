package org.pollinglab.testbed.truth;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.pollinglab.model.Measure;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Spelling;

/**
 * A run's true waits beside their second opinions. Two figures disagree if they lie further apart than noise explains, allowing for the number of
 * checks by Bonferroni's inequality. An error that the numerical method estimates is taken off the difference first.
 */
public record Verification(List<Pair> pairs) {
    /** The probability that a run which is right fails by bad luck. */
    private static final double FALSE_ALARMS = 1e-4;

    /** Those of the shortest run of batch means. They also allow for half-widths that are themselves uncertain. */
    private static final int DEGREES_OF_FREEDOM = 31;

    /** A true wait and a second opinion on it. */
    public record Pair(Check check, Estimate own, Source source) {
        /** The second opinion less the run's wait, as a share of that. */
        public double difference() {
            return check.meanWait().value() / own.value() - 1;
        }

        /** The difference in half-widths of the two together. About 95% of these lie between −1 and 1. */
        public double inHalfWidths() {
            return (check.meanWait().value() - own.value())
                    / Math.hypot(check.meanWait().halfWidth(), own.halfWidth());
        }

        private double standardErrorsApart() {
            double bound = 0;
            double noise = 0;
            if (source == Source.NUMERICAL) {
                bound += own.halfWidth();
            } else {
                noise = own.halfWidth();
            }
            if (check.by() == Check.By.NUMERICAL) {
                bound += check.meanWait().halfWidth();
            } else {
                noise = Math.hypot(noise, check.meanWait().halfWidth());
            }
            return (Math.abs(check.meanWait().value() - own.value()) - bound) / (noise / 1.96);
        }

        @Override
        public String toString() {
            return "case " + check.subject().label() + ", "
                    + check.subject().system().queue(check.queue()) + ", has " + own + " by " + source + " and "
                    + check.meanWait() + " by " + check.by();
        }
    }

    /** The pairs of a run in which both figures have an interval. */
    public static Verification of(Run run) {
        Map<Integer, Truth> truths =
                run.all().stream().collect(toMap(truth -> truth.subject().number(), truth -> truth));
        List<Pair> pairs = new ArrayList<>();
        for (Check check : run.checks()) {
            Truth truth = truths.get(check.subject().number());
            if (truth != null) {
                pairs.add(new Pair(check, truth.figures(Measure.MEAN).get(check.queue()), truth.source()));
            }
        }
        return new Verification(pairs.stream()
                .filter(pair ->
                        pair.own().hasInterval() && pair.own().value() > 0 && Double.isFinite(pair.inHalfWidths()))
                .toList());
    }

    public List<Pair> by(Check.By method) {
        return pairs.stream().filter(pair -> pair.check().by() == method).toList();
    }

    /** The pairs that disagree beyond noise, from the worst. */
    public List<Pair> disagreements() {
        if (pairs.isEmpty()) {
            return List.of();
        }
        double most = new TDistribution(null, DEGREES_OF_FREEDOM)
                .inverseCumulativeProbability(1 - FALSE_ALARMS / 2 / pairs.size());
        return pairs.stream()
                .filter(pair -> pair.standardErrorsApart() > most)
                .sorted(comparingDouble(Pair::standardErrorsApart).reversed())
                .toList();
    }

    /** Why the run's true waits cannot be trusted, if they cannot. */
    public Optional<String> failure() {
        List<Pair> apart = disagreements();
        if (apart.isEmpty()) {
            return Optional.empty();
        }
        List<String> cases = apart.stream()
                .map(pair -> pair.check().subject().label())
                .distinct()
                .toList();
        return Optional.of("the run fails its own check, so its true waits cannot be trusted: " + apart.get(0)
                + (cases.size() > 1 ? "; the cases that disagree are " + Spelling.list(cases) : ""));
    }
}
