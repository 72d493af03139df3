package org.pollinglab.testbed.plan;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.path.Magnitudes;
import org.pollinglab.support.Spelling;

/**
 * One share of a plan.
 *
 * @param number which share, from 1
 */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);

    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("([1-9]\\d{0,3})/([1-9]\\d{0,3})").matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw new BadInputException("expected K/N with K from 1 to N and N below 10000, such as 2/8, but found "
                    + Spelling.quote(text));
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    public boolean isWhole() {
        return count == 1;
    }

    /** Hands out the cases from the costliest down, each to the shard that has the least work so far. */
    public List<Case> select(List<Case> cases) {
        if (isWhole()) {
            return cases;
        }
        record Share(int number, double work) {}
        var shares = new PriorityQueue<>(comparingDouble(Share::work).thenComparingInt(Share::number));
        IntStream.rangeClosed(1, count).forEach(share -> shares.add(new Share(share, 0)));
        List<Case> selected = new ArrayList<>();
        for (Case next :
                cases.stream().sorted(comparingDouble(Shard::cost).reversed()).toList()) {
            Share least = shares.remove();
            shares.add(new Share(least.number(), least.work() + cost(next)));
            if (least.number() == number) {
                selected.add(next);
            }
        }
        selected.sort(comparingInt(Case::number));
        return selected;
    }

    /** A rough guess. It mainly has to bring like cases together, so that every shard gets as many of each kind. A stored shard holds no list of its cases, so this rule is part of the stored format. */
    private static double cost(Case subject) {
        Factors factors = subject.factors();
        Set<Discipline> disciplines =
                subject.system().queues().stream().map(Queue::discipline).collect(toSet());
        if (subject.hasPoissonArrivals()
                && (disciplines.size() > 1
                        || disciplines.contains(Discipline.EXHAUSTIVE)
                        || disciplines.contains(Discipline.GATED))) {
            return 1e-3;
        }
        double slack = 1 - subject.system().saturation();
        double visitsPerCustomer =
                Math.min(100, factors.queues() / (subject.system().arrivalRate() * Magnitudes.cycle(subject.system())));
        double variability = 1 + Math.min(100, factors.scvArrival() + factors.scvService());
        return variability * (factors.queues() * (1 + visitsPerCustomer / 2) + 1e-3 / (slack * slack));
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
