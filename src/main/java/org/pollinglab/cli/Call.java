package org.pollinglab.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One use of a command, and all that it remembers. A command's own object may be used again, so it holds nothing but its options. */
final class Call {
    final List<String> arguments;
    final @Nullable Host host;
    final Set<String> warnings = new HashSet<>();

    /** What has failed without ending the command. Its exit status tells of it. */
    final List<String> failures = new ArrayList<>();

    Plugins.@Nullable Loaded plugins;

    Call(List<String> arguments, @Nullable Host host) {
        this.arguments = arguments;
        this.host = host;
    }

    static Call of(CommandSpec command) {
        return ((Main) command.root().userObject()).call;
    }
}
