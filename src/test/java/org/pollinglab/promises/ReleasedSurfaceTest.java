package org.pollinglab.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.Scratch;
import org.pollinglab.cli.Cli;
import org.pollinglab.support.Lazy;

/** Programs that were written against a release keep working. The baselines come from that release's jar. */
class ReleasedSurfaceTest {
    private static final Lazy<List<String>> TODAY = new Lazy<>(Surface::lines);

    @TempDir
    Path directory;

    @ParameterizedTest
    @MethodSource("org.pollinglab.promises.Release#all")
    void noClassMemberCommandOrFlagIsRemovedOrChanged(Release release) {
        List<String> lost = new ArrayList<>(release.lines("surface.txt").toList());
        assertThat(lost).hasSizeGreaterThan(400);

        TODAY.get().stream().flatMap(ReleasedSurfaceTest::implied).forEach(lost::remove);

        assertThat(lost).isEmpty();
    }

    /** A command may come to require one argument less, and a flag may gain a last choice. */
    private static Stream<String> implied(String line) {
        Matcher required = Pattern.compile("(command \\w+ requires )(\\d)").matcher(line);
        return Stream.of(
                line,
                required.matches()
                        ? required.group(1) + (Integer.parseInt(required.group(2)) + 1)
                        : line.replaceFirst("^(command .*), \\w+]", "$1]"));
    }

    static Stream<Arguments> columns() {
        // A command that reads no file of its release need not run again for the next.
        Set<String> seen = new HashSet<>();
        return Release.all()
                .flatMap(release -> release.lines("columns.txt")
                        .filter(line -> line.contains("@") || seen.add(line))
                        .map(line -> Arguments.of(release, line)));
    }

    /** A line has a command, the file that it writes or a dash for its output, and the columns of that. */
    @ParameterizedTest
    @MethodSource("columns")
    @Tag("long")
    void newColumnsComeAfterTheReleasedOnes(Release release, String line) {
        List<String> parts = List.of(line.split(" \\| ", -1));
        // Without --out, optimize would write into the checkout.
        String command = parts.get(0).replaceFirst("^optimize ", "optimize --out OUT/best.yaml ");
        Cli result = Cli.run(Arrays.stream((command + " --format csv").split(" ", -1))
                        .map(word -> word.replace("@", release.file("") + "/").replace("OUT", directory.toString()))
                        .toArray())
                .succeeded();

        String table = parts.get(1).equals("-") ? result.out() : Scratch.read(directory.resolve(parts.get(1)));

        assertThat(table.lines().findFirst().orElseThrow() + ",").startsWith(parts.get(2) + ",");
    }
}
