package org.pollinglab.applications.report;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.applications.occupancy.Stock;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Tabular;
import org.pollinglab.simulation.Estimate;
import org.pollinglab.support.Digits;
import org.pollinglab.support.Notes;
import org.pollinglab.support.Spelling;

/** Base stocks, for people. */
public final class StockTables {
    static final String LEGEND =
            "The base stock is what is on hand or on order, less backorders. The fill rate is the share of the demand that is met from stock at once, and a campaign is the mean number made in one visit.";

    private StockTables() {}

    /** The columns of a stock, for rows that give any figure of one. */
    static <R> Listing<R> columns(Listing<R> before, BiFunction<R, Function<Stock, Estimate>, Estimate> figure) {
        return before.estimate(
                        "base_stock",
                        "",
                        "base stock",
                        row -> figure.apply(row, stock -> Listing.plain(stock.level())),
                        AnalysisColumns::count)
                // Only a sum over all queues has no interval, and fill rates do not add up.
                .estimate(
                        "fill_rate",
                        "fill_rate_half_width",
                        "fill rate",
                        row -> figure.apply(row, Stock::fillRate),
                        rate -> Double.isNaN(rate.halfWidth()) ? "-" : Tabular.percent(rate))
                .estimate("stock_on_hand", "", "stock on hand", row -> figure.apply(row, Stock::onHand));
    }

    static String inWords(Occupancy seen) {
        return Double.isNaN(total(seen))
                ? "The run is too short to find every stock for a fill rate of " + target(seen.questions()) + "."
                : "A fill rate of " + target(seen.questions()) + " needs a base stock of "
                        + Digits.count((long) total(seen)) + " in all, of which " + Digits.significant(onHand(seen), 3)
                        + " are on hand on average.";
    }

    static String target(Occupancy.Questions questions) {
        return Digits.full(Digits.rounded(100 * questions.fillRate(), 10)) + "%";
    }

    static double total(Occupancy seen) {
        return seen.stocks().stream().mapToDouble(Stock::level).sum();
    }

    static double onHand(Occupancy seen) {
        return seen.stocks().stream()
                .mapToDouble(stock -> stock.onHand().value())
                .sum();
    }

    /** Names the levels that a run could not settle. */
    public static void noteDoubts(String subject, PollingSystem system, Occupancy seen, Notes notes) {
        Map<Boolean, List<String>> byUnknown = IntStream.range(0, seen.stocks().size())
                .filter(queue -> seen.stocks().get(queue).isInDoubt())
                .boxed()
                .collect(Collectors.groupingBy(
                        queue -> Double.isNaN(seen.stocks().get(queue).level()),
                        Collectors.mapping(
                                queue -> Spelling.quote(system.queue(queue).name()), Collectors.toList())));
        List<String> unsettled = byUnknown.getOrDefault(false, List.of());
        if (!unsettled.isEmpty()) {
            notes.note()
                    .accept(subject + ": the run cannot tell the stock of " + Spelling.list(unsettled)
                            + " from a lower one, and takes the higher; a finer {precision} may settle it");
        }
        List<String> unknown = byUnknown.getOrDefault(true, List.of());
        if (!unknown.isEmpty()) {
            notes.warning()
                    .accept(subject + ": the run has seen too few shortages to find the stock of "
                            + Spelling.list(unknown) + "; a finer {precision} or more {customers} lengthens it");
        }
    }
}
