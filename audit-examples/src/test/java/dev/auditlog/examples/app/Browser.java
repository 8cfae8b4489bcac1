package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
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
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.WebDriverWait;

/**
 * Headless Chromium from the PATH. Naming it and its driver keeps Selenium from fetching either.
 */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;
  private final Path downloads;

  Browser(Path downloads) {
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

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  /** Takes a session from the sign-in form without typing, which is slow. */
  void become(String person) {
    String[] cookie = app().inViewerAs(person).headers().get("Cookie").split("=");
    driver.executeCdpCommand(
        "Network.setCookie",
        Map.of(
            "name", cookie[0], "value", cookie[1], "url", app().url("/viewer"), "path", "/viewer"));
  }

  void open(String path) {
    driver.get(app().url(path));
  }

  String path() {
    return driver.getCurrentUrl().substring(app().url("").length());
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each match, with its white space collapsed. */
  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent.replace(/\\s+/g, ' ').trim())",
            selector);
  }

  String text(String selector) {
    return String.join(" | ", texts(selector));
  }

  void follow(String selector) {
    leaveBy(() -> find(selector).click());
  }

  void followLink(String text) {
    leaveBy(() -> driver.findElement(By.linkText(text)).click());
  }

  /** Does something that loads another page, and waits for that page. */
  void leaveBy(Runnable action) {
    driver.executeScript("window.left = true");
    action.run();
    waitUntil(
        () ->
            Boolean.TRUE.equals(
                driver.executeScript("return !window.left && document.readyState === 'complete'")));
  }

  String download(String selector, String name) throws IOException {
    find(selector).click();
    Path file = downloads.resolve(name);
    waitUntil(() -> file.toFile().length() > 0);
    return Files.readString(file);
  }

  /** What the console has said since the last call. */
  List<String> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  boolean scrollsSideways() {
    return (Boolean)
        driver.executeScript(
            "const page = document.documentElement; return page.scrollWidth > page.clientWidth");
  }

  private void waitUntil(BooleanSupplier condition) {
    new WebDriverWait(driver, Duration.ofSeconds(60), Duration.ofMillis(20))
        .ignoring(WebDriverException.class)
        .until(ignored -> condition.getAsBoolean());
  }

  @Override
  public void close() {
    driver.quit();
  }
}
