package org.pollinglab.applications.occupancy;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.CostModel;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.simulation.SimulationResult;
import org.pollinglab.simulation.SimulationSettings;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.support.Seeds;

/**
 * How the server spends its time, and how long the queues are. The figures are time averages over an {@link OccupancyRun}, which is a
 * simulation of its own, with intervals by batch means. Queues are given by their position in the system, from 0.
 */
public final class Occupancy {

    /** Over the squared precision, this is the number of customers. The default precision makes 10⁷, who give a fill rate of 95% to about 0.1 points at moderate loads. */
    private static final double CUSTOMERS_PER_PRECISION = 250;

    /**
     * What a run finds beyond the usual figures.
     *
     * @param fillRate the share of the demand to be met from stock, or NaN
     * @param deadline the time in the system beyond which a customer is late, or NaN
     */
    public record Questions(boolean distributions, double fillRate, double deadline) {
        public static final Questions NONE = new Questions(false, Double.NaN, Double.NaN);

        public boolean isEmpty() {
            return equals(NONE);
        }

        public boolean hasFillRate() {
            return !Double.isNaN(fillRate);
        }

        public boolean hasDeadline() {
            return !Double.isNaN(deadline);
        }
    }

    /** A count at a queue whose whole distribution a run finds. */
    public enum Quantity {
        WAITING,
        WAITING_AT_VISIT,
        IN_SYSTEM_AT_ARRIVAL
    }

    private final TimeAverages averages;
    private final Questions questions;
    private final Optional<String> unseen;
    private final List<Stock> stocks;

    /** Watches the server and the lengths of the queues in a run of its own, with about so many customers. */
    public static Occupancy of(Simulation simulation, long customers) {
        simulation.requireMeasurable();
        PollingSystem system = simulation.withPolicy();
        long served = Math.min(customers, (long) (affordable(system) / 2));
        return new OccupancyRun(system, seedOf(simulation), Questions.NONE, ProgressListener.NOBODY)
                .simulate(served, served, simulation.settling());
    }

    /** The same for figures that are the answer. The run is long enough for the system's memory, and longer for a finer precision. */
    public static Occupancy of(Simulation simulation, Questions questions) {
        simulation.settings().engine().requireMoreThanMeanWaits();
        simulation.requireMeasurable();
        SimulationSettings settings = simulation.settings();
        PollingSystem system = simulation.withPolicy();
        Settling settling = simulation.settling();
        long most = settings.customers();
        long wanted = settings.customers();
        if (wanted == 0) {
            most = settings.isBudgeted()
                    ? Math.min(settings.mostCustomers(), (long) affordable(system))
                    : settings.mostCustomers();
            wanted = (long) Math.max(
                    CUSTOMERS_PER_PRECISION / (settings.precision() * settings.precision()),
                    TimeAverages.enoughCustomers(system, settling));
        }
        try {
            return new OccupancyRun(system, seedOf(simulation), questions, settings.progress())
                    .simulate(Math.min(wanted, most), most, settling);
        } finally {
            settings.progress().ended();
        }
    }

    /** The customers that fit in a tenth of a simulation's budget. */
    private static double affordable(PollingSystem system) {
        return CostModel.BUDGET / 10 / CostModel.perCustomer(system, false, true);
    }

    Occupancy(TimeAverages averages, Questions questions, Optional<String> unseen, List<Stock> stocks) {
        this.averages = averages;
        this.questions = questions;
        this.unseen = unseen;
        this.stocks = unseen.isEmpty() ? stocks : Collections.nCopies(stocks.size(), Stock.UNKNOWN);
    }

    /** The run is independent of that for the waits, so that the two can check each other. */
    private static long seedOf(Simulation simulation) {
        return Seeds.derive(simulation.settings().seed(), -2);
    }

    /** The share of a server's time spent on serving, in one lane or more. */
    public Estimate serving() {
        return judged(averages.share(TimeAverages.Activity.SERVING));
    }

    /** The mean time from the start of a service at a queue to its end, with any pause for a red. */
    public Estimate timeInService(int queue) {
        return judged(averages.timeInService(queue));
    }

    /** The share of the time spent on switch-overs and set-ups. */
    public Estimate switching() {
        return judged(averages.share(TimeAverages.Activity.SWITCHING));
    }

