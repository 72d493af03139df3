package org.pollinglab.applications.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.render.Listing;
import org.pollinglab.simulation.Estimate;

/** The distributions of the numbers at each queue, for programs. */
public final class DistributionRows {
    private record Row(String model, String queue, Occupancy.Quantity quantity, int value, Estimate probability) {}

    private DistributionRows() {}

    public static Listing<?> of(List<Analysis> analyses) {
        List<Row> rows = new ArrayList<>();
        for (Analysis analysis : analyses) {
            for (int queue = 0;
                    analysis.occupancy().isPresent()
                            && queue < analysis.system().size();
                    queue++) {
                for (Occupancy.Quantity quantity : Occupancy.Quantity.values()) {
                    int value = 0;
                    for (Estimate probability : analysis.occupancy().get().distribution(queue, quantity)) {
                        rows.add(new Row(
                                analysis.model(),
                                analysis.system().queue(queue).name(),
                                quantity,
                                value++,
                                probability));
                    }
                }
            }
        }
        return Listing.of(rows)
                .forPrograms("model", Row::model)
                .forPrograms("queue", Row::queue)
                .forPrograms("quantity", row -> row.quantity().name().toLowerCase(Locale.ROOT))
                .forPrograms("value", Row::value)
                .forPrograms("probability", "half_width", Row::probability);
    }
}
