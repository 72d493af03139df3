package org.pollinglab.testbed;

import org.pollinglab.testbed.plan.Case;
import org.pollinglab.model.Measure;

/** One method's answers to one measure, over the cases of a run. */
public interface Predictions {
    String name();

    Measure measure();

    /** The prediction, or NaN if there is no usable one. The queue counts from 0. */
    double prediction(Case subject, int queue);
}
