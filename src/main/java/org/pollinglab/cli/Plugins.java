package org.pollinglab.cli;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pollinglab.BadInputException;
import org.pollinglab.analysis.Approximation;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.support.Spelling;
import picocli.CommandLine.Option;

/** Approximations from other people's jars. */
final class Plugins {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            order = 700,
            description = "Add the approximations in this jar. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    private @Nullable List<Approximation> loaded;

    /** Asking for them early refuses a broken jar before any long work. */
    List<Approximation> formulas() {
        if (loaded == null) {
            loaded = load(jars);
        }
        return loaded;
    }

    private static List<Approximation> load(List<Path> jars) {
        Set<String> names = new HashSet<>(List.of("exact", "simulation", "all"));
        Approximations.all().forEach(method -> names.add(method.name()));
        return jars.stream()
                .flatMap(jar -> BadInputException.at(jar.toString(), () -> load(jar, names)).stream())
                .toList();
    }

    private static List<Approximation> load(Path jar, Set<String> names) {
        if (!Files.exists(jar)) {
            throw new BadInputException("no such file");
        }
        List<Approximation> found = new ArrayList<>();
        try {
            // The loader stays open, since a plug-in may load classes whenever it is called.
            var loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugins.class.getClassLoader());
            for (Approximation method : ServiceLoader.load(Approximation.class, loader)) {
                if (method.getClass().getClassLoader() == loader) {
                    found.add(named(method, names));
                }
            }
        } catch (BadInputException refused) {
            throw refused;
        } catch (MalformedURLException | ServiceConfigurationError | LinkageError | RuntimeException broken) {
            throw new BadInputException(
                    "cannot be loaded: " + broken + (broken.getCause() == null ? "" : ", after " + broken.getCause()));
        }
        if (found.isEmpty()) {
            throw new BadInputException(
                    "holds no approximation; it must be a jar that lists its classes in META-INF/services/"
                            + Approximation.class.getName());
        }
        return found;
    }

    private static Approximation named(Approximation method, Set<String> taken) {
        String name = Objects.toString(method.name(), "");
        if (name.isBlank() || !taken.add(name.toLowerCase(Locale.ROOT))) {
            throw new BadInputException(
                    method.getClass().getName() + " needs a name of its own, but has " + Spelling.quote(name));
        }
        return method;
    }
}
