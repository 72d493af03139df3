package org.pollinglab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.cli.Cli;

/** The Java names that the manual shows are a promise to its readers, so each must exist and be public. */
class JavaManualTest {
    private static final Path SOURCES = Path.of("src/main/java");

    /** A type in backticks, perhaps with members and the arguments of a call. The name of a source file is none. */
    private static final Pattern NAME = Pattern.compile("`([A-Z][a-z]\\w*(?:\\.(?!java`)\\w+)*(?:\\([^`]*\\))?)`");

    /** A row of a table that has a type in its first cell, and that type's methods in the second. */
    private static final Pattern ROW_OF_METHODS = Pattern.compile("(?m)^\\| `([A-Z][a-z]\\w*)` \\|(.*)");

    private static final Pattern CALL = Pattern.compile("`(\\w+\\([^`]*\\))`");

    private static List<String> classNames = List.of();

    @TempDir
    Path directory;

    @BeforeAll
    static void listTheProductsClasses() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            classNames = files.map(file -> SOURCES.relativize(file).toString())
                    .filter(file -> file.endsWith(".java"))
                    .map(file -> file.replaceAll("\\.java$", "").replaceAll("[/\\\\]", "."))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"java.md", "policies.md"})
    void everyNameInTheTextResolves(String file) {
        String page = Scratch.read(Path.of("docs/reference", file));
        List<String> names = new ArrayList<>();
        NAME.matcher(page).results().forEach(name -> names.add(name.group(1)));
        for (MatchResult row : ROW_OF_METHODS.matcher(page).results().toList()) {
            CALL.matcher(row.group(2)).results().forEach(call -> names.add(row.group(1) + "." + call.group(1)));
        }

        assertThat(names).hasSizeGreaterThan(20).allMatch(JavaManualTest::resolves);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Nothing", "Combinations", "Queue.nothing", "Queue.load(i)", "Routing.CYCLIC.nothing()"})
    void aNameThatIsMissingOrNotPublicDoesNotResolve(String name) {
        assertThat(resolves(name)).isFalse();
    }

    @Test
    @Tag("long")
    void everyBlockAndExampleCompiles() throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", directory.toString()));
        for (String block : Manual.blocks("java").toList()) {
            arguments.add(save(block).toString());
        }
        try (Stream<Path> files = Files.walk(Path.of("examples"))) {
            files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(arguments::add);
        }
        var errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments.toArray(String[]::new));

        assertThat(status).as(errors.toString(UTF_8)).isZero();
        assertThat(directory.resolve("Example.class")).exists();
    }

    /** Any waits that obey the pseudo-conservation law have the same load-weighted sum as the exact ones. */
    @Test
    @Tag("long")
    void theApproximationObeysThePseudoConservationLawAndDeclinesOtherSystems() throws IOException {
        Path plugin = save(Manual.blocks("java")
                .filter(block -> block.contains("implements Approximation"))
                .findFirst()
                .orElseThrow());
        Path model = Scratch.write(directory, "mixed.yaml", """
                queues:
                  - {name: a, arrival: {rate: 0.2}, service: {mean: 2, scv: 3}, switchover: {mean: 1, scv: 0.5}}
                  - {name: b, arrival: {rate: 0.3}, service: 1, switchover: 2, discipline: gated}
                """);

        List<Map<String, String>> rows = Cli.run(
                        "analyze",
                        model,
                        "--plugin",
                        plugin,
                        "--method",
                        "everitt",
                        "--method",
                        "exact",
                        "--format",
                        "csv")
                .rows();

        assertThat(weightedSum(rows, "everitt"))
                .isPositive()
                .isCloseTo(weightedSum(rows, "exact"), withinPercentage(1e-6));
        Cli.run("analyze", "examples/fieldbus.yaml", "--plugin", plugin, "--method", "everitt")
                .refused("it needs");
    }

    private static double weightedSum(List<Map<String, String>> rows, String method) {
        return rows.stream()
                .filter(row -> method.equals(row.get("method")))
                .mapToDouble(row -> Cli.number(row, "load") * Cli.number(row, "mean_wait"))
                .sum();
    }

    /** Writes a block of Java to a file that is named after its class. */
    private Path save(String block) {
        String name = Pattern.compile("class (\\w+)")
                .matcher(block)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return Scratch.write(directory, name + ".java", block);
    }

    /** Whether a public type has this member. For a call, the number of arguments must fit too. */
    private static boolean resolves(String name) {
        String[] pathAndArguments = name.split("\\(", 2);
        List<String> path = List.of(pathAndArguments[0].split("\\.", -1));
        Optional<Class<?>> owner = publicType(path.get(0));
        if (path.size() == 1) {
            return owner.isPresent();
        }
        for (String constant : path.subList(1, path.size() - 1)) {
            owner = owner.flatMap(type -> field(type, constant)).map(Field::getType);
        }
        if (owner.isEmpty()) {
            return false;
        }
        String member = path.get(path.size() - 1);
        List<Integer> parameterCounts = Arrays.stream(owner.get().getMethods())
                .filter(method -> method.getName().equals(member))
                .map(method -> method.getParameterCount())
                .toList();
        if (pathAndArguments.length == 1) {
            return !parameterCounts.isEmpty() || field(owner.get(), member).isPresent();
        }
        String arguments = pathAndArguments[1];
        return parameterCounts.contains(arguments.equals(")") ? 0 : arguments.split(",", -1).length);
    }

    private static Optional<Field> field(Class<?> type, String name) {
        return Arrays.stream(type.getFields())
                .filter(field -> field.getName().equals(name))
                .findFirst();
    }

    private static Optional<Class<?>> publicType(String simpleName) {
        return classNames.stream()
                .filter(name -> name.endsWith("." + simpleName))
                .<Class<?>>map(JavaManualTest::load)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .findFirst();
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(missing);
        }
    }
}
