package org.pollinglab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page of the shop guide's sweep, which has a wide table and a tall chart, in Chromium. */
class SweepPageTest {
    /** The text of a sheet of letter paper, which is shorter than A4, with margins of half an inch. */
    private static final long SHEET_HEIGHT = 960;

    @TempDir
    static Path directory;

    private static Path page;
    private ChromeDriver browser;

    @BeforeAll
    static void writeThePage() throws Exception {
        page = Browsers.answer(
                directory.resolve("sweep.html"),
                "sweep",
                "examples/bottling.xlsx",
                "--vary=changeover_factor",
                "--values=1,0.5",
                "--fill-rate=95%",
                "--method=exact",
                "--precision=5%",
                "--chart=" + directory.resolve("sweep.svg"));
    }

    @AfterEach
    void close() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void thePinnedColumnHidesNoLeadingDigitAndTheLastColumnCanBeReached() {
        browser = Browsers.open(page, Browsers.phone(390));

        assertThat((List<?>) browser.executeScript(Browsers.FIGURES_CUT_BY_THE_PIN))
                .isEmpty();
        assertThat((Boolean) browser.executeScript("""
                const box = document.querySelector('.scroll');
                box.scrollLeft = box.scrollWidth;
                const last = box.querySelector('td:last-child').getBoundingClientRect();
                return box.scrollLeft > 0 && last.right <= box.getBoundingClientRect().right + 1;
                """)).isTrue();
    }

    @Test
    void aTableThatFitsDoesNotScroll() {
        browser = Browsers.open(page, new ChromeOptions());

        assertThat(
                        browser.executeScript(
                                "return [...document.querySelectorAll('.scroll')].filter(box => box.scrollWidth > box.clientWidth).length"))
                .isEqualTo(0L);
    }

    @Test
    void inPrintTheChartFitsOnOneSheetAndTheTablesAreAsLargeAsTheText() {
        browser = Browsers.open(page, new ChromeOptions());
        Browsers.asOnPaper(browser);

        assertThat(browser.findElement(By.className("lead")).getText()).contains("the base stock falls", "which saves");
        assertThat(
                        (Long)
                                browser.executeScript(
                                        "const chart = document.images[0]; return Math.round(718 * chart.naturalHeight / chart.naturalWidth)"))
                .isBetween(300L, SHEET_HEIGHT);
        assertThat(browser.findElements(By.tagName("table")))
                .extracting(table -> table.getCssValue("font-size"))
                .containsOnly(browser.findElement(By.tagName("li")).getCssValue("font-size"));
        assertThat(browser.executeScript(Browsers.TABLES_BEYOND_PAPER)).isEqualTo(0L);
    }
}
