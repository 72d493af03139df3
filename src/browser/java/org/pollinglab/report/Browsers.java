package org.pollinglab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Opens pages in Chromium, as on a desk, on a phone or on paper. */
final class Browsers {
    /** The text of an A4 page is 718 pixels wide. */
    static final String TABLES_BEYOND_PAPER =
            "return [...document.querySelectorAll('table')].filter(table => table.offsetWidth > 718).length";

    /** Scrolls every table in small steps, and lists the figures whose start is then hidden by the pinned column while their end shows. */
    static final String FIGURES_CUT_BY_THE_PIN = """
            const cut = new Set();
            for (const box of document.querySelectorAll('.scroll:not(.cards)')) {
              for (let left = 0; left < box.scrollWidth; left += 13) {
                box.scrollLeft = left;
                for (const row of box.querySelectorAll('tbody tr')) {
                  const pinned = [...row.cells].find(cell => getComputedStyle(cell).position === 'sticky');
                  const edge = pinned.getBoundingClientRect().right;
                  for (const cell of row.querySelectorAll('td:not(.text)')) {
                    const text = document.createRange();
                    text.selectNodeContents(cell);
                    const place = text.getBoundingClientRect();
                    if (place.left < edge - 1 && place.right > edge + 1) cut.add(cell.textContent);
                  }
                }
              }
            }
            return [...cut];
            """;

    private Browsers() {}

    /** Naming the driver keeps Selenium from downloading one. */
    static ChromeDriver open(Path page, ChromeOptions options) {
        var driver = new File(System.getProperty("webdriver.chrome.driver", "/usr/bin/chromedriver"));
        var browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(),
                options.addArguments(
                        "--headless", "--no-sandbox", "--disable-background-networking", "--window-size=1100,900"));
        browser.manage().timeouts().implicitlyWait(Duration.ofSeconds(20));
        browser.get(page.toUri().toString());
        return browser;
    }

    static ChromeOptions phone(int width) {
        return new ChromeOptions()
                .setExperimentalOption(
                        "mobileEmulation", Map.of("deviceMetrics", Map.of("width", width, "height", 700)));
    }

    static void asOnPaper(ChromeDriver browser) {
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 718, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Runs a command with {@code --format html}, and keeps its page in this file. */
    static Path answer(Path page, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "org.pollinglab.cli.Main"));
        command.addAll(List.of(arguments));
        command.addAll(List.of("--format", "html"));
        assertThat(new ProcessBuilder(command)
                        .redirectOutput(page.toFile())
                        .start()
                        .waitFor())
                .isZero();
        return page;
    }
}
