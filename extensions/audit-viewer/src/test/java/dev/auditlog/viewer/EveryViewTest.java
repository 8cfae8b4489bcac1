package dev.auditlog.viewer;

import static dev.auditlog.viewer.SampleLog.MARKUP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.OutputType;

/** What must hold of each view. With {@code -Dscreenshots=FOLDER}, it also saves their pictures. */
class EveryViewTest extends InBrowser {
  private static final String RUN_AXE =
      """
      axe.run().then(result => arguments[0](result.violations.flatMap(
          rule => rule.nodes.map(node => `${rule.id}: ${node.html}`))))
      """;

  private final List<String> faults = new ArrayList<>();
  private String screen;

  @ParameterizedTest
  @CsvSource({"1280, light", "360, dark"})
  void passesAxeAndFitsTheScreen(int width, String scheme) {
    screen = width + "-" + scheme;
    browser.resize(width, 900);
    browser.driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));

    open("support", "?until=2025-03-01&resourceType=booking&resourceType=room");
    browser.driver.executeScript(
        "document.querySelectorAll('details').forEach(it => it.open = true)");
    inspect("list");
    open("north", "?search=nothing");
    browser.find("#matching").click();
    browser.waitUntil(() -> !browser.texts("#suggestions li").isEmpty());
    inspect("suggestions");
    visit("refused", "north", "?matching=acton:x");
    visit("entry", "support", "/entries/" + log.update.id());
    visit("resource", "north", "/resource?type=booking&id=b1&at=2025-02-04T09:00");
    visit("forbidden", "stranger", "");

    log.checkGate = new Semaphore(0);
    open("support", "/ledger");
    browser.follow("#check");
    inspect("progress");
    log.openGate();
    awaitVerdict("The ledger is intact");
    inspect("intact");
    log.whileAltered(
        log.update,
        () -> {
          open("north.checks", "/ledger");
          browser.follow("#check");
          awaitVerdict("The ledger shows tampering or damage");
          inspect("damaged");
        });

    assertThat(faults).isEmpty();
  }

  private void visit(String name, String reader, String route) {
    open(reader, route);
    inspect(name);
  }

  private void inspect(String name) {
    browser.waitUntil(
        () -> "complete".equals(browser.driver.executeScript("return document.readyState")));
    try (InputStream axe = getClass().getResourceAsStream("/axe.min.js")) {
      browser.driver.executeScript(new String(axe.readAllBytes(), UTF_8));
      ((List<?>) browser.driver.executeAsyncScript(RUN_AXE))
          .forEach(violation -> faults.add(name + ": " + violation));
      if (browser.scrollsSideways()) {
        faults.add(name + " is wider than the screen");
      }
      String folder = System.getProperty("screenshots");
      if (folder != null) {
        Files.write(
            Files.createDirectories(Path.of(folder)).resolve(name + "-" + screen + ".png"),
            browser.driver.getScreenshotAs(OutputType.BYTES));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void markupInEveryFieldIsText() {
    AuditEntry marked = log.logMarkupInEveryField();
    String encoded = URLEncoder.encode(MARKUP, UTF_8);

    open("support", "?search=" + encoded + "&matching=onerror");
    assertThat(browser.texts(":is(td.tenant, td.action, td.actor, .ranks, .chip) bdi"))
        .hasSize(7)
        .containsOnly(MARKUP);
    browser.find("#matching").sendKeys(" module:img");
    browser.waitUntil(() -> browser.text("#suggestions").contains("<img src=x"));
    assertNoMarkupRuns();

    open("support", "?matching=" + encoded + "&" + encoded + "=" + encoded);
    assertThat(browser.find("#matching").getDomProperty("value")).isEqualTo(MARKUP);
    assertNoMarkupRuns();

    open("support", "/entries/" + marked.id());
    assertThat(browser.texts("h1 bdi, .facts dl > :not(#related) bdi"))
        .hasSize(15)
        .containsOnly(MARKUP);
    assertThat(browser.texts("pre, del, ins, .changes code, #related a"))
        .hasSize(6)
        .allMatch(text -> text.contains("<img src=x onerror=alert(1)>${7*7}&amp;"));
    assertThat(browser.driver.getTitle()).startsWith(MARKUP);
    assertNoMarkupRuns();

    browser.followLink("Resource’s trail");
    assertThat(browser.texts("h1, .timeline .open, #state dt"))
        .containsExactly(MARKUP, MARKUP, MARKUP);
    assertNoMarkupRuns();
  }

  private static void assertNoMarkupRuns() {
    assertThat(browser.texts("img[src=x], [onerror], style, script:not([src])")).isEmpty();
  }

  @Test
  void wouldRunNoMarkupThatGotIntoAPage() {
    open("north", "");
    browser.driver.executeScript(
        "const script = document.createElement('script'); script.text = 'document.title = 1'; document.body.append(script)");

    assertThat(browser.driver.getTitle()).isEqualTo("Entries · Audit log");
    assertThat(browser.console()).anyMatch(line -> line.contains("Content Security Policy"));
  }
}
