package org.pollinglab.analysis.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pollinglab.NotApplicableException;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.policy.BranchingRule;

/**
 * A system as the formulas see it. Queues have places i, in the order of their first visits, and visits have numbers m. On
 * a plain cycle those are the same.
 *
 * <p>A visit's window is the time over which the customers that it finds have arrived: since the last visit to that queue
 * ended if it is exhaustive, or began if it is gated.
 */
public final class Cycle {
    /** Exhaustive and gated queues, visited once a cycle. */
    public static final Features PLAIN = Features.only(Feature.EXHAUSTIVE, Feature.GATED);

    public static final Features TABLES = Features.CLASSICAL;

    /** Batches need Poisson arrivals, and are known only to the mean. */
    public static final Features BATCHES = TABLES.and(Feature.BATCH);

    private final PollingSystem system;
    private final List<Leg> legs;
    private final int[] positions;
    private final int[] places;
    private final boolean[] gated;
    private final double[] loads;
    private final double load;
    private final double totalSwitchover;
    private final double switchoverVariance;
    private final double[] switchingNoise;
    private final double[] fractions;
    private final double[] unevenness;

    private Cycle(PollingSystem system, List<Leg> legs, int[] positions, int[] places, double[] loads) {
        this.system = system;
        this.legs = legs;
        this.positions = positions;
        this.places = places;
        this.gated = new boolean[loads.length];
        for (int i = 0; i < gated.length; i++) {
            gated[i] = queue(i).discipline().equals(Discipline.GATED);
        }
        this.loads = loads;
        this.load = sum(i -> loads[i]);
        this.totalSwitchover = sumOverVisits(m -> switchover(m).mean());
        this.switchoverVariance = sumOverVisits(m -> switchover(m).variance());
        this.switchingNoise = new double[places.length];
        Arrays.setAll(
                switchingNoise, m -> totalSwitchover == 0 ? 0 : switchover(m).variance() / meanCycle());
        this.fractions = isTable() ? FluidCycle.fractions(this) : map(i -> 1);
        this.unevenness = new double[positions.length];
        for (int m = 0; m < places.length; m++) {
            unevenness[places[m]] += fractions[m] * fractions[m];
        }
    }

    /** The cycle of a system, or the reason why a formula with these features does not cover it. */
    public static Cycle of(PollingSystem given, Features supported) {
        supported.require(given);
        if (given.saturation() > 1 - 1e-12) {
            throw new NotApplicableException("the server has no time to spare");
        }
        // A server with one queue and no switch-over never stops, whatever ends its visits.
        PollingSystem system = given.size() == 1 && given.totalSwitchover() == 0
                ? given.withQueues(queue -> queue.discipline(Discipline.EXHAUSTIVE))
                : given;
        List<Leg> legs = Feature.POLLING_TABLE.isIn(system)
                ? system.legs()
                : system.legs().subList(0, system.size());
        int[] positions = new int[system.size()];
        int[] places = new int[legs.size()];
        double[] loads = new double[system.size()];
        int[] placeOf = new int[system.size()];
        Arrays.fill(placeOf, -1);
        int placed = 0;
        for (int m = 0; m < places.length; m++) {
            int position = legs.get(m).queue();
            Queue queue = system.queue(position);
            if (placeOf[position] < 0) {
                placeOf[position] = placed;
                positions[placed] = position;
                loads[placed] = queue.load();
                placed++;
            }
            places[m] = placeOf[position];
            requireMoments(queue.arrivals(), "time between arrivals", queue);
            requireMoments(queue.service(), "service time", queue);
        }
        system.moves()
                .forEach(move -> requireMoments(move.switchover(), "switch-over time", system.queue(move.queue())));
        return new Cycle(system, legs, positions, places, loads);
    }

    private static void requireMoments(Distribution time, String role, Queue queue) {
        if (Double.isInfinite(time.scv())) {
            throw new NotApplicableException("the " + role + " of " + queue + " has an infinite variance");
        }
    }

    public Cycle requirePoisson() {
        for (Queue queue : system.queues()) {
            if (!queue.arrivals().isExponential()) {
                throw new NotApplicableException("it needs Poisson arrivals, and the time between those of " + queue
                        + " is " + queue.arrivals());
            }
        }
        return this;
    }

    /** This cycle as if queue i had the arrival rate that gives it another load. */
    public Cycle withLoad(int i, double other) {
        double[] changed = loads.clone();
        changed[i] = other;
        return new Cycle(system, legs, positions, places, changed);
    }

    /** This cycle with other times of the same means, wherever one has no transform. */
    public Cycle withTransforms() {
        UnaryOperator<Distribution> usable = time -> time.transformComplement().isPresent()
                ? time
                : Distribution.fit(time.mean(), Math.min(1e4, time.scv()));
        return new Cycle(
                system.withQueues(queue -> queue.service(usable.apply(queue.service()))),
                legs.stream()
                        .map(leg -> new Leg(leg.queue(), usable.apply(leg.switchover())))
                        .toList(),
                positions,
                places,
                loads);
    }

