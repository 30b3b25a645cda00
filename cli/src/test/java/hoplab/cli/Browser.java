package hoplab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import hoplab.cli.io.Platform;
import hoplab.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

/** Headless Chromium with a small laptop's screen, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    private final Path downloads;
    private Process view;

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
                        "--user-data-dir=" + profile);
        if (Platform.uid() == 0) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Needs.program("chromedriver").toFile())
                        .build(),
                options);
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1280, "height", 720, "deviceScaleFactor", 1, "mobile", false));
        downloads = profile.resolve("downloads");
        driver.executeCdpCommand(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    }

    /** Starts {@code lab view}, and gives its link. */
    String serve(ProcessBuilder command) throws IOException {
        stopView();
        view = command.start();
        String link = view.inputReader(UTF_8).readLine();
        return link != null
                ? link
                : fail("lab view has ended: " + new String(view.getErrorStream().readAllBytes(), UTF_8));
    }

    /** Leaves the page, and checks that it has raised no error. */
    void finish() {
        List<String> problems = problems();
        stopView();
        problems();
        assertThat(problems).isEmpty();
    }

    private void stopView() {
        driver.get("about:blank");
        if (view != null) {
            view.destroy();
            view.onExit().join();
            view = null;
        }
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
                "return [...document.querySelectorAll(arguments[0])].map(each => each.closest('.xterm') ? each.textContent : each.innerText ?? each.textContent).join(' ').replace(/\\s+/g, ' ').trim()",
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

    /** For a button in a pane that a playing lab rebuilds, where a mouse's press and release could meet different elements. */
    void activate(String selector) {
        LauncherFixture.await(selector, () -> (Boolean)
                script("const found = document.querySelector(arguments[0]); found?.click(); return !!found", selector));
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void pressWith(Keys held, CharSequence key) {
        new Actions(driver).keyDown(held).sendKeys(key).keyUp(held).perform();
    }

    /** Chooses from a list, once that has the value. */
    void select(String list, String value) {
        String option = list + " option[value='" + value + "']";
        LauncherFixture.await(option, () -> count(option) > 0);
        find(option).click();
    }

    /** Types a command in the terminal that has the focus, and waits for the text of its answer. */
    void command(String node, String line, String answer) {
        press(line + "\n");
        sees(terminal(node), answer);
    }

    /** Clicks a node, and waits for its prompt. */
    void openTerminal(String node) {
        click("[data-node=" + node + "]");
        LauncherFixture.await(
                "the prompt of " + node, () -> text(terminal(node)).matches(".*" + node + "[#$]"));
    }

    static String terminal(String node) {
        return "[data-terminal=" + node + "] .xterm-rows > div";
    }

    Path download(String button, String fileName) throws IOException {
        Path file = downloads.resolve(fileName);
        Files.deleteIfExists(file);
        click(button);
        // Chromium writes under another name, and may make an empty file of this one first.
        LauncherFixture.await(fileName, () -> file.toFile().length() > 0);
        return file;
    }

    Object script(String body, Object... arguments) {
        return driver.executeScript(body, arguments);
    }

    /** Script errors, and whatever the page's policy has refused. */
    List<String> problems() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                // The second is Chromium's advice to xterm.js.
                .filter(message -> !message.contains("status of 400") && !message.contains("willReadFrequently"))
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
        stopView();
        driver.quit();
    }
}
