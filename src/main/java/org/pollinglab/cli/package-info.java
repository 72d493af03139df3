/**
 * The command line. This is the only code that prints, exits or spells a flag.
 *
 * <p>{@link Main} lists the commands, and turns a failure into a message and an exit status. Each command is a class. Those of the study are
 * {@link TestbedCommand}, {@link TableCommand}, {@link ScoreCommand}, {@link ReportCommand}, {@link StressCommand} and {@link MergeCommand}, which
 * share what is in {@link RankingCommand}. Those that take a user's model, such as {@link AnalyzeCommand} with its {@link MethodAnswers}, share what
 * is in {@link SimulatingCommand}. The flags that several commands have are in {@code options}, and all output goes through {@code console}.
 */
@NullMarked
package org.pollinglab.cli;

import org.jspecify.annotations.NullMarked;
