package org.pollinglab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeOptions;
import org.pollinglab.io.ModelFiles;
import org.pollinglab.model.Measure;
import org.pollinglab.model.PollingSystem;
import org.pollinglab.render.Tabular;
import org.pollinglab.support.OwnFiles;
import org.pollinglab.testbed.Study;
import org.pollinglab.testbed.external.OutsideMethods;
import org.pollinglab.testbed.plan.Selection;
import org.pollinglab.testbed.report.RunReport;
import org.pollinglab.testbed.scoring.Errors;
import org.pollinglab.testbed.scoring.MethodSet;
import org.pollinglab.testbed.storage.Provenance;
import org.pollinglab.testbed.storage.StoredRuns;
import org.pollinglab.testbed.truth.Run;

/** The report of the paper's study, in Chromium. */
class ExplorerTest {

    private static final String SHOWN_TOOLTIPS =
            "return [...document.querySelectorAll('.tooltip')].filter(tip => tip.offsetHeight > 0 && tip.checkVisibility({visibilityProperty: true})).length";

    private static final String MARKED_POINTS =
            "return echarts.getInstanceByDom(document.getElementById('explorer-chart')).getOption().series.at(-1).data?.length ?? 0";

    @TempDir
    static Path directory;

    private static Path page;
    private static Run run;
    private ChromeDriver browser;

    @BeforeAll
    static void writeThePage() {
        run = StoredRuns.readWhole(Path.of("results/paper"));
        try (var files = OwnFiles.in(directory)) {
            new RunReport(Study.on(run, OutsideMethods.NONE, 2), Selection.of(List.of()), List.of(), Optional.empty())
                    .write(files, Provenance.NONE, false);
            files.commit();
        }
        page = directory.resolve("report.html");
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

        double error = pressTheHighestPoint("mouse");
        String yaml = browser.findElement(By.id("model")).getText();

        assertThat(ModelFiles.read(Files.writeString(directory.resolve("clicked.yaml"), yaml)))
                .isEqualTo(run.truths().stream()
                        .filter(truth ->
                                yaml.startsWith("# Case " + truth.subject().number() + ","))
                        .findFirst()
                        .orElseThrow()
                        .subject()
                        .system());
        assertThat(yaml).contains("errs by " + Tabular.percent(error / 100), "gated");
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
        assertThat(browser.executeScript(MARKED_POINTS)).isEqualTo(0L);
        assertThat(chart.getDomAttribute("data-empty")).contains("only in the ten-queue grid", "filter \"grid\"");
    }

    @Test
    void theErrorsAreThoseOfTheLeaderboardDigitForDigit() {
        open(new ChromeOptions());
        choose("filter-grid", "all");
        List<String> shown =
                browser.findElement(By.id("ranking")).getText().lines().toList();

        assertThat(MethodSet.builtIn(run, 2).board(Measure.MEAN, run.truths()).standings())
                .isNotEmpty()
                .allSatisfy(standing -> {
                    Errors errors = standing.answered();
                    String row = " %s %d %s %s"
                            .formatted(
                                    standing.method().label(),
                                    errors.count(),
                                    Tabular.percent(errors.mean()),
                                    Tabular.percent(errors.worst()));
                    assertThat(shown).anyMatch(line -> line.endsWith(row), row);
                });
    }

    @Test
    void onAPhoneATooltipIsWholeAndGoesWithItsPoint() {
        open(Browsers.phone(375));
        browser.findElement(By.id("summary"));
        pressTheHighestPoint("touch");
        WebElement tooltip = browser.findElement(By.className("tooltip"));

        assertThat(tooltip.getText()).startsWith("Case ").endsWith("%.");
        assertThat(browser.executeScript(SHOWN_TOOLTIPS)).isEqualTo(1L);
        assertThat(tooltip.getRect().getX()).isNotNegative();
        assertThat(tooltip.getRect().getX() + tooltip.getRect().getWidth()).isLessThanOrEqualTo(375);
        assertThat(browser.executeScript(MARKED_POINTS)).isEqualTo(1L);
        // A second canvas would be a layer for the point under the pointer, which no change of a filter clears.
        assertThat(browser.findElements(By.tagName("canvas"))).hasSize(1);

        browser.findElement(By.cssSelector("#explorer-app summary")).click();
        choose("filter-queues", "10");
        assertThat(browser.executeScript(MARKED_POINTS)).isEqualTo(0L);
        assertThat(browser.executeScript(SHOWN_TOOLTIPS)).isEqualTo(0L);
    }

