/**
 * The search for a method's largest errors. docs/background/searches.md describes it.
 *
 * <p>{@link Stress} runs the search. It screens many random {@link SearchPoint}s, each of which an {@link Evaluator} turns into a {@link Trial}. The
 * {@link Archive} keeps the worst trials on each {@link Side}, and each {@link Stage} moves those about under longer simulations. The winners are
 * measured afresh, and become {@link Finding}s. {@link TimeLeft} tells the progress.
 */
@NullMarked
package org.pollinglab.testbed.stress;

import org.jspecify.annotations.NullMarked;
