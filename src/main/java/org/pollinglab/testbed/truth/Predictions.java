package org.pollinglab.testbed.truth;

import org.pollinglab.model.Measure;
import org.pollinglab.testbed.plan.Case;

/** One method's answers to one measure, over the cases of a run. */
public interface Predictions {
    String name();

    Measure measure();

    /** The prediction, or NaN if there is no usable one. The queue counts from 0. */
    double prediction(Case subject, int queue);
}