    @Test
    void theNumberOfAWorstCaseStaysInView() {
        open(Browsers.phone(375));
        List<WebElement> cells = browser.findElements(By.xpath("(//tr[td/a[contains(@href, 'worst/')]])[1]/td"));

        assertThat(cells.stream().filter(cell -> cell.getCssValue("position").equals("sticky")))
                .containsExactly(cells.get(0));
        assertThat((List<?>) browser.executeScript(Browsers.FIGURES_CUT_BY_THE_PIN))
                .isEmpty();
    }

    @Test
    void inPrintMarksStayAndTablesFit() {
        open(new ChromeOptions());
        browser.findElement(By.id("explorer-chart")).sendKeys(org.openqa.selenium.Keys.ARROW_DOWN);
        Browsers.asOnPaper(browser);
        WebElement model = browser.findElement(By.id("model"));
        assertThat(model.getDomProperty("scrollHeight")).isEqualTo(model.getDomProperty("clientHeight"));
        assertThat(browser.executeScript(MARKED_POINTS)).isEqualTo(1L);
        assertThat(browser.findElement(By.cssSelector("td.marked")).getCssValue("outline-style"))
                .isEqualTo("solid");
        assertThat(browser.executeScript(Browsers.TABLES_BEYOND_PAPER)).isEqualTo(0L);
    }

    @Test
    void anAnswerPageFitsOnPaperAndRunsNoName() throws Exception {
        String name = "<img src=x onerror=\"document.title='ran'\">";
        PollingSystem system = ModelFiles.read(Path.of("examples/bottling.xlsx"));
        Path model = directory.resolve("model.yaml");
        Files.writeString(model, ModelFiles.yaml(system).replace("water", "'" + name.replace("'", "''") + "'"));
        Path answer = Browsers.answer(
                directory.resolve("answer.html"), "analyze", model.toString(), "--fill-rate=95%", "--precision=5%");
        open(new ChromeOptions());
        browser.get(answer.toUri().toString());
        Browsers.asOnPaper(browser);

        assertThat(browser.getTitle()).isEqualTo("An analysis of model.yaml");
        assertThat(browser.findElement(By.tagName("main")).getText()).contains(name, "needs a base stock of");
        assertThat(browser.executeScript("return [...document.images].map(image => image.naturalWidth > 0).join()"))
                .isEqualTo("true");
        assertThat(browser.executeScript(Browsers.TABLES_BEYOND_PAPER)).isEqualTo(0L);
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
        open(Browsers.phone(375));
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

    /** Presses it with the "mouse" or by "touch", and returns its error in percent. */
    private double pressTheHighestPoint(String device) {
        List<?> found = (List<?>) browser.executeScript("""
                const box = arguments[0];
                box.scrollIntoView();
                const chart = echarts.getInstanceByDom(box);
                const top = chart.getOption().series[0].data.reduce((a, b) => b[1] > a[1] ? b : a);
                const [x, y] = chart.convertToPixel('grid', top);
                return [x + box.getBoundingClientRect().x, y + box.getBoundingClientRect().y, top[1]];
                """, browser.findElement(By.id("explorer-chart")));
        Map<String, Object> place = Map.of("x", found.get(0), "y", found.get(1));
        if (device.equals("touch")) {
            // Unlike a synthesized tap, these two end in the browser's own click, as a finger's do.
            browser.executeCdpCommand(
                    "Input.dispatchTouchEvent", Map.of("type", "touchStart", "touchPoints", List.of(place)));
            browser.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
        } else {
            browser.executeCdpCommand(
                    "Input.synthesizeTapGesture",
                    Map.of("x", found.get(0), "y", found.get(1), "gestureSourceType", device));
        }
        browser.findElement(By.cssSelector("#model:not(:empty)"));
        return ((Number) found.get(2)).doubleValue();
    }

    private void choose(String id, String option) {
        browser.findElement(By.xpath("//select[@id='" + id + "']/option[.='" + option + "']"))
                .click();
    }

    private void open(ChromeOptions options) {
        browser = Browsers.open(page, options);
    }
}
