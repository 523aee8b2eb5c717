package io.github.workscope.testbrowser;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.support.ui.WebDriverWait;

/** A headless Chromium. Each step waits for its element, and then until the page is idle. */
public final class Browser implements AutoCloseable {

    private static final String FLAGS = "--headless=new --disable-gpu --disable-quic --disable-dev-shm-usage"
            + " --no-first-run --disable-background-networking --disable-component-update --disable-sync"
            + " --force-prefers-reduced-motion";

    private final ChromeDriver driver;
    private final String idle;

    /**
     * Starts the browser. If there is none it skips the tests, or fails them with {@code CI=true}.
     *
     * @param idle a JavaScript expression that is true when the page is not waiting for the server
     */
    public Browser(String idle) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("google-chrome", "chromium", "chromium-browser"))
                .addArguments(FLAGS.split(" ", -1));
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        this.idle = idle;
        this.driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
        driver.manage().window().setSize(new Dimension(900, 700));
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(1));
    }

    public ChromeDriver driver() {
        return driver;
    }

    public void open(String url) {
        driver.get(url);
        awaitIdle();
    }

    public void click(String selector) {
        click(By.cssSelector(selector));
    }

    public void click(By element) {
        until(() -> {
            driver.findElement(element).click();
            return true;
        });
        awaitIdle();
    }

    /** Replaces a field's text, and moves on to the next field. */
    public void fill(String selector, String text) {
        until(() -> find(selector).isDisplayed());
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.TAB);
        awaitIdle();
    }

    public void awaitValue(String selector, String value) {
        until(() -> value.equals(find(selector).getDomProperty("value")));
    }

    public void awaitText(String text) {
        until(() -> text().contains(text));
        awaitIdle();
    }

    public String text() {
        return String.valueOf(driver.executeScript("return document.body.innerText"));
    }

    public void until(BooleanSupplier condition) {
        new WebDriverWait(driver, Duration.ofSeconds(30), Duration.ofMillis(20))
                .ignoring(WebDriverException.class)
                .withMessage(() -> driver.getCurrentUrl() + " says: " + text())
                .until(unused -> condition.getAsBoolean());
    }

    /** Writes a picture of the page to {@code target/screenshots}. */
    public void screenshot(String name) throws IOException {
        Path file = Path.of("target", "screenshots", name + ".png");
        Files.createDirectories(file.getParent());
        Files.write(file, driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }

    private WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    private void awaitIdle() {
        until(() -> Boolean.TRUE.equals(driver.executeScript("return document.readyState === 'complete' && " + idle)));
    }

    private static File program(String... names) {
        Optional<File> found = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
        String missing = "These tests need " + String.join(" or ", names) + " on the PATH.";
        Assumptions.assumeTrue(found.isPresent() || Boolean.parseBoolean(System.getenv("CI")), missing);
        return found.orElseThrow(() -> new AssertionError(missing));
    }
}
