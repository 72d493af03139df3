package org.pollinglab.cli;

import picocli.CommandLine.Mixin;

/** A command that judges methods on a test bed. */
abstract class RankingCommand extends PrintingCommand implements Runnable {
    @Mixin
    final ExternalMethods external = new ExternalMethods(plugins);
}
