package org.pollinglab.testbed.external;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.storage.Invocation;
import org.pollinglab.testbed.storage.Provenance;

/**
 * What one command has learnt from the user's methods.
 *
 * @param command that command, with a record of each method that has answered
 * @param failedCode for each program or plug-in that has failed, the names of its files
 */
public record Inquiry(OutsideMethods answers, Invocation command, List<Set<String>> failedCode) {
    public static Inquiry of(Invocation command) {
        return new Inquiry(OutsideMethods.NONE, command, List.of());
    }

    /** This with the answers about some cases of the methods in these files. None may have a name that is {@code taken}. */
    public Inquiry and(OutsideMethods more, List<String> code, List<Case> cases, Collection<String> taken) {
        Invocation recorded = command;
        for (String method : more.names()) {
            recorded = recorded.asking(method, code, more.checksumOf(method, cases));
        }
        return new Inquiry(answers.and(more, taken), recorded, failedCode);
    }

    public Inquiry andFailed(List<String> code) {
        return new Inquiry(
                answers,
                command,
                Stream.concat(failedCode.stream(), Stream.of(Set.copyOf(code))).toList());
    }

    /** The new answers beside those that a run has {@code kept}, less any whose code has changed since or now fails. */
    public OutsideMethods beside(OutsideMethods kept, Provenance earlier) {
        return kept.only(method -> !hasChanged(earlier.codeOf(method)) && !failsNow(method, earlier))
                .updatedBy(answers);
    }

    private boolean hasChanged(Map<String, String> code) {
        return code.entrySet().stream()
                .anyMatch(file -> !command.hashes()
                        .getOrDefault(file.getKey(), file.getValue())
                        .equals(file.getValue()));
    }

    /** A program is known by its files. One that names none cannot be told from another such program. */
    private boolean failsNow(String method, Provenance earlier) {
        return failedCode.contains(earlier.codeOf(method).keySet()) && earlier.cameWithProgram(method);
    }
}
