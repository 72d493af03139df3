/**
 * A polling system as an immutable, validated value. docs/reference/models.md describes the same for model files.
 *
 * <p>Start with {@link PollingSystem}. It is a list of {@link Queue}s, each with its times and its {@link Discipline},
 * and a {@link Routing}, whose polling table is a list of {@link Stop}s. From those it works out the server's
 * {@link Moves} and the {@link Leg}s of a cycle, and the {@link Flows} between the queues. {@link Combinations} refuses
 * rules that contradict each other, {@link Stability} refuses a system that a theorem shows to be unstable, and
 * {@link ModelWarnings} names what is valid but seldom meant.
 *
 * <p>Each {@link Feature} is something that a method may not know how to handle, and every engine and formula lists the
 * {@link Features} that it supports. {@link Fields} lists the numbers of a model for files and sheets, and a
 * {@link Variable} sets one of them in a sweep or a grid. A method answers with {@link MeanWaits} or another
 * {@link Measure}, in the model's {@link Units}.
 */
@NullMarked
package org.pollinglab.model;

import org.jspecify.annotations.NullMarked;
