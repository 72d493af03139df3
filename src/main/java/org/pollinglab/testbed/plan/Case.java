package org.pollinglab.testbed.plan;

import java.util.stream.LongStream;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.support.Seeds;

/**
 * One system of a plan.
 *
 * @param number its place in the plan, from 1
 */
public record Case(int number, Traits traits, PollingSystem system) {
    /** A hash of the parameters alone, so that a system gets the same sample path in any plan. */
    public long fingerprint() {
        LongStream times = system.times()
                .flatMapToLong(time -> LongStream.of(
                        time.family().hashCode(),
                        Double.doubleToLongBits(time.mean()),
                        Double.doubleToLongBits(time.scv())));
        LongStream visits = system.legs().stream()
                .flatMapToLong(leg -> LongStream.of(
                        leg.queue(),
                        system.queue(leg.queue()).discipline().toString().hashCode()));
        return Seeds.derive(0, LongStream.concat(times, visits).toArray());
    }

    public boolean hasPoissonArrivals() {
        return system.hasPoissonArrivals();
    }
}
