package org.pollinglab.analysis.numerical;

import java.util.Collections;
import java.util.List;

/**
 * All that step 2 needs from step 1, at the end of the visit to one queue i. With Poisson arrivals every term is 0.
 *
 * @param means E[ηₖ], by queue k
 * @param products E[ηₖηᵢ], by queue k
 * @param covariances Cov(τₖ, ηᵢ), by queue k
 * @param nextCovariance Cov(τₖ, ηₖ) for the queue k that is visited next
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record LeadTerms(double[] means, double[] products, double[] covariances, double nextCovariance) {
    /** The terms of every visit, if no phase matters. */
    static List<LeadTerms> none(int queues) {
        double[] zeros = new double[queues];
        return Collections.nCopies(queues, new LeadTerms(zeros, zeros, zeros, 0));
    }
}
