package org.pollinglab.applications.transients;

import java.util.List;
import java.util.stream.LongStream;
import org.pollinglab.BadInputException;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.simulation.SimulationSettings;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Parallel;
import org.pollinglab.support.Seeds;

/**
 * Simulates the replications of a {@link Transient}. It adds more until every half-width is within the precision or the customers run
 * out. If the settings fix the number of customers, it simulates about so many.
 */
final class TransientRun {
    /** In customers, which take about ten seconds. */
    private static final long BUDGET = 100_000_000;

    /** Replications come in groups, which the threads share. Fewer than two groups would give no interval to trust. */
    private static final int GROUP = 100;

    /** Setting up a replication costs as much as so many customers, per queue. */
    private static final int SETTING_UP = 300;

    /** The replications grow by at most this factor between two looks at the precision, since an early look can be far off. */
    private static final double MOST_GROWTH = 4;

    private static final double MOST_CUSTOMERS_IN_ONE = 3e6;

    /** The queues times the times. A group of replications holds all of them at once. */
    private static final int MOST_FIGURES = 100_000;

    private final PollingSystem system;
    private final double[] times;
    private final SimulationSettings settings;
    private final boolean isFixed;

    /** The mean number of customers in one replication. */
    private final double customersInOne;

    TransientRun(PollingSystem system, double[] times, SimulationSettings settings) {
        this.system = system;
        this.times = times;
        this.settings = settings;
        this.isFixed = settings.customers() > 0;
        this.customersInOne = system.arrivalRate() * times[times.length - 1]
                + system.queues().stream().mapToDouble(Queue::initial).sum();
    }

    Transient simulate() {
        requireAffordable();
        var course = new Transient(system, times, isFixed ? Double.POSITIVE_INFINITY : settings.precision());
        long most = mostReplications();
        try {
            long wanted = Math.min(most, 2 * GROUP);
            while (course.replications() < wanted) {
                replicateUpTo(wanted, course);
                wanted = isFixed ? most : Math.min(most, needed(course));
            }
        } finally {
            settings.progress().ended();
        }
        return course;
    }

    private void requireAffordable() {
        if (figures() > MOST_FIGURES) {
            throw new BadInputException(Digits.count(system.size()) + " queues at " + Digits.count(times.length)
                    + " times are more than the limit of " + Digits.count(MOST_FIGURES) + " figures; give fewer times");
        }
        if (customersInOne > MOST_CUSTOMERS_IN_ONE) {
            throw new BadInputException("about " + Digits.count((long) Digits.rounded(customersInOne, 2))
                    + " customers come by then, and a replication holds at most "
                    + Digits.count((long) MOST_CUSTOMERS_IN_ONE));
        }
    }

    private long figures() {
        return (long) system.size() * times.length;
    }

    /** A move of the server, and a figure, each cost about as much as a customer. A trial replication counts the moves. */
    private long mostReplications() {
        double moves = (double) replication(0).moves;
        double overhead = isFixed ? 1 : SETTING_UP * system.size() + moves + (double) figures();
        return (long) Math.max(GROUP / 2.0, (double) mostCustomers() / (customersInOne + overhead));
    }

    private long mostCustomers() {
        if (isFixed) {
            return settings.customers();
        }
        return settings.isBudgeted() ? Math.min(settings.mostCustomers(), BUDGET) : settings.mostCustomers();
    }

    private void replicateUpTo(long wanted, Transient course) {
        settings.progress().expects(customersInOne * (double) (wanted - course.replications()), false);
        while (course.replications() < wanted) {
            List<Long> group = LongStream.range(course.replications(), Math.min(wanted, course.replications() + GROUP))
                    .boxed()
                    .toList();
            Parallel.map(group, settings.threads(), number -> replication(number).seen)
                    .forEach(course::add);
            settings.progress().served((long) (GROUP * customersInOne));
        }
    }

    private Replication replication(long number) {
        return Replication.simulate(system, times, Seeds.derive(settings.seed(), number));
    }

    /** The replications in all after which to look at the precision again, or the present number if it is reached. */
    private long needed(Transient course) {
        double shortfall = course.precision() / settings.precision();
        if (shortfall <= 1) {
            return course.replications();
        }
        return (long) ((double) course.replications() * Math.min(MOST_GROWTH, 1.1 * shortfall * shortfall));
    }
}
