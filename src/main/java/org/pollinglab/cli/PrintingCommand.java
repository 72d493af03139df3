package org.pollinglab.cli;

import org.pollinglab.cli.console.Output;
import org.pollinglab.cli.options.Plugins;
import picocli.CommandLine.Mixin;

/** A command that prints results, and takes other people's code. */
abstract class PrintingCommand {
    @Mixin
    final Plugins plugins = new Plugins();

    @Mixin
    final Output output = new Output();
}
