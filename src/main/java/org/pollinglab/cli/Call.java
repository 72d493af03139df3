package org.pollinglab.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One use of a command, and all that it remembers. A command's own object may be used again, so it holds nothing but its options. */
final class Call {
    private static final int LONGEST_NOTE = 400;

    final List<String> arguments;
    final @Nullable Host host;
    final Set<String> warnings = new HashSet<>();
    final Set<String> notes = new LinkedHashSet<>();

    /** What has failed without ending the command. Its exit status tells of it. */
    final List<String> failures = new ArrayList<>();

    Plugins.@Nullable Loaded plugins;

    Call(List<String> arguments, @Nullable Host host) {
        this.arguments = arguments;
        this.host = host;
    }

    /** Prints the notes that have gathered as one line, as far as they fit. */
    void giveNotes(PrintWriter err) {
        List<String> shown = new ArrayList<>();
        int length = 0;
        for (String note : notes) {
            length += note.length();
            if (shown.isEmpty() || length <= LONGEST_NOTE) {
                shown.add(note);
            }
        }
        if (!shown.isEmpty()) {
            err.println("note: " + String.join("; ", shown)
                    + (shown.size() < notes.size()
                            ? "; --verbose gives " + (notes.size() - shown.size()) + " more"
                            : ""));
        }
        notes.clear();
    }

    static Call of(CommandSpec command) {
        return ((Main) command.root().userObject()).call;
    }
}
