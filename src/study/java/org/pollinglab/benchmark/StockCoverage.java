package org.pollinglab.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pollinglab.Models;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.occupancy.Stock;
import org.pollinglab.simulation.Simulation;
import org.pollinglab.support.Parallel;

/** How often the intervals of a fill rate, a late share and a probability hold the truth of M/M/1, and how often a stock is too low. */
public final class StockCoverage {
    private static final int SEEDS = 200;

    private StockCoverage() {}

    public static void main(String[] arguments) {
        for (double load : new double[] {0.5, 0.9, 0.97}) {
            for (double target : load > 0.9 ? List.of(0.95) : List.of(0.95, 0.999)) {
                Simulation settings = Simulation.of(
                                Models.yaml("queues: [{arrival: {rate: " + load + "}, service: 1}]"))
                        .precision(0.02);
                var questions = new Occupancy.Questions(true, target, -Math.log(1 - target) / (1 - load));
                List<Occupancy> runs = Parallel.map(
                        IntStream.rangeClosed(1, SEEDS).boxed().toList(),
                        Parallel.allCores(),
                        seed -> Occupancy.of(settings.seed(seed), questions));
                List<Stock> stocks = runs.stream()
                        .map(run -> run.stocks().get(0))
                        .filter(stock -> !Double.isNaN(stock.level()))
                        .toList();
                System.out.printf(
                        Locale.ROOT,
                        "load %s, %s: of %d stocks %d too low, and %d fill rates covered; of %d runs %d cover the late share and %d the empty queue%n",
                        load,
                        target,
                        stocks.size(),
                        stocks.stream()
                                .filter(stock -> 1 - Math.pow(load, stock.level()) < target)
                                .count(),
                        stocks.stream()
                                .filter(stock -> stock.fillRate().covers(1 - Math.pow(load, stock.level())))
                                .count(),
                        SEEDS,
                        runs.stream()
                                .filter(run -> run.late(0).covers(1 - target))
                                .count(),
                        runs.stream()
                                .filter(run -> run.distribution(0, Occupancy.Quantity.WAITING)
                                        .get(0)
                                        .covers(1 - load * load))
                                .count());
            }
        }
    }
}
