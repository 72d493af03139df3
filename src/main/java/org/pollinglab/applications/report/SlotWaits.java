package org.pollinglab.applications.report;

import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberAxis;
import org.pollinglab.applications.occupancy.Occupancy;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Chart;
import org.pollinglab.render.LineChart;
import org.pollinglab.render.LineChart.Point;
import org.pollinglab.render.LineChart.Series;
import org.pollinglab.render.LineChart.Style;
import org.pollinglab.render.Listing;
import org.pollinglab.render.Look;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.Digits;

/** The mean waits by the slot of the profile in which a customer arrives. */
public record SlotWaits(PollingSystem system, Occupancy occupancy) {
    int slots() {
        return system.profile().orElseThrow().factors().size();
    }

    Tabular table() {
        return Listing.of(IntStream.range(0, slots()).boxed().toList(), system.units())
                .forPeople("slot", slot -> slot + 1)
                .forPeople(system.units().ofTime("from"), slot -> Digits.brief(start(slot)))
                .each(
                        system.names().queues(),
                        (columns, name) ->
                                columns.time("", "", name, slot -> occupancy.slotWait(system.positionOf(name), slot)))
                .table("Mean wait by the slot of arrival", "");
    }

    public Chart chart() {
        List<Series> curves = IntStream.range(0, WaitCharts.shown(system))
                .mapToObj(queue -> new Series(
                        system.queue(queue).name(),
                        Look.numbered(queue),
                        Style.JOINED_POINTS,
                        IntStream.range(0, slots())
                                .mapToObj(slot -> new Point(
                                        start(slot + 0.5),
                                        occupancy.slotWait(queue, slot).value(),
                                        occupancy.slotWait(queue, slot).halfWidth()))
                                .toList()))
                .toList();
        return new Chart(
                "Mean wait by the time of arrival, with 95% intervals" + WaitCharts.omission(system), 460, () -> {
                    NumberAxis time = Chart.axis(system.units().ofTime("middle of the slot"));
                    time.setRange(0, start(slots()));
                    return LineChart.plot(time, Chart.axis(system.units().ofTime("mean wait")), curves);
                });
    }

    private double start(double slot) {
        return slot * system.profile().orElseThrow().period() / slots();
    }
}
