package dev.auditlog.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.testbed.browser.Browser;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Chromium on a plain container. No test may leave an error in the console. */
@Tag("faults")
abstract class InBrowser {
  @TempDir static Path downloads;
  static SampleLog log;
  static Host host;
  static Browser browser;

  @BeforeAll
  static void start() {
    log = new SampleLog();
    host = new Host(log.audit, new Readers(log.audit));
  }

  @BeforeEach
  void startAfresh() {
    if (browser == null) {
      browser = new Browser(host.site(), downloads);
    }
    browser.reset("UTC");
    browser.resize(1280, 900);
  }

  @AfterEach
  void noPageBrokeItsPolicyOrItsScript() {
    log.openGate();
    if (browser != null) {
      assertThat(browser.console())
          .allMatch(
              line -> line.contains("responded with a status of 4") && !line.contains("/assets/"));
    }
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.close();
      browser = null;
    }
    host.close();
    log.close();
  }

  static void open(String reader, String route) {
    browser.setCookie("reader", reader, "/");
    browser.open(Host.VIEWER + route);
  }

  static void awaitVerdict(String words) {
    browser.waitUntil(() -> !browser.texts("#verdict").isEmpty());
    assertThat(browser.text("#verdict h2")).isEqualTo(words);
  }
}
