/**
 * Small helpers with no knowledge of polling.
 *
 * <p>For files, {@link WholeFiles} writes one whole or not at all. {@link OwnFiles} replaces only what the product
 * wrote, which it knows from the {@link Checksums} in a directory's {@link Ledger}, or else from {@link
 * UnlistedOutput}. {@link Resources} reads the jar's own files. For messages, {@link Digits} writes numbers, {@link
 * Spelling} quotes and suggests names, {@link Settings} names a flag, {@link Notes} carries a reader's remarks, and
 * {@link PublicCommand} makes a command line fit to publish. For long work there are {@link Seeds}, {@link Parallel},
 * {@link Interrupted}, {@link Memory} and {@link Lazy}. {@link Complexes} and {@link Graphs} hold a little mathematics
 * that the libraries lack.
 */
@NullMarked
package org.pollinglab.support;

import org.jspecify.annotations.NullMarked;
