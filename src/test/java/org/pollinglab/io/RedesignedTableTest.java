package org.pollinglab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbookType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pollinglab.Conventions.Decimal;
import org.pollinglab.Scratch;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.model.Queue;

/** A design goes back into its sheet, and every other cell goes on meaning what it meant. */
class RedesignedTableTest {
    private static final Path CASES = Path.of("src/test/resources/cases/unclear");

    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(strings = {"other-tab.xlsx", "linked-labels.xlsx", "notes.xlsx", "own-row.xlsx", "merged-across.xlsx"})
    void aNewOrderMovesNoCell(String name) throws IOException {
        Path sheet = edited(name, "sheet.xlsx", book -> book.getSheetAt(0).forEach(row -> row.setZeroHeight(false)));
        PollingSystem design = reversed(ModelFiles.read(sheet));
        Path copy = written(sheet, design, "copy.xlsx");

        assertThat(ModelFiles.read(copy)).isEqualTo(design);
        try (var before = open(sheet);
                var after = open(copy)) {
            for (Sheet tab : before) {
                for (Row row : tab) {
                    for (Cell cell : row) {
                        if (!cell.toString().isEmpty()) {
                            assertThat(after.getSheet(tab.getSheetName())
                                            .getRow(row.getRowNum())
                                            .getCell(cell.getColumnIndex()))
                                    .hasToString(cell.toString());
                        }
                    }
                }
                assertThat(after.getSheet(tab.getSheetName()).getMergedRegions())
                        .isEqualTo(tab.getMergedRegions());
            }
        }
    }

    @Test
    void aNameMayHoldAQuote() {
        PollingSystem design = reversed(ModelFiles.read(CASES.resolve("inch.csv")));

        assertThat(ModelFiles.read(written(CASES.resolve("inch.csv"), design, "copy.csv")))
                .isEqualTo(design);
    }

    @Test
    void aNumberStaysANumberAndAFormulaThatFollowsStays() throws IOException {
        Path sheet = edited(
                "signal-units.xlsx",
                "sheet.xlsx",
                book -> book.getSheetAt(0).getRow(2).getCell(4).setCellFormula("E2"));

        try (var book = open(written(sheet, retimed(sheet), "copy.xlsx"))) {
            Row south = book.getSheetAt(0).getRow(2);
            assertThat(south.getCell(4).getCellFormula()).isEqualTo("E2");
            assertThat(south.getCell(6).getNumericCellValue()).isEqualTo(48);
            assertThat(south.getCell(8).getNumericCellValue()).isEqualTo(20.0 / 48);
        }
    }

    @Test
    void anInputThatWouldFollowTheDesignIsRefused() throws IOException {
        Path sheet = edited(
                "signal-units.xlsx",
                "sheet.xlsx",
                book -> book.getSheetAt(0).getRow(1).getCell(2).setCellFormula("700*E2/41"));

        assertThatThrownBy(() -> written(sheet, retimed(sheet), "copy.xlsx"))
                .hasMessageContainingAll("cell C2", ".yaml");
    }

    @Test
    void aCopyHasTheTypeOfItsExtension() throws IOException {
        Path sheet = edited("own-row.xlsx", "sheet.xlsm", book -> book.setWorkbookType(XSSFWorkbookType.XLSM));

        try (var book = open(written(sheet, ModelFiles.read(sheet), "copy.xlsx"))) {
            assertThat(book.getWorkbookType()).isEqualTo(XSSFWorkbookType.XLSX);
        }
    }

    private static PollingSystem reversed(PollingSystem present) {
        List<String> names =
                new ArrayList<>(present.queues().stream().map(Queue::name).toList());
        Collections.reverse(names);
        return present.with(present.queues(), present.routing().route(names));
    }

    private static PollingSystem retimed(Path sheet) {
        PollingSystem present = ModelFiles.read(sheet);
        return present.with(
                present.queues().stream().map(queue -> queue.visits(20, 20)).toList(),
                present.routing().cycle(48));
    }

    private Path written(Path sheet, PollingSystem design, String name) {
        return Scratch.write(
                directory,
                name,
                RedesignedTable.bytes(sheet, TableChoices.of(Decimal.AUTO), design, Path.of(name), warning -> {}));
    }

    private Path edited(String source, String name, Consumer<XSSFWorkbook> edit) throws IOException {
        try (var book = open(CASES.resolve(source));
                OutputStream out = Files.newOutputStream(directory.resolve(name))) {
            edit.accept(book);
            book.write(out);
        }
        return directory.resolve(name);
    }

    private static XSSFWorkbook open(Path file) throws IOException {
        return new XSSFWorkbook(Files.newInputStream(file));
    }
}
