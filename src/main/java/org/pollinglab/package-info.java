/**
 * A simulator of polling systems, the closed form for their mean waits, and the test bed that compares the two.
 *
 * <p>The packages {@code distribution}, {@code policy} and {@code model} say what a polling system is. The formulas in
 * {@code analysis} and the simulator in {@code simulation} know nothing of each other, so each checks the other, and
 * {@code testbed} runs the study that compares them. {@code planning}, {@code applications} and {@code cli} build on
 * that core.
 *
 * <p>This package holds what all of them share. A {@link BadInputException} refuses input that cannot be used, and a
 * {@link NotApplicableException} says that a method does not cover a valid system. {@link Conventions} settles the
 * ambiguous spellings in a user's file.
 */
@NullMarked
package org.pollinglab;

import org.jspecify.annotations.NullMarked;
