package org.pollinglab.applications.occupancy;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.simulation.engine.GeneralEngine;
import org.pollinglab.simulation.estimator.ProgressListener;
import org.pollinglab.simulation.estimator.Settling;
import org.pollinglab.simulation.path.RandomStreams;
import org.pollinglab.simulation.path.Ticks;

/** The simulation behind an {@link Occupancy}: one path of the general engine, whose events go to the {@link TimeAverages}. */
final class OccupancyRun {
    /** While a base stock cannot be told from a lower one, the run is doubled, up to this many times. */
    private static final int MOST_DOUBLINGS = 2;

    private final Occupancy.Questions questions;
    private final ProgressListener progress;
    private final TimeAverages averages;
    private final OccupancyRecorder recorder;
    private final GeneralEngine engine;

    OccupancyRun(PollingSystem system, long seed, Occupancy.Questions questions, ProgressListener progress) {
        double ticks = Ticks.perUnit(system);
        this.questions = questions;
        this.progress = progress;
        this.averages = new TimeAverages(
                system, ticks, questions.distributions() || questions.hasFillRate(), questions.deadline());
        this.recorder = new OccupancyRecorder(averages, system);
        this.engine = new GeneralEngine(new RandomStreams(system, ticks, seed, averages.tap()), recorder, false);
    }

    /** Simulates so many customers. Any doubling keeps the run within the {@code most}. */
    Occupancy simulate(long customers, long most, Settling settling) {
        progress.expects((double) customers, false);
        boolean isLongEnough = averages.take(this::advance, customers, settling);
        List<Stock> stocks = stocks();
        long longest = Math.min(most, customers << MOST_DOUBLINGS);
        for (long served = customers;
                2 * served <= longest && stocks.stream().anyMatch(Stock::isInDoubt);
                served *= 2) {
            progress.expects((double) served, false);
            averages.takeAsManyAgain(this::advance);
            stocks = stocks();
        }
        Optional<String> unseen = isLongEnough
                ? averages.missedTails().stream().findFirst()
                : Optional.of("the run is short for this system");
        return new Occupancy(averages, questions, unseen, stocks);
    }

    /** Serves so many more customers, and returns the time that this took. */
    private double advance(long customers) {
        if (progress.wantsStop()) {
            throw new CancellationException("the run for the queues' lengths was stopped");
        }
        double elapsed = engine.advance(customers);
        recorder.moveClockBack(elapsed);
        progress.served(customers);
        return elapsed;
    }

    private List<Stock> stocks() {
        if (!questions.hasFillRate()) {
            return List.of();
        }
        return IntStream.range(0, averages.queues())
                .mapToObj(queue -> Stock.of(averages.at(queue), questions.fillRate(), averages.unseen(queue)))
                .toList();
    }
}
