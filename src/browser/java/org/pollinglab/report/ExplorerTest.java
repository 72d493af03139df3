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
import org.pollinglab.model.PollingSystem;
import org.pollinglab.report.testbed.RunReport;
import org.pollinglab.testbed.Run;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.StoredRuns;

/** The report of the paper's study, in Chromium. */
class ExplorerTest {
    private static final String TABLES_BEYOND_PAPER =
            "return [...document.querySelectorAll('table')].filter(table => table.offsetWidth > 718).length";

    @TempDir
    static Path directory;

    private static Path page;
    private static Run run;
    private ChromeDriver browser;

    @BeforeAll
    static void writeThePage() {
        run = StoredRuns.readWhole(Path.of("results/paper"));
        page = new RunReport(run, MethodSet.builtIn(run, 2), OutsideMethods.NONE, Selection.of(List.of()), List.of())
                .write(directory, Path.of("results/paper"));
    }

    @AfterEach
    void close() {
        if (browser != null) {
            browser.quit();
        }
    }

    @Test
    void aFilterGivesThePapersCountAndAClickGivesTheSystem() throws Exception {
        open(new ChromeOptions());
        choose("filter-discipline", "gated");
        choose("filter-queues", "2");
        choose("against", "scv_arrival");

        assertThat(browser.findElement(By.id("ranking")).getText()).contains("interpolation 1152 2.6");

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
    void theMainGridGivesThePapersCellAndPoolingIsNamed() {
        open(new ChromeOptions());
        choose("filter-discipline", "exhaustive");
        choose("filter-queues", "2");
        choose("filter-load", "0.7");
        assertThat(browser.findElement(By.id("ranking")).getText()).containsPattern("interpolation 192 4.1[67]%");
        choose("filter-grid", "all");
        assertThat(browser.findElement(By.id("summary")).getText()).contains("the main grid and Table 4's grid");
    }

    @Test
    void theKeyboardPicksAPointWhichAFilterTakesAway() {
        open(new ChromeOptions());
        WebElement chart = browser.findElement(By.id("explorer-chart"));
        chart.sendKeys(org.openqa.selenium.Keys.ARROW_DOWN);
        assertThat(browser.findElement(By.id("model")).getText()).startsWith("# Case ");
        assertThat(browser.executeScript(
                        "return document.getElementById('model').getBoundingClientRect().bottom <= innerHeight + 1"))
                .isEqualTo(true);
        choose("filter-queues", "10");
        assertThat(browser.findElement(By.id("model")).getText()).isEmpty();
        assertThat(chart.getDomAttribute("data-empty")).isEqualTo("No system passes these filters.");
    }

    @Test
    void inPrintMarksStayAndTablesFit() {
        open(new ChromeOptions());
        asOnPaper();
        assertThat(browser.findElement(By.cssSelector("td.marked")).getCssValue("outline-style"))
                .isEqualTo("solid");
        assertThat(browser.executeScript(TABLES_BEYOND_PAPER)).isEqualTo(0L);
    }

    @Test
    void anAnswerPageFitsOnPaperAndRunsNoName() throws Exception {
        String name = "<img src=x onerror=\"document.title='ran'\">";
        PollingSystem system = ModelFiles.read(Path.of("examples/bottling.xlsx"));
        Path model = directory.resolve("model.yaml");
        Files.writeString(model, ModelFiles.yaml(system).replace("water", "'" + name.replace("'", "''") + "'"));
        Path answer = directory.resolve("answer.html");
        Process polling = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.pollinglab.cli.Main",
                        "analyze",
                        model.toString(),
                        "--fill-rate",
                        "95%",
                        "--precision",
                        "5%",
                        "--format",
                        "html")
                .redirectOutput(answer.toFile())
                .start();
        assertThat(polling.waitFor()).isZero();
        open(new ChromeOptions());
        browser.get(answer.toUri().toString());
        asOnPaper();

        assertThat(browser.getTitle()).isEqualTo("An analysis of model.yaml");
        assertThat(browser.findElement(By.tagName("main")).getText()).contains(name, "needs a base stock of");
        assertThat(browser.executeScript("return [...document.images].map(image => image.naturalWidth > 0).join()"))
                .isEqualTo("true");
        assertThat(browser.executeScript(TABLES_BEYOND_PAPER)).isEqualTo(0L);
    }

    @Test
    void everyLinkLeadsToAFile() {
        open(new ChromeOptions());
        assertThat(browser.findElements(By.cssSelector("a:not([href^='#'])")))
                .hasSizeGreaterThan(40)
                .allSatisfy(link -> assertThat(Path.of(java.net.URI.create(link.getDomProperty("href"))))
                        .exists());
    }

    @Test
    void theTablesCompileWithinTheMarginsAndThePapersAreWhole() throws Exception {
        Files.writeString(
                directory.resolve("paper.tex"),
                "\\documentclass{article}\\begin{document}\\input{tables}\\end{document}");
        Process latex = new ProcessBuilder("pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex")
                .directory(directory.toFile())
                .start();
        assertThat(latex.waitFor()).isZero();
        assertThat(Files.readString(directory.resolve("paper.log"), java.nio.charset.StandardCharsets.ISO_8859_1))
                .doesNotContain("Overfull");
        assertThat(Files.readString(directory.resolve("tables.tex"))).doesNotContain("(2011), continued");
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

    private void asOnPaper() {
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        // The text of an A4 page is 718 pixels wide.
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 718, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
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
