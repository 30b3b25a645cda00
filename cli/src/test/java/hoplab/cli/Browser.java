package hoplab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import hoplab.cli.io.Platform;
import hoplab.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser(Path profile) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Needs.program("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1440,1040",
                        "--user-data-dir=" + profile);
        if (Platform.uid() == 0) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
    }

    void open(String address) {
        driver.get("about:blank");
        driver.get(address);
        LauncherFixture.await("the page to load", () -> !text("#status").startsWith("Loading"));
        assertThat(text("#status")).isEmpty();
    }

    /** Of all that match, with single spaces. */
    String text(String selector) {
        return (String) driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(each => each.innerText ?? each.textContent).join(' ').replace(/\\s+/g, ' ').trim()",
                selector);
    }

    long count(String selector) {
        return (Long) driver.executeScript("return document.querySelectorAll(arguments[0]).length", selector);
    }

    void sees(String selector, String part) {
        try {
            LauncherFixture.await(part, () -> text(selector).contains(part));
        } catch (AssertionError e) {
            throw new AssertionError(selector + " lacks '" + part + "' in: " + text(selector) + problems(), e);
        }
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** The page may rebuild an element between finding it and clicking it. */
    void click(String selector) {
        LauncherFixture.await(selector, () -> {
            try {
                List<WebElement> found = driver.findElements(By.cssSelector(selector));
                found.stream()
                        .limit(1)
                        .forEach(each -> new Actions(driver).click(each).perform());
                return !found.isEmpty();
            } catch (StaleElementReferenceException _) {
                return false;
            }
        });
    }

    void press(Keys key) {
        new Actions(driver).sendKeys(key).perform();
    }

    /** Script errors, and whatever the page's policy has refused. */
    List<String> problems() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.contains("status of 400"))
                .toList();
    }

    /** For people to look at. */
    void screenshot(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/screenshots")).resolve(name + ".png"),
                driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
