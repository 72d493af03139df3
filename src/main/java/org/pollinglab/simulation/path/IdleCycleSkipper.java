package org.pollinglab.simulation.path;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Features;
import org.pollinglab.model.Leg;
import org.pollinglab.model.PollingSystem;

/**
 * Passes over the empty cycles of an idle system in one step, when switch-overs are tiny beside the interarrival
 * times. Only the server's place in its cycle at the next arrival matters.
 *
 * <p>If the cycles until then vary enough to forget where they began, that place is a random moment of a cycle, and the
 * server lands there. Otherwise a gamma draw replaces most of the cycles, and the last ones are simulated one by one.
 */
public final class IdleCycleSkipper {
    /**
     * A step of the clock, with the mean and second moment that it had before it was drawn.
     *
     * @param leg the leg whose visit comes next
     */
    public record Leap(double length, double mean, double secondMoment, int leg) {
        static final Leap NONE = certain(0, 0);

        public static Leap certain(double length, int leg) {
            return new Leap(length, length, length * length, leg);
        }
    }

    /** An idle server must do nothing but go round. */
    private static final Features SUPPORTED = Features.PERIODIC.and(
            Feature.BUFFER,
            Feature.EXTENSION,
            Feature.POPULATION,
            Feature.PATIENCE,
            Feature.THEN,
            Feature.SERVICE_BATCH,
            Feature.PROFILE);

    /** After this many cycles per unit of 1 + SCV, a switch-over that outlasts them all is too rare to show. */
    private static final double CYCLES_TO_FORGET = 16;

    /**
     * A trace of the starting place fades as exp(−2π² v), with v the cycles' variance in cycles². This leaves 10⁻¹⁷.
     */
    private static final double VARIANCE_TO_FORGET = 2;

    /** The gamma draw must stop short of the arrival, by this many of its standard deviations and two cycles. */
    private static final double SAFE_DEVIATIONS = 8;

    /** Below this many of the clock's last digits, a cycle is mostly rounding error. */
    private static final double LEAST_DIGITS = 64;

    private final double cycle;
    private final double scv;
    private final boolean worthwhile;
    private final UniformRandomProvider random;
    private final double[] means;
    private final List<DoubleSupplier> underWay;

    public IdleCycleSkipper(RandomStreams draws) {
        PollingSystem system = draws.system();
        this.cycle = system.totalSwitchover() * draws.ticksPerUnit();
        this.scv = scvOfCycle(system);
        this.worthwhile = areWorthwhile(system);
        this.random = draws.leaps();
        this.means = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().mean() * draws.ticksPerUnit())
                .toArray();
        this.underWay = worthwhile
                ? system.legs().stream()
                        .map(leg -> leg.switchover().lengthBiased(random, draws.ticksPerUnit()))
                        .toList()
                : List.of();
    }

    /** A typical idle spell must be twice the shortest leap. Recorded switch-overs keep an order or a lattice. */
    public static boolean areWorthwhile(PollingSystem system) {
        boolean arrivalsCanTie = system.queues().stream()
                .anyMatch(queue -> queue.arrivals().atoms().findAny().isPresent());
        boolean keepsPattern = system.legs().stream()
                .map(Leg::switchover)
                .anyMatch(time -> time.scv() > 0 && (time.isTrace() || (arrivalsCanTie && time.recordedValues() > 0)));
        double arrivalRate = system.queues().stream()
                .mapToDouble(queue ->
                        Math.max(1, queue.population()) / queue.arrivals().mean())
                .sum();
        double shortestLeap = CYCLES_TO_FORGET * (1 + scvOfCycle(system)) * system.totalSwitchover();
        return SUPPORTED.cover(system) && !keepsPattern && 1 / arrivalRate > 2 * shortestLeap;
    }

    /** Whether engines should ask for a leap after each cycle that served nobody. */
    public boolean areWorthwhile() {
        return worthwhile;
    }

    /** The leap from {@code now}, the end of a cycle, towards the earliest unserved arrival. */
    public Leap towards(double arrival, double now) {
        double untilArrival = arrival - now;
        if (untilArrival <= 0) {
            return Leap.NONE;
        }
        double ahead = untilArrival / cycle;
        if (cycle > 0 && ahead * scv >= VARIANCE_TO_FORGET) {
            return ahead >= CYCLES_TO_FORGET * (1 + scv) ? landing(untilArrival, arrival) : Leap.NONE;
        }
        if (cycle < LEAST_DIGITS * Math.ulp(arrival)) {
            // Switching takes no time that the clock can show, so the server is there when the customer comes.
            return Leap.certain(untilArrival, 0);
        }
        double cycles = Math.floor(ahead - 2 - SAFE_DEVIATIONS * Math.sqrt(ahead * scv));
        if (cycles < 1) {
            return Leap.NONE;
        }
        double mean = cycles * cycle;
        if (scv == 0) {
            return Leap.certain(Ticks.snap(mean), 0);
        }
        double length = AhrensDieterMarsagliaTsangGammaSampler.of(random, cycles / scv, cycle * scv)
                .sample();
        return new Leap(length, mean, mean * mean * (1 + scv / cycles), 0);
    }

    /** To the end of the switch-over that is under way at the arrival, which cannot have begun before now. */
    private Leap landing(double untilArrival, double arrival) {
        while (true) {
            int leg = 0;
            for (double place = cycle * random.nextDouble(); leg < means.length - 1 && place >= means[leg]; leg++) {
                place -= means[leg];
            }
            double length = underWay.get(leg).getAsDouble();
            double age = length * random.nextDouble();
            if (age <= untilArrival) {
                // Rounding must not bring the server there before the customer.
                return Leap.certain(
                        untilArrival + Math.max(length - age, 2 * Math.ulp(arrival)), (leg + 1) % means.length);
            }
        }
    }

    private static double scvOfCycle(PollingSystem system) {
        double variance = system.legs().stream()
                .mapToDouble(leg -> leg.switchover().variance())
                .sum();
        return variance == 0 ? 0 : variance / (system.totalSwitchover() * system.totalSwitchover());
    }
}
