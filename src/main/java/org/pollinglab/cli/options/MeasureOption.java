package org.pollinglab.cli.options;

import java.util.List;
import org.pollinglab.model.Measure;
import picocli.CommandLine.Option;

/** Which figure of the waits a command is about. */
public final class MeasureOption {
    @Option(
            names = "--measure",
            paramLabel = "M",
            order = 400,
            description = "mean (the default), sd, a percentile such as p95, or loss.")
    public Measure value = Measure.MEAN;

    /** Those to find beside the mean. */
    public List<Measure> beside() {
        return value.equals(Measure.MEAN) ? List.of() : List.of(value);
    }
}
