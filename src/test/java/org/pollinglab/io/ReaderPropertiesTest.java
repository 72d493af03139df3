package org.pollinglab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.pollinglab.BadInputException;
import org.pollinglab.Scratch;
import org.pollinglab.Systems;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;
import org.pollinglab.model.Routing;
import org.pollinglab.planning.LogFit;
import org.pollinglab.simulation.RulesTest;
import org.pollinglab.testbed.plan.Plan;

@Tag("long")
class ReaderPropertiesTest {
    private static final Path DIRECTORY = Path.of("target", "reader-properties");
    private static final List<String> NAMES = List.of(
            "no", "1.0", "=1+1", "<b>", "a_b%", "a: b", "#x", "~", "null", "'", "\"", "é, ü", "[x]", "*a", "_x0041_",
            "0x1F");

    @Provide
    Arbitrary<PollingSystem> systems() {
        return Arbitraries.longs().map(ReaderPropertiesTest::anyModel);
    }

    @Property(seed = "1", tries = 200)
    void aWrittenModelReadsBackEqual(@ForAll("systems") PollingSystem system) {
        assertThat(ModelFiles.read(Scratch.model(DIRECTORY, "m.yaml", system))).isEqualTo(system);
        assertThat(ModelFiles.read(Scratch.model(DIRECTORY, "m.json", system))).isEqualTo(system);
    }

    @Property(seed = "2", tries = 300)
    void aDamagedModelGivesAModelOrAClearError(@ForAll long seed) {
        PollingSystem system = anyModel(seed);
        assertSurvives("m.yaml", ModelFiles.yaml(system).getBytes(UTF_8), seed, ModelFiles::read);
        assertSurvives("m.json", ModelFiles.text(system, Path.of("m.json")).getBytes(UTF_8), seed, ModelFiles::read);
        assertSurvives("m.csv", Scratch.read(Path.of("examples/junction.csv")).getBytes(UTF_8), seed, ModelFiles::read);
    }

    @Property(seed = "3", tries = 40)
    void aDamagedWorkbookGivesAModelOrAClearError(@ForAll long seed) {
        assertSurvives("m.xlsx", WorkbookFile.bytes(Systems.a(), Optional.empty()), seed, ModelFiles::read);
    }

    @Property(seed = "4", tries = 300)
    void aDamagedLogOrPlanGivesAResultOrAClearError(@ForAll long seed) {
        String log = IntStream.range(10, 25)
                .mapToObj(day -> "a," + day + "/03/2026 8:15:00 PM,0:01:30,2.5\n")
                .collect(joining("", "queue,arrival_time,service_time,switchover_time\n", ""));
        assertSurvives("log.csv", log.getBytes(UTF_8), seed, LogFit::of);
        assertSurvives(
                "plan.yaml",
                "grid: {queues: [2, 3], load: 0.5, pick: 1}\nsample: {count: 2, queues: 2, load: {min: 0.1, max: 0.4}}"
                        .getBytes(UTF_8),
                seed,
                Plan::read);
    }

    @Property(seed = "5", tries = 15)
    void aDamagedEverydayFileGivesAResultOrAClearError(@ForAll long seed) throws IOException {
        try (Stream<Path> logs = Files.list(Path.of("src/test/resources/cases/logs"))) {
            logs.filter(log -> log.toString().endsWith(".csv"))
                    .sorted()
                    .forEach(log -> assertSurvives("log.csv", Scratch.read(log).getBytes(UTF_8), seed, LogFit::of));
        }
        for (String sheet : List.of("plant-units.csv", "traffic-natural.csv", "lots.csv")) {
            assertSurvives(
                    sheet, Files.readAllBytes(Path.of("src/test/resources/cases", sheet)), seed, ModelFiles::read);
        }
        for (PollingSystem system : RulesTest.everyRule().toList()) {
            assertSurvives("m.yaml", ModelFiles.yaml(system).getBytes(UTF_8), seed, ModelFiles::read);
        }
    }

    private static void assertSurvives(String name, byte[] whole, long seed, Consumer<Path> reader) {
        var random = new Random(seed);
        byte[] damaged = Arrays.copyOf(whole, random.nextInt(4) == 0 ? random.nextInt(1, whole.length) : whole.length);
        byte[] syntax = "\n\0\t ,;:-{}[]\"'&*!#.e90".getBytes(UTF_8);
        for (int hits = random.nextInt(4); hits >= 0; hits--) {
            damaged[random.nextInt(damaged.length)] =
                    random.nextInt(4) == 0 ? (byte) random.nextInt() : syntax[random.nextInt(syntax.length)];
        }
        Throwable refusal = catchThrowable(() -> reader.accept(Scratch.write(DIRECTORY, name, damaged)));
        if (refusal != null) {
            assertThat(refusal).isInstanceOf(BadInputException.class);
            assertThat(refusal.getMessage()).contains(name).hasLineCount(1);
        }
    }

    private static PollingSystem anyModel(long seed) {
        var random = new Random(seed);
        List<Distribution> shapes = List.of(
                Distribution.fit(1, 0.37),
                Distribution.gamma(1, 0.7),
                Distribution.erlang(1, 49),
                Distribution.lognormal(1, 2),
                Distribution.weibull(1, 1.5),
                Distribution.uniform(1, 2),
                Distribution.pareto(1, 1.5),
                Distribution.resample(0, 1, 2.5),
                Distribution.trace(3, 1),
                Distribution.fit(1, 5));
        UnaryOperator<Distribution> reshape =
                time -> shapes.get(random.nextInt(shapes.size())).withMean(time.mean());
        List<String> names = new ArrayList<>(NAMES);
        Collections.shuffle(names, random);
        List<Queue> queues = Systems.random(seed).queues().stream()
                .map(queue -> Queue.named(names.remove(0))
                        .arrivals(reshape.apply(queue.arrivals()))
                        .service(reshape.apply(queue.service()))
                        .switchover(queue.switchover())
                        .discipline(random.nextBoolean() ? queue.discipline() : Discipline.limited(10_000)))
                .toList();
        String first = queues.get(0).name();
        return PollingSystem.of(
                queues,
                random.nextBoolean()
                        ? Routing.CYCLIC
                        : Routing.CYCLIC
                                .route(Stream.concat(queues.stream().map(Queue::name), Stream.of(first))
                                        .toList())
                                .changeovers(first, Map.of(first, shapes.get(0))));
    }
}
