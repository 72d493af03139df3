/**
 * Runs on disk. docs/reference/test-beds.md lists their files.
 *
 * <p>A run is written to a {@link RunDirectory}, under a {@link DirectoryLock}. Each finished case goes to the {@link Journal} at once, so that
 * {@link Resumption} can go on after an interruption. The finished run consists of the {@link RunFiles}: the {@link SetupFile}, which has the
 * version of the format and its migrations, the {@link WaitsFile}, the {@link SystemsFile}, the {@link ChecksFile} and the {@link WarningsFile}.
 * {@link StoredRuns} reads and checks them, with a {@link CaseIndex} to place each row, and {@link Merge} joins shards.
 *
 * <p>A {@link ReportDirectory} holds the {@link ReportFiles}, and a {@link StressDirectory} a search for worst cases. Every directory keeps its
 * {@link Provenance}, which has an {@link Invocation} for each command that wrote there.
 */
@NullMarked
package org.pollinglab.testbed.storage;

import org.jspecify.annotations.NullMarked;
