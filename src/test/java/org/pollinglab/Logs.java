package org.pollinglab;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.simulation.path.Variates;
import org.pollinglab.support.Seeds;

/** Logs of one queue with a known truth. Times are seconds since a Monday's midnight, and every service takes one. */
public final class Logs {
    public static final double DAY = 86_400;

    private static final LocalDateTime MONDAY = LocalDateTime.parse("2025-03-03T00:00");

    private Logs() {}

    public static String stationary(Distribution gaps, double days, long seed) {
        var draws = new Variates(gaps.sampler(Seeds.stream(seed), 1));
        return text(DoubleStream.iterate(new Random(seed).nextDouble(7 * DAY), time -> time + draws.nextDouble())
                .limit(Math.round(days * DAY / gaps.mean())));
    }

    /** Poisson arrivals whose rate is a share of one a minute, by the hour since the start. */
    public static String daily(DoubleUnaryOperator share, double days, long seed) {
        var random = new Random(seed);
        return text(DoubleStream.iterate(0, time -> time < days * DAY, time -> time + 60 * random.nextExponential())
                .filter(time -> random.nextDouble() < share.applyAsDouble(time / 3600)));
    }

    private static String text(DoubleStream arrivals) {
        return arrivals.mapToObj(time -> MONDAY.plus(Math.round(1000 * time), ChronoUnit.MILLIS) + ",0:00:01\n")
                .collect(joining("", "arrival_time,service_time\n", ""));
    }
}