    /** This cycle with another queue of the same name and load at each place. */
    public Cycle withQueues(IntFunction<Queue> atPlace) {
        var queues = new Queue[size()];
        IntStream.range(0, size()).forEach(i -> queues[positions[i]] = atPlace.apply(i));
        return new Cycle(PollingSystem.of(List.of(queues), system.routing()), legs, positions, places, loads);
    }

    /** This cycle with its loads scaled to add up to 1. */
    public Cycle saturated() {
        return new Cycle(system, legs, positions, places, map(this::share));
    }

    public PollingSystem system() {
        return system;
    }

    public int size() {
        return positions.length;
    }

    public int visits() {
        return places.length;
    }

    public boolean isTable() {
        return visits() > size();
    }

    /** The place of the queue of visit m. */
    public int placeAt(int m) {
        return places[m];
    }

    /** The visit before m, round the cycle. */
    public int before(int m) {
        return m == 0 ? places.length - 1 : m - 1;
    }

    public int[] visitsTo(int i) {
        return isTable()
                ? IntStream.range(0, visits()).filter(m -> places[m] == i).toArray()
                : new int[] {i};
    }

    /** The place in the cycle of the queue at a position in the system. */
    public int placeOf(int position) {
        return IntStream.range(0, size())
                .filter(i -> positions[i] == position)
                .findFirst()
                .orElseThrow();
    }

    public Queue queue(int i) {
        return system.queue(positions[i]);
    }

    /** The switch-over after visit m. */
    public Distribution switchover(int m) {
        return legs.get(m).switchover();
    }

    /** The variance of that switch-over, per unit of mean cycle time. */
    public double switchingNoise(int m) {
        return switchingNoise[m];
    }

    /** The share of the time that the windows of queue i cover. */
    public double windowShare(int i) {
        return isGated(i) ? 1 : 1 - load(i);
    }

    /** The part of its queue's customers that visit m serves. */
    public double fraction(int m) {
        return fractions[m];
    }

    /** The mean window of visit m, per unit of mean cycle time. */
    public double window(int m) {
        return fractions[m] * windowShare(places[m]);
    }

    /** Σ fraction² over the visits to queue i, which is 1/n for n even visits. */
    public double unevenness(int i) {
        return unevenness[i];
    }

    /** The mean length of a visit to queue i per unit of its window. */
    public double growth(int i) {
        return load(i) / windowShare(i);
    }

    /** The discipline of a queue that is known to have the branching property. */
    public BranchingRule branching(int i) {
        return (BranchingRule) queue(i).discipline().rule();
    }

    public boolean isGated(int i) {
        return gated[i];
    }

    /** The paper's 1 ± x: plus for a gated queue, minus for an exhaustive one. */
    public double onePlusMinus(int i, double x) {
        return isGated(i) ? 1 + x : 1 - x;
    }

    /** 1 ± ρ̂ᵢ. It keeps its digits where one exhaustive queue has nearly all the load. */
    public double onePlusMinusShare(int i) {
        double factor = onePlusMinus(i, share(i));
        return factor > 0.01 ? factor : sum(j -> j == i ? 0 : share(j));
    }

    /** ρ. */
    public double load() {
        return load;
    }

    /** ρᵢ. */
    public double load(int i) {
        return loads[i];
    }

    /** ρ̂ᵢ. */
    public double share(int i) {
        return load(i) / load();
    }

    /** S. */
    public double totalSwitchover() {
        return totalSwitchover;
    }

    /** C. */
    public double meanCycle() {
        return totalSwitchover / (1 - load);
    }

    /** The M/G/1 wait that an exhaustive queue has on top of the rest of its intervisit time. A gated queue has none. */
    public double waitAlone(int i) {
        return isGated(i) ? 0 : singleQueueWait(i);
    }

    /** The M/G/1 wait of a queue. */
    public double singleQueueWait(int i) {
        return load(i) * residualService(i) / (1 - load(i));
    }

    /** Sʳ, the mean residual of the total switch-over time. */
    public double residualSwitchover() {
        return totalSwitchover == 0 ? 0 : (switchoverVariance / totalSwitchover + totalSwitchover) / 2;
    }

    /** Bᵢʳ. With batches it is the mean residual of a whole batch's work. */
    public double residualService(int i) {
        Distribution service = queue(i).service();
        return service.mean() * (1 + service.scv() + queue(i).batchMates()) / 2;
    }

    /** Bʳ, the mean residual of the service in progress. */
    public double residualService() {
        return sum(i -> share(i) * residualService(i));
    }

    public double sum(IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    double sumOverVisits(IntToDoubleFunction term) {
        double sum = 0;
        for (int m = 0; m < visits(); m++) {
            sum += term.applyAsDouble(m);
        }
        return sum;
    }

    public double[] map(IntToDoubleFunction value) {
        double[] values = new double[size()];
        Arrays.setAll(values, value);
        return values;
    }

    public double[] inQueueOrder(double[] figures) {
        double[] ordered = new double[size()];
        for (int i = 0; i < size(); i++) {
            ordered[positions[i]] = figures[i];
        }
        return ordered;
    }
}
