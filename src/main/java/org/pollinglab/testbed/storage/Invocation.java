package org.pollinglab.testbed.storage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pollinglab.io.text.Node;
import org.pollinglab.io.text.Writing;
import org.pollinglab.support.PublicCommand;

/**
 * A command that has written to a directory, as a referee may see it.
 *
 * @param command its {@link PublicCommand public form}
 * @param hashes the SHA-256 of each file that it names, by the file's name, and of the predictions of each method that it asked
 * @param policies the SHA-256 of the code of each policy that it simulated
 * @param methods the names of the files that hold the code of each method that it asked
 */
public record Invocation(
        String command,
        String version,
        Map<String, String> hashes,
        Map<String, String> policies,
        Map<String, List<String>> methods) {
    /** In place of the hash of a policy in Python, which may read anything in its process. Its cases are never taken from an earlier call. */
    public static final String UNHASHED = "none";

    /** Begins the key, among the hashes, of the source text of a policy in Python. */
    public static final String POLICY_TEXT = "the text of the policy ";

    /** This command once it has asked a method, whose predictions have this hash. */
    public Invocation asking(String method, List<String> code, String predictions) {
        Map<String, String> moreHashes = new TreeMap<>(hashes);
        moreHashes.put("the predictions of " + method, predictions);
        Map<String, List<String>> moreMethods = new TreeMap<>(methods);
        moreMethods.put(method, code);
        return new Invocation(command, version, moreHashes, policies, moreMethods);
    }

    /** This command as if it had itself simulated the policies of some others. */
    public Invocation withPoliciesOf(List<Invocation> others) {
        Map<String, String> all = new TreeMap<>(policies);
        others.forEach(other -> all.putAll(other.policies));
        return new Invocation(command, version, hashes, all, methods);
    }

    /** This command as one whose answers the directory does not keep. */
    public Invocation withoutMethods() {
        return new Invocation(command, version, hashes, policies, Map.of());
    }

    /** Whether this command simulates the cases of a policy again, whatever the run holds. */
    boolean repeats(String policy) {
        return UNHASHED.equals(policies.get(policy));
    }

    /** Releases up to 1.3.0 stored the command as it was typed, and the files with their directories. Neither is passed on. */
    static Invocation read(Node node) {
        Map<String, String> hashes = texts(node.get("sha256"));
        Map<String, String> policies = texts(node.get("policies"));
        String command = node.get("command").text();
        Map<String, List<String>> methods = new TreeMap<>();
        Optional<Node> stored = node.find("methods");
        if (stored.isPresent()) {
            stored.get()
                    .fields()
                    .forEach((method, files) -> methods.put(
                            method, files.items().stream().map(Node::text).toList()));
        } else {
            command = PublicCommand.ofTyped(command, hashes.keySet());
            hashes = PublicCommand.byFileName(hashes);
            policies = PublicCommand.byFileName(policies);
        }
        return new Invocation(command, node.get("program_version").text(), hashes, policies, methods);
    }

    Map<String, Object> fields() {
        return Writing.fields(
                "command",
                command,
                "program_version",
                version,
                "sha256",
                hashes,
                "policies",
                policies,
                "methods",
                methods);
    }

    static Map<String, String> texts(Node node) {
        Map<String, String> texts = new TreeMap<>();
        node.fields().forEach((key, value) -> texts.put(key, value.text()));
        return texts;
    }
}
