package org.pollinglab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.report.testbed.RunReport;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.StoredRuns;

/** The report of the paper's study, in Chromium. */
class ExplorerTest {
    @TempDir
    static Path directory;

    private static Path page;
    private static Run run;
    private ChromeDriver browser;

    @BeforeAll
    static void writeThePage() {
        run = StoredRuns.readWhole(Path.of("results/paper"));
        page = new RunReport(run, MethodSet.builtIn(run, 2), OutsideMethods.NONE, Selection.of(List.of()))
                .write(directory);
    }

    @AfterEach
    void close() {
        browser.quit();
    }

    @Test
    void aFilterGivesThePapersCountAndAClickGivesTheSystem() throws Exception {
        open(new ChromeOptions());
        choose("filter-discipline", "gated");
        choose("filter-queues", "2");
        choose("against", "scv_arrival");

        assertThat(browser.findElement(By.id("summary")).getText())
                .contains("interpolation: 1152 waits, mean error 2.6");

        Object number = clickTheHighestPoint();
        String yaml = browser.findElement(By.id("model")).getText();

        assertThat(ModelFiles.read(Files.writeString(directory.resolve("clicked.yaml"), yaml)))
                .isEqualTo(run.truths().stream()
                        .filter(truth ->
                                yaml.startsWith("# Case " + truth.subject().number() + ","))
                        .findFirst()
                        .orElseThrow()
                        .subject()
                        .system());
        assertThat(yaml).contains("errs by " + number + "%", "gated");
        assertThat(
                        browser.executeScript(
                                "return performance.getEntriesByType('resource').filter(each => each.name.startsWith('http')).length"))
                .isEqualTo(0L);
        assertThat(Files.size(page)).isLessThan(3_000_000);
    }

    @Test
    void onAPhoneThePageFitsAndCutTablesSaySo() {
        open(new ChromeOptions()
                .setExperimentalOption(
                        "mobileEmulation", Map.of("deviceMetrics", Map.of("width", 375, "height", 700))));
        browser.findElement(By.id("summary"));

        assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(375L);
        assertThat(browser.executeScript("return Math.max(...[...document.images].map(image => image.naturalWidth))"))
                .isEqualTo(360L);
        assertThat(browser.findElements(By.cssSelector(".scroll.cut"))).isNotEmpty();
    }

    @Test
    void theTablesReadWithoutJavaScript() {
        open(new ChromeOptions()
                .setExperimentalOption("prefs", Map.of("profile.managed_default_content_settings.javascript", 2)));

        assertThat(browser.findElement(By.tagName("main")).getText())
                .contains("The explorer needs JavaScript", "Table 8(c)", "pseudo-conservation law");
    }

    private Object clickTheHighestPoint() {
        WebElement chart = browser.findElement(By.id("explorer-chart"));
        List<?> found = (List<?>) browser.executeScript("""
                const box = arguments[0];
                box.scrollIntoView();
                const chart = echarts.getInstanceByDom(box);
                const top = chart.getOption().series[0].data.reduce((a, b) => b[1] > a[1] ? b : a);
                const [x, y] = chart.convertToPixel('grid', top);
                return [Math.round(x - box.clientWidth / 2), Math.round(y - box.clientHeight / 2), top[1]];
                """, chart);
        new Actions(browser)
                .moveToElement(chart, ((Number) found.get(0)).intValue(), ((Number) found.get(1)).intValue())
                .click()
                .perform();
        return found.get(2);
    }

    private void choose(String id, String option) {
        browser.findElement(By.xpath("//select[@id='" + id + "']/option[.='" + option + "']"))
                .click();
    }

    /** Naming the driver keeps Selenium from downloading one. */
    private void open(ChromeOptions options) {
        var driver = new File(System.getProperty("webdriver.chrome.driver", "/usr/bin/chromedriver"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(),
                options.addArguments("--headless", "--no-sandbox", "--window-size=1100,900"));
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
        browser.get(page.toUri().toString());
    }
}
