/**
 * The user's own methods, in any language.
 *
 * <p>A {@link Program} reads the systems and writes a {@link PredictionsFile}, and {@link ProgramFormulas} lets it serve where a formula is expected.
 * An {@link Inquiry} puts one command's questions to all such methods. Their answers are the {@link OutsideMethods}, which a run stores, so that its
 * report never needs their code again.
 */
@NullMarked
package org.pollinglab.testbed.external;

import org.jspecify.annotations.NullMarked;
