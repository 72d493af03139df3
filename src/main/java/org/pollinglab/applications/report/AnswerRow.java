package org.pollinglab.applications.report;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pollinglab.applications.occupancy.CountHistogram;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.occupancy.Stock;
import org.pollinglab.model.Feature;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Signals;
import org.pollinglab.planning.Waits;
import org.pollinglab.render.Listing;
import org.pollinglab.simulation.Estimate;

/**
 * One method's figures at one queue, which count from 0, or at all together.
 *
 * @param slot that of a profile, from 0, if the row is about its arrivals alone
 */
record AnswerRow(Analysis analysis, Waits answer, int queue, int slot) {
    static final int ALL = -1;
    static final Estimate NONE = Listing.plain(Double.NaN);

    PollingSystem system() {
        return answer.system();
    }

    String name() {
        return queue == ALL ? "overall" : system().queue(queue).name();
    }

    Estimate meanWait() {
        if (slot == ALL) {
            return answer.listed(meanWaitOf(answer));
        }
        Estimate wait = analysis.occupancy().orElseThrow().slotWait(queue, slot);
        return Double.isNaN(wait.value()) ? NONE : wait;
    }

    Estimate estimate(Measure measure) {
        return slot == ALL && answer.has(measure) ? answer.listed(answer.estimate(measure, queue)) : NONE;
    }

    Estimate loss() {
        if (slot != ALL || queue == ALL) {
            return NONE;
        }
        return answer.simulation()
                .map(result -> result.estimate(Measure.LOSS, queue))
                .orElse(Listing.plain(system().queue(queue).losesCustomers() ? Double.NaN : 0));
    }

    /** The error against the true answer. It is NaN for that answer itself. */
    double error() {
        Optional<Waits> truth = analysis.truth();
        if (slot != ALL || truth.isEmpty() || truth.get().equals(answer)) {
            return Double.NaN;
        }
        Estimate trueWait = meanWaitOf(truth.get());
        return trueWait.value() > 0 && trueWait.hasInterval()
                ? meanWaitOf(answer).value() / trueWait.value() - 1
                : Double.NaN;
    }

    /** A figure of the queue, or its sum over all. */
    double total(IntToDoubleFunction figure) {
        if (slot != ALL) {
            return Double.NaN;
        }
        return queue == ALL
                ? IntStream.range(0, system().size()).mapToDouble(figure).sum()
                : figure.applyAsDouble(queue);
    }

    Estimate timeInSystem() {
        return Listing.plain(queue == ALL ? overallTimeInSystem() : total(this::timeInSystemAt));
    }

    double overallTimeInSystem() {
        if (!system().routing().resumesOverruns()) {
            return answer.overallTimeInSystem();
        }
        double present = 0;
        double throughput = 0;
        for (int each = 0; each < system().size(); each++) {
            present += answer.throughput(each) * timeInSystemAt(each);
            throughput += answer.throughput(each);
        }
        return present / throughput;
    }

    /** Only a simulation sees how long a service lasts that can pause for a red. */
    private double timeInSystemAt(int position) {
        if (system().routing().resumesOverruns()
                && answer.simulation().isPresent()
                && analysis.occupancy().isPresent()) {
            return answer.meanWait(position).value()
                    + analysis.occupancy().get().timeInService(position).value();
        }
        return answer.timeInSystem(position);
    }

    /** From theory, or else as it was simulated if a cycle has one visit to the queue. */
    double cycleTime() {
        boolean isSeen = Double.isNaN(system().meanCycle())
                && !Feature.POLLING_TABLE.isIn(system())
                && system().routing().followsTable()
                && !Feature.SERVERS.isIn(system());
        return isSeen ? seen(run -> run.timeBetweenVisits(queue)).value() : total(any -> system().meanCycle());
    }

    /** A figure of the server or the queues' lengths, which only a simulation has. */
    Estimate seen(Function<Occupancy, Estimate> figure) {
        if (slot != ALL || queue == ALL || answer.simulation().isEmpty()) {
            return NONE;
        }
        return analysis.occupancy().map(figure).orElse(NONE);
    }

    /** The mean number waiting as a visit begins. */
    Estimate meanQueueAtVisit() {
        return seen(run -> run.atVisit(queue, CountHistogram::mean));
    }

    /** The 95th percentile of that number. */
    Estimate queueAtVisitP95() {
        return seen(run -> run.atVisit(queue, counts -> counts.percentile(95)));
    }

    /** Under a fixed cycle it needs no simulation. Other signals have it from their mean greens. */
    Estimate degreeOfSaturation() {
        if (queue == ALL || slot != ALL || !Signals.isSignal(system())) {
            return NONE;
        }
        if (system().routing().hasCycle()) {
            return Listing.plain(Signals.degreeOfSaturation(system(), queue));
        }
        return analysis.occupancy()
                .map(run -> run.visitedShare(queue))
                .map(green -> {
                    double degree = Signals.degreeOfSaturation(system(), queue, green.value());
                    return new Estimate(degree, degree * green.precision());
                })
                .orElse(NONE);
    }

    Estimate late() {
        return queue == ALL ? analysis.occupancy().map(Occupancy::late).orElse(NONE) : seen(run -> run.late(queue));
    }

    /** A figure of the queue's stock. Over all queues it is their sum, which has no interval. */
    Estimate stock(Function<Stock, Estimate> figure) {
        if (queue != ALL) {
            return seen(run -> figure.apply(run.stocks().get(queue)));
        }
        return analysis.occupancy()
                .map(run -> Listing.plain(
                        total(each -> figure.apply(run.stocks().get(each)).value())))
                .orElse(NONE);
    }

    private Estimate meanWaitOf(Waits waits) {
        return queue == ALL ? waits.overallMeanWait() : waits.meanWait(queue);
    }
}
