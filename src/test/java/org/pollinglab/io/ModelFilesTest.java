package org.pollinglab.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFRow;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pollinglab.BadInputException;
import org.pollinglab.Conventions;
import org.pollinglab.Conventions.Dates;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Scratch;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

class ModelFilesTest {
    private static final String CSV = """
            name,arrival_rate,arrival_scv,service_mean,service_scv,switchover_mean,switchover_scv,discipline
            café,0.25,3,1.5,0.5,2,0,exhaustive
            no,0.125,1,2,1,0.5,1,gated
            """;

    private static final PollingSystem CLEAN = PollingSystem.of(
            Queue.named("café")
                    .arrivals(Distribution.fit(4, 3))
                    .service(Distribution.fit(1.5, 0.5))
                    .switchover(Distribution.deterministic(2)),
            Queue.named("no")
                    .arrivals(Distribution.exponential(8))
                    .service(Distribution.exponential(2))
                    .switchover(Distribution.exponential(0.5))
                    .gated());

    @TempDir
    Path directory;

    static Stream<Named<byte[]>> aTableAsPeopleSaveIt() {
        String continental = CSV.replace(',', ';').replace('.', ',');
        return Stream.of(
                Named.of("clean", CSV.getBytes(UTF_8)),
                Named.of("byte-order mark", ("\uFEFF" + CSV).getBytes(UTF_8)),
                Named.of("UTF-16", CSV.getBytes(StandardCharsets.UTF_16)),
                Named.of("UTF-16 without a mark", CSV.getBytes(StandardCharsets.UTF_16LE)),
                Named.of("Windows-1252", CSV.getBytes(Charset.forName("windows-1252"))),
                Named.of("CRLF", CSV.replace("\n", "\r\n").getBytes(UTF_8)),
                Named.of("CR", CSV.replace('\n', '\r').getBytes(UTF_8)),
                Named.of("tabs", CSV.replace(',', '\t').getBytes(UTF_8)),
                Named.of("semicolons and decimal commas", continental.getBytes(UTF_8)),
                Named.of(
                        "headings",
                        CSV.replace("arrival_rate", "Arrival Rate")
                                .replace("name", " NAME ")
                                .getBytes(UTF_8)),
                Named.of("order", CSV.replaceAll("(?m)^([^,]*),(.*)$", "$2,$1").getBytes(UTF_8)),
                Named.of("title and blank rows", ("Line 4, March\n\n" + CSV.replace("\n", "\n,,,\n")).getBytes(UTF_8)),
                Named.of(
                        "dashes for units", CSV.replaceFirst("\n", "\n,-,-,-\n").getBytes(UTF_8)),
                Named.of("UTF-32", ("\uFEFF" + CSV).getBytes(Charset.forName("UTF-32LE"))),
                Named.of(
                        "first accent far down",
                        ("Line 4\n" + (" ".repeat(200) + "\n").repeat(60) + CSV).getBytes(UTF_8)),
                Named.of("quoted numbers", CSV.replace("1.5", "\"1.5\"").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource
    void aTableAsPeopleSaveIt(byte[] content) {
        assertThat(ModelFiles.read(Scratch.write(directory, "m.csv", content))).isEqualTo(CLEAN);
    }

    @Test
    void aWorkbookMayHoldNumbersAsText() throws IOException {
        try (var book = new XSSFWorkbook();
                var file = Files.newOutputStream(directory.resolve("m.xlsx"))) {
            XSSFSheet sheet = book.createSheet();
            CSV.lines().map(line -> line.split(",", -1)).forEach(cells -> {
                XSSFRow row = sheet.createRow(sheet.getLastRowNum() + 2);
                IntStream.range(0, cells.length)
                        .forEach(column -> row.createCell(column + 1).setCellValue(cells[column]));
            });
            book.write(file);
        }

        assertThat(ModelFiles.read(directory.resolve("m.xlsx"))).isEqualTo(CLEAN);
    }

    @Test
    void aCyclicRouteKeepsTheSequence() {
        Path file = Scratch.write(directory, "m.csv", """
                name,arrival_rate,service_mean,switchover_mean,sequence,route
                a,0.1,1,1,1,cyclic
                b,0.2,1,2,3,cyclic
                c,0.3,1,3,2,cyclic
                """);

        assertThat(ModelFiles.read(file).routing().route()).containsExactly("a", "c", "b");
    }

    @Test
    void anExtraColumnIsNoted() {
        List<String> notes = new ArrayList<>();

        assertThat(ModelFiles.read(
                        Scratch.write(directory, "m.csv", CSV.replace("\n", ",owner\n")), Conventions.AUTO, notes::add))
                .isEqualTo(CLEAN);
        assertThat(notes).singleElement().asString().contains("ignored", "owner");
    }

    @Test
    void aGuessedEncodingIsNoted() {
        List<String> notes = new ArrayList<>();
        ModelFiles.read(
                Scratch.write(directory, "m.csv", CSV.getBytes(Charset.forName("windows-1252"))),
                Conventions.AUTO,
                notes::add);

        assertThat(notes).singleElement().asString().contains("Windows-1252");
    }

    @Test
    void anAmbiguousNumberNamesTheFlagThatSettlesIt() {
        Path file = Scratch.write(directory, "m.csv", "name;arrival_mean;service_mean\na;2,000;1\n");

        assertThatThrownBy(() -> ModelFiles.read(file))
                .hasMessageContainingAll("line 2", "'2,000' is ambiguous", "{decimal=point}");
        assertThat(ModelFiles.read(file, new Conventions(Decimal.POINT, Dates.AUTO), note -> {})
                        .load())
                .isEqualTo(0.0005);
        assertThat(ModelFiles.read(file, new Conventions(Decimal.COMMA, Dates.AUTO), note -> {})
                        .load())
                .isEqualTo(0.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate: 0.5            | rate: -1                        | queue 'gears', arrival: rate must be above 0
            rate: 0.5            | mean: 0                         | queue 'gears': the mean time between arrivals must be above 0
            rate: 0.5            | rate: .nan                      | queue 'gears', arrival, rate: expected a number
            rate: 0.5            | rate: 0.5, mean: 2              | not both
            rate: 0.5            | rate: 0.5, rate: 0.4            | rate
            rate: 0.5            | rate: 0.5, scv: 1e9             | scv must be at most 10000
            service:             | servce:                         | queue 'gears': unknown key 'servce'; did you mean 'service'
            ', service: {mean: 1}' | ''                            | queue 'gears': service is missing
            name: gears          | name: gears, discipline: gatd   | did you mean 'gated'
            mean: 1              | mean: 1, distribution: normal   | unknown distribution
            ]}                   | ], route: [gears, pins]}        | unknown queue in route: 'pins'
            ]}                   | ]                               | not valid YAML
            """)
    void aBadModelIsRefusedWithItsPlaceAndCause(String good, String bad, String cause) {
        Path file = Scratch.write(
                directory,
                "m.yaml",
                "{queues: [{name: gears, arrival: {rate: 0.5}, service: {mean: 1}}]}".replace(good, bad));

        assertThatThrownBy(() -> ModelFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("m.yaml, line 1", cause);
    }

    @Test
    void anOverloadIsNoFaultOfOneLineAndNamesItsQueues() {
        Path file = Scratch.write(directory, "m.yaml", "queues: [{name: gears, arrival: {rate: 2}, service: 1}]");

        assertThatThrownBy(() -> ModelFiles.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("m.yaml: unstable", "gears 2");
    }

    @Test
    void limitsAreRefusedByName() {
        String queues = IntStream.rangeClosed(0, 1000)
                .mapToObj(i -> "q" + i + ",1e-9,1\n")
                .collect(joining());

        assertRefused("deep.json", "[".repeat(100_000), "20");
        assertRefused("deep.yaml", "[".repeat(100_000), "20");
        assertRefused("large.yaml", "#".repeat(9 << 20), "8 MB");
        assertRefused("many.csv", "name,arrival_rate,service_mean\n" + queues, "1000 queues");
        assertRefused("twice.csv", CSV.replace("no,", "café,"), "two queues are named");
        assertRefused(
                "bomb.yaml",
                "a0: &a0 [x, x]\n"
                        + IntStream.range(1, 40)
                                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                                .collect(joining()),
                "bomb.yaml");
    }

    private void assertRefused(String name, String text, String cause) {
        assertThatThrownBy(() -> ModelFiles.read(Scratch.write(directory, name, text)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }
}
