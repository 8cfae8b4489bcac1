package dev.auditlog.testbed.browser;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.auditlog.testbed.process.Patience;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Headless Chromium from the PATH. Naming it and its driver keeps Selenium from fetching either.
 */
public final class Browser implements AutoCloseable {
  public final ChromeDriver driver;
  private final String site;
  private final Path downloads;

  /** A browser for the site at a loopback address such as {@code http://127.0.0.1:8080}. */
  public Browser(String site, Path downloads) {
    this.site = site;
    this.downloads = downloads;
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless=new",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--disable-quic")
            .addArguments(
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    downloads.toString(),
                    "credentials_enable_service",
                    false,
                    "safebrowsing.enabled",
                    false));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setScriptTimeout(Patience.LIMIT);
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
            options);
  }

  private static File onPath(String program) {
    Optional<File> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> new File(directory, program))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(
        found.isPresent(),
        program + " is not on the PATH; Debian has it in chromium and chromium-driver");
    return found.get();
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Sets a cookie for all below a path. */
  public void setCookie(String name, String value, String path) {
    driver.executeCdpCommand(
        "Network.setCookie",
        Map.of("name", name, "value", value, "url", site + path, "path", path));
  }

  /** Starts afresh, with no cookies, in a time zone. */
  public void reset(String zone) {
    driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    // One override must end before the next begins.
    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", ""));
    driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
  }

  public void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  public void open(String path) {
    driver.get(site + path);
  }

  public String path() {
    return requireNonNull(driver.getCurrentUrl()).substring(site.length());
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each match, with its white space collapsed. */
  @SuppressWarnings("unchecked")
  public List<String> texts(String selector) {
    return (List<String>)
        requireNonNull(
            driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent.replace(/\\s+/g, ' ').trim())",
                selector));
  }

  public String text(String selector) {
    return String.join(" | ", texts(selector));
  }

  public void follow(String selector) {
    leaveBy(() -> find(selector).click());
  }

  public void followLink(String text) {
    leaveBy(() -> driver.findElement(By.linkText(text)).click());
  }

  /** Does something that loads another page, and waits for that page. */
  public void leaveBy(Runnable action) {
    driver.executeScript("window.left = true");
    action.run();
    waitUntil(
        () ->
            Boolean.TRUE.equals(
                driver.executeScript("return !window.left && document.readyState === 'complete'")));
  }

  public String download(String selector, String name) throws IOException {
    Path file = downloads.resolve(name);
    Files.deleteIfExists(file);
    find(selector).click();
    waitUntil(() -> file.toFile().length() > 0);
    return Files.readString(file);
  }

  /** What the console has said since the last call. */
  public List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  public boolean scrollsSideways() {
    return Boolean.TRUE.equals(
        driver.executeScript(
            "const page = document.documentElement; return page.scrollWidth > page.clientWidth"));
  }

  /** Waits for something to hold of a page, which may be loading meanwhile. */
  public void waitUntil(BooleanSupplier condition) {
    Patience.until(
        "the browser's page was as expected",
        () -> {
          try {
            return condition.getAsBoolean();
          } catch (WebDriverException loading) {
            return false;
          }
        });
  }

  @Override
  public void close() {
    driver.quit();
  }
}
