package org.pollinglab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFFormulaEvaluator;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pollinglab.Systems;
import org.pollinglab.analysis.Approximations;
import org.pollinglab.distribution.Distribution;
import org.pollinglab.model.Discipline;
import org.pollinglab.model.PollingSystem;

class WorkbookFileTest {
    private static final int FIRST_ROW = 8;
    private static final int WAIT = 9;

    @Property(seed = "1", tries = 20)
    @net.jqwik.api.Tag("long")
    void theFormulasAreTheClosedForm(@ForAll long seed) throws IOException {
        PollingSystem system =
                seed % 4 == 0 ? Systems.withSwitchover(Systems.random(seed), Distribution.ZERO) : Systems.random(seed);
        try (XSSFWorkbook book = open(system)) {
            assertThat(waits(book, system.size()))
                    .containsExactly(
                            Approximations.interpolation().meanWaits(system).toArray(), within(1e-9));
        }
    }

    /** The expected waits are those of system A with an arrival SCV of 3 and gated service. */
    @Test
    void theWaitsFollowEditsAndAnalyzeReadsThem(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("edited.xlsx");
        try (XSSFWorkbook book = open(Systems.symmetric(3, 0.07, Discipline.EXHAUSTIVE));
                var out = Files.newOutputStream(file)) {
            for (int queue = 0; queue < 3; queue++) {
                cell(book, queue, 1).setCellValue(new double[] {0.07, 0.21, 0.42}[queue]);
                cell(book, queue, 2).setCellValue(3);
                cell(book, queue, 7).setCellValue("Gated");
            }
            double[] expected = {9.08118721, 10.20534247, 12.11324201};
            book.write(out);

            assertThat(waits(book, 3)).containsExactly(expected, within(1e-8));
            assertThat(Approximations.interpolation()
                            .meanWaits(ModelFiles.read(file))
                            .toArray())
                    .containsExactly(expected, within(1e-8));
            cell(book, 0, 1).setCellValue(0.5);
            assertThat(new XSSFFormulaEvaluator(book)
                            .evaluate(cell(book, 0, WAIT))
                            .getStringValue())
                    .isEqualTo("unstable");
        }
    }

    @Test
    void aQueueCanBeAddedOrClearedAndARowWithoutFormulasIsRefused() throws IOException {
        double[] expected =
                Approximations.interpolation().meanWaits(Systems.a()).toArray();
        try (XSSFWorkbook book = open(PollingSystem.of(
                Systems.poisson("gone", 0.1), Systems.a().queue(0), Systems.a().queue(1)))) {
            IntStream.range(0, 8).forEach(column -> cell(book, 0, column).setBlank());
            cell(book, 4, 0).setCellValue("c");
            cell(book, 4, 1).setCellValue(0.42);
            cell(book, 4, 3).setCellValue(1);
            cell(book, 4, 5).setCellValue(1);

            assertThat(waits(book, 5))
                    .containsExactly(new double[] {0, expected[0], expected[1], 0, expected[2]}, within(1e-9));

            IntStream.range(8, cell(book, 4, 0).getRow().getLastCellNum())
                    .forEach(column -> cell(book, 4, column).setBlank());

            assertThat(new XSSFFormulaEvaluator(book)
                            .evaluate(cell(book, 1, WAIT))
                            .getStringValue())
                    .contains("copy formulas");
        }
    }

    @Test
    void aMeanStaysAMean() throws IOException {
        try (XSSFWorkbook book = open(ModelFiles.read(Path.of("src/test/resources/cases/plant.csv")))) {
            assertThat(cell(book, -1, 1).getStringCellValue()).isEqualTo("arrival_mean");
            assertThat(cell(book, 2, 1).getNumericCellValue()).isEqualTo(150);
        }
    }

    @Test
    void oddNamesStayText(@TempDir Path directory) {
        PollingSystem system = PollingSystem.of(Stream.of("=1+1", "<b>", "a_b%", "_x0041_", "007")
                .map(name -> Systems.poisson(name, 0.1))
                .toList());
        WorkbookFile.write(system, directory.resolve("odd.xlsx"));

        assertThat(ModelFiles.read(directory.resolve("odd.xlsx"))).isEqualTo(system);
    }

    private static XSSFWorkbook open(PollingSystem system) throws IOException {
        return new XSSFWorkbook(new ByteArrayInputStream(WorkbookFile.bytes(system, Optional.empty())));
    }

    private static double[] waits(XSSFWorkbook book, int queues) {
        var evaluator = new XSSFFormulaEvaluator(book);
        return IntStream.range(0, queues)
                .mapToDouble(
                        queue -> evaluator.evaluate(cell(book, queue, WAIT)).getNumberValue())
                .toArray();
    }

    private static XSSFCell cell(XSSFWorkbook book, int queue, int column) {
        return book.getSheetAt(0).getRow(FIRST_ROW + queue).getCell(column);
    }
}
