package org.pollinglab.policy;

import java.util.List;
import java.util.Map;
import org.pollinglab.BadInputException;
import org.pollinglab.support.Spelling;

/** A formula that reads only a queue's constants. */
public final class ConstantFormula {
    private ConstantFormula() {}

    public static double value(String text, double arrivalRate, double serviceMean) {
        return Formula.of(text, new Names(List.of(), Map.of()))
                .given(Map.of("arrivalRate", arrivalRate, "serviceMean", serviceMean))
                .orElseThrow(() -> new BadInputException(
                        "the formula " + Spelling.quote(text) + " may read only arrival_rate, service_mean and load"));
    }
}
