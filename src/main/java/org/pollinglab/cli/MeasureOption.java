package org.pollinglab.cli;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pollinglab.model.Measure;
import org.pollinglab.planning.Waits;
import org.pollinglab.report.Listing;
import picocli.CommandLine.Option;

/** Which figure of the waits a command is about. */
final class MeasureOption {
    @Option(
            names = "--measure",
            paramLabel = "M",
            order = 400,
            description = "mean (the default), sd, a percentile such as p95, or loss.")
    Measure value = Measure.MEAN;

    /** Those to find beside the mean. */
    List<Measure> beside() {
        return value.equals(Measure.MEAN) ? List.of() : List.of(value);
    }

    /** A listing's columns, with this measure's after them. */
    Listing listing(String... columns) {
        return new Listing(Stream.concat(
                        Arrays.stream(columns),
                        beside().stream().flatMap(measure -> Stream.of(measure.column(), measure.halfWidthColumn())))
                .toList());
    }

    /** A row of such a listing. */
    Object[] row(Waits waits, int queue, Object... cells) {
        return Stream.concat(
                        Arrays.stream(cells),
                        beside().stream()
                                .map(measure -> waits.estimate(measure, queue))
                                .flatMap(figure -> Stream.of(figure.value(), Listing.halfWidth(waits, figure))))
                .toArray();
    }
}
