package org.pollinglab.cli.console;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** One use of a command, and all that it remembers. A command's own object may be used again, so it holds nothing but its options. */
public final class Call {
    private static final int LONGEST_NOTE = 400;

    public final List<String> arguments;
    public final @Nullable Host host;
    final Set<String> warnings = new LinkedHashSet<>();

    /** Every note and routine reading, whether it was shown or not. */
    final Set<String> readings = new LinkedHashSet<>();

    final Set<String> notes = new LinkedHashSet<>();

    /** What has failed without ending the command. Its exit status tells of it. */
    public final List<String> failures = new ArrayList<>();

    private final Map<Class<?>, Object> loaded = new HashMap<>();

    public Call(List<String> arguments, @Nullable Host host) {
        this.arguments = arguments;
        this.host = host;
    }

    /** Prints the notes that have gathered as one line, as far as they fit. */
    public void giveNotes(PrintWriter err) {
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

    /** The top command, which knows the call under way. */
    public interface Holder {
        Call call();
    }

    public static Call of(CommandSpec command) {
        return ((Holder) command.root().userObject()).call();
    }

    /** Something that is costly to make, and is made once in a call. */
    public <T> T once(Class<T> type, Supplier<T> maker) {
        return type.cast(loaded.computeIfAbsent(type, any -> maker.get()));
    }
}