    /** The share of the time that the server stands still with nobody to serve. */
    public Estimate idle() {
        return judged(averages.share(TimeAverages.Activity.IDLE));
    }

    /** The mean length of a visit. It is NaN if an idle server goes round too fast for its visits to be counted. */
    public Estimate visitTime(int queue) {
        return judged(averages.visitTime(queue));
    }

    /** The mean time from the start of a visit to that of the next: on a plain route, the cycle time. It may be NaN likewise. */
    public Estimate timeBetweenVisits(int queue) {
        return judged(averages.timeBetweenVisits(queue));
    }

    /** The number waiting that is not exceeded for {@code percent}% of the time. */
    public Estimate queueLength(int queue, double percent) {
        return judged(averages.at(queue)
                .waiting
                .percentile(Measure.percentile(percent).percent()));
    }

    /** The mean number that a visit serves. Like all figures on visits, it may be NaN. */
    public Estimate servedPerVisit(int queue) {
        return judged(averages.servedPerVisit(queue));
    }

    /** The standard deviation of the time between visits. */
    public Estimate deviationBetweenVisits(int queue) {
        return judged(averages.deviationBetweenVisits(queue));
    }

    /** The share of the time that a server is at this queue. */
    public Estimate visitedShare(int queue) {
        return judged(averages.visitedShare(queue));
    }

    /** False where an idle server goes round too fast for its visits to be counted. */
    public boolean hasAllVisits() {
        return averages.hasAllVisits();
    }

    /** A figure of the number waiting as a visit begins. */
    public Estimate atVisit(int queue, Function<CountHistogram, Estimate> figure) {
        return judged(averages.hasAllVisits() ? figure.apply(averages.at(queue).waitingAtVisit) : Estimate.UNKNOWN);
    }

    /** The probabilities of 0, 1, 2 and so on, up to the largest count that was seen. It is empty for visits that were not all seen. */
    public List<Estimate> distribution(int queue, Quantity quantity) {
        QueueCounts counts = averages.at(queue);
        CountHistogram histogram = switch (quantity) {
            case WAITING -> counts.waiting;
            case WAITING_AT_VISIT -> counts.waitingAtVisit;
            case IN_SYSTEM_AT_ARRIVAL -> counts.inSystemAtArrival;
        };
        if (quantity == Quantity.WAITING_AT_VISIT && !averages.hasAllVisits()) {
            return List.of();
        }
        double unseen = averages.unseen(queue);
        return IntStream.rangeClosed(0, histogram.largest())
                .mapToObj(count -> judged(histogram.probability(count, count, unseen)))
                .toList();
    }

    public Questions questions() {
        return questions;
    }

    /** One for each queue, if a fill rate was asked for. */
    public List<Stock> stocks() {
        return stocks;
    }

    /** The share of those served whose time at this queue exceeds the deadline. */
    public Estimate late(int queue) {
        return judged(unseen.isEmpty() ? averages.late(queue) : Estimate.UNKNOWN);
    }

    /** The same of all customers, from entry to exit. */
    public Estimate late() {
        return late(averages.queues());
    }

    /** The mean wait of those who arrive in one slot of the profile, from 0. It is NaN if none do. */
    public Estimate slotWait(int queue, int slot) {
        return judged(averages.slotWait(queue, slot));
    }

    /** Whether this run's own waits are those of another, within three half-widths of their difference and 2%. A short run contradicts nothing. */
    public boolean agreesWith(SimulationResult other) {
        return unseen.isPresent()
                || IntStream.range(0, averages.queues()).noneMatch(queue -> {
                    Estimate own = averages.meanWait(queue);
                    Estimate wait = other.meanWait(queue);
                    return Math.abs(own.value() - wait.value())
                                    > 3 * Math.hypot(own.halfWidth(), wait.halfWidth()) + 0.02 * wait.value()
                            && own.halfWidth() > 0;
                });
    }

    /** False if the run has not seen enough of this system. Its figures then have infinite half-widths. */
    public boolean isLongEnough() {
        return unseen.isEmpty();
    }

    /** What the run has not seen enough of, as a clause. There is then no stock, and no share that is late. */
    public Optional<String> unseen() {
        return unseen;
    }

    private Estimate judged(Estimate found) {
        return unseen.isEmpty() || Double.isNaN(found.value()) ? found : found.withoutInterval();
    }
}
