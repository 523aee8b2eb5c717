package io.github.workscope.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless Chromium, driven as a person would drive it. */
final class Browser implements AutoCloseable {

    private final ChromeDriver driver;

    private Browser(Path browser, Path driverProgram) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser.toFile())
                .addArguments(
                        "--headless=new",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(driverProgram.toFile())
                        .build(),
                options);
    }

    /** Skips the tests if there is no browser, except in CI. */
    static Browser start() {
        Optional<Path> browser = onPath("google-chrome", "chromium", "chromium-browser");
        Optional<Path> driver = onPath("chromedriver");
        String missing = "The browser tests need Chromium or Chrome, and chromedriver, on the PATH.";
        boolean found = browser.isPresent() && driver.isPresent();
        assertThat(found || !Boolean.parseBoolean(System.getenv("CI")))
                .as(missing)
                .isTrue();
        Assumptions.assumeTrue(found, missing);
        return new Browser(browser.orElseThrow(), driver.orElseThrow());
    }

    ChromeDriver driver() {
        return driver;
    }

    /** Opens a page in a new tab, and returns the tab. */
    String openTab(String url) {
        driver.switchTo().newWindow(WindowType.TAB).get(url);
        return driver.getWindowHandle();
    }

    void switchTo(String tab) {
        driver.switchTo().window(tab);
    }

    void closeTabsExcept(String kept) {
        for (String tab : driver.getWindowHandles()) {
            if (!tab.equals(kept)) {
                driver.switchTo().window(tab).close();
            }
        }
        switchTo(kept);
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1.5, "mobile", false));
    }

    /** Delays every request of the present tab, or cuts it off. */
    void network(int latencyMillis, boolean offline) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", offline, "latency", latencyMillis, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    boolean isInView(String selector) {
        return Boolean.TRUE.equals(driver.executeScript(
                "const box = arguments[0].getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight",
                find(selector)));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Replaces a field's text, and leaves the cursor in it. The driver's own typing cannot do emoji. */
    void type(String selector, String text) {
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.BACK_SPACE);
        driver.executeCdpCommand("Input.insertText", Map.of("text", text));
    }

    /** Types, moves to the next field, and waits for the server's answer. */
    void fill(String selector, String text) {
        type(selector, text);
        press(Keys.TAB);
    }

    void press(CharSequence... keys) {
        driver.switchTo().activeElement().sendKeys(keys);
        awaitAnswers();
    }

    void click(String selector) {
        // The driver would scroll it to the edge, where the page's header covers it.
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", find(selector));
        find(selector).click();
        awaitAnswers();
    }

    List<String> texts(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    List<String> values(String selector) {
        return driver.findElements(By.cssSelector(selector)).stream()
                .map(field -> field.getDomProperty("value"))
                .toList();
    }

    void awaitText(String selector, String text) {
        until(() -> texts(selector).stream().anyMatch(shown -> shown.contains(text)));
        awaitAnswers();
    }

    void until(Supplier<Boolean> condition) {
        new WebDriverWait(driver, Duration.ofSeconds(30), Duration.ofMillis(20))
                .ignoring(WebDriverException.class)
                .withMessage(() -> "The page says: " + texts("body"))
                .until(unused -> condition.get());
    }

    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }

    void awaitAnswers() {
        until(() -> Boolean.TRUE.equals(driver.executeScript("return document.readyState === 'complete'"
                + " && !document.querySelector('.htmx-request, .htmx-settling, .htmx-added')"
                + " && !document.getElementById('sync')?.textContent.startsWith('Storing')")));
    }

    private static Optional<Path> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
