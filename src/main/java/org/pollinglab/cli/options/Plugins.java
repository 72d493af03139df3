package org.pollinglab.cli.options;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.applications.optimal.BuiltInPolicies;
import org.pollinglab.cli.console.Call;
import org.pollinglab.cli.console.CallRecord;
import org.pollinglab.cli.console.Host;
import org.pollinglab.policy.CodedPolicy;
import org.pollinglab.policy.Policy;
import org.pollinglab.support.Checksums;
import org.pollinglab.support.Spelling;
import org.pollinglab.support.WholeFiles;
import org.pollinglab.testbed.plan.Case;
import org.pollinglab.testbed.plan.Plan;
import org.pollinglab.testbed.storage.Invocation;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Other people's approximations and policies, from jars, source files and a host. */
public final class Plugins {
    record Loaded(
            List<Approximation> formulas,
            Map<String, Supplier<Policy>> policies,
            Map<String, Supplier<String>> hashes,
            Map<String, Path> filesOfFormulas) {}

    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            order = 700,
            description = "Add the policies and approximations in this .java file or jar. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    public List<Approximation> formulas() {
        return loaded().formulas();
    }

    Path fileOf(Approximation formula) {
        return requireNonNull(loaded().filesOfFormulas().get(formula.name()));
    }

    public Map<String, Supplier<Policy>> policies() {
        return loaded().policies();
    }

    /** The running command, as one that simulates nothing. */
    public Invocation invocation() {
        return new CallRecord(Call.of(command)).invocation(Map.of());
    }

    /** The running command, which simulates a plan. This refuses a broken plug-in, or a policy that is in none, before any long work. */
    public Invocation invocation(Plan plan) {
        Map<String, Supplier<String>> known = loaded().hashes();
        Map<String, String> used = new TreeMap<>();
        for (Case each : plan.cases()) {
            if (each.system().routing().rule() instanceof CodedPolicy policy
                    && (known.containsKey(policy.name()) || !BuiltInPolicies.NAMES.contains(policy.name()))) {
                policy.loadedFrom(policies());
                // A table of decisions has no hash either.
                used.computeIfAbsent(
                        policy.name(),
                        name -> known.getOrDefault(name, () -> Invocation.UNHASHED)
                                .get());
            }
        }
        return new CallRecord(Call.of(command)).invocation(used);
    }

    private Loaded loaded() {
        Call call = Call.of(command);
        return call.once(Loaded.class, () -> {
            var all = new Loaded(new ArrayList<>(), new LinkedHashMap<>(), new HashMap<>(), new HashMap<>());
            Host host = call.host;
            if (host != null) {
                all.policies().putAll(host.policies());
                all.policies().keySet().forEach(name -> all.hashes().put(name, () -> Invocation.UNHASHED));
            }
            files.forEach(file -> BadInputException.at(file.toString(), () -> add(file, all)));
            return all;
        });
    }

    private static Loaded add(Path file, Loaded all) {
        if (!Files.exists(file)) {
            throw new BadInputException("no such file");
        }
        try {
            for (Class<?> type : WholeFiles.extension(file).equals("java") ? inSource(file) : inJar(file)) {
                Constructor<?> maker = type.getDeclaredConstructor();
                maker.setAccessible(true);
                Object made = instance(maker);
                if (made instanceof Approximation formula) {
                    requireNew(
                            type,
                            formula.name(),
                            Stream.concat(
                                    Stream.of("exact", "simulation", "all"),
                                    Stream.concat(Approximations.all().stream(), all.formulas().stream())
                                            .map(Approximation::name)));
                    all.formulas().add(formula);
                    all.filesOfFormulas().put(formula.name(), file);
                }
                if (made instanceof Policy policy) {
                    requireNew(type, policy.name(), all.policies().keySet().stream());
                    all.policies().put(policy.name(), () -> (Policy) instance(maker));
                    all.hashes().put(policy.name(), () -> Checksums.ofBytes(file));
                }
            }
            return all;
        } catch (BadInputException refused) {
            throw refused;
        } catch (NoSuchMethodException missing) {
            throw new BadInputException("needs a constructor without arguments: " + missing.getMessage());
        } catch (IOException
                | ClassNotFoundException
                | ServiceConfigurationError
                | LinkageError
                | RuntimeException broken) {
            throw cannotBeLoaded(broken);
        }
    }

    private static List<Class<?>> inSource(Path file) throws IOException, ClassNotFoundException {
        // Without this module, even the classes that ask for a compiler may be missing.
        if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
            throw new BadInputException(
                    "this Java runtime has no compiler; run polling on a JDK, or give the plug-in as a jar");
        }
        List<Class<?>> found = SourceCompiler.compile(file).stream()
                .filter(type -> Policy.class.isAssignableFrom(type) || Approximation.class.isAssignableFrom(type))
                .filter(type -> type.getEnclosingClass() == null && !Modifier.isAbstract(type.getModifiers()))
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException("has no top-level class that implements " + Policy.class.getName() + " or "
                    + Approximation.class.getName());
        }
        return found;
    }

    private static List<Class<?>> inJar(Path jar) throws IOException {
        // The loader stays open, since a plug-in may load classes whenever it is called.
        var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugins.class.getClassLoader());
        List<Class<?>> found = Stream.concat(
                        ServiceLoader.load(Approximation.class, loader).stream(),
                        ServiceLoader.load(Policy.class, loader).stream())
                .<Class<?>>map(ServiceLoader.Provider::type)
                .filter(type -> type.getClassLoader() == loader)
                .distinct()
                .toList();
        if (found.isEmpty()) {
            throw new BadInputException(
                    "holds no approximation or policy; it must be a .java file, or a jar that lists its classes in META-INF/services/"
                            + Approximation.class.getName() + " or " + Policy.class.getName());
        }
        return found;
    }

    private static Object instance(Constructor<?> maker) {
        try {
            return maker.newInstance();
        } catch (ReflectiveOperationException broken) {
            throw cannotBeLoaded(broken);
        }
    }

    private static void requireNew(Class<?> type, @Nullable String given, Stream<String> taken) {
        String name = Objects.toString(given, "");
        if (name.isBlank() || taken.anyMatch(name::equalsIgnoreCase)) {
            throw new BadInputException(type.getName() + " needs a name of its own, but has " + Spelling.quote(name));
        }
    }

    private static BadInputException cannotBeLoaded(Throwable broken) {
        return new BadInputException(
                "cannot be loaded: " + broken + (broken.getCause() == null ? "" : ", after " + broken.getCause()));
    }
}
