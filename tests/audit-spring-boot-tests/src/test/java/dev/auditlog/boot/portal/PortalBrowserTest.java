package dev.auditlog.boot.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.boot.Host;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.browser.Browser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.springframework.context.ConfigurableApplicationContext;

/** Chromium on the starter's viewer, under a context path and behind Spring Security. */
@Tag("faults")
class PortalBrowserTest {
  private static final String VIEWER = "/portal/audit";
  private static final String MARKUP = "\"><img src=x onerror=alert(1)>";

  @TempDir static Path downloads;
  private static ScratchDatabase database;
  private static ConfigurableApplicationContext application;
  private static AuditLogger audit;
  private static Browser browser;
  private static AuditEntry own;
  private static AuditEntry theirs;

  @BeforeAll
  static void start() {
    database = Engine.H2.create();
    application =
        Host.on(database, false, PortalApplication.class)
            .properties(
                "server.servlet.context-path=/portal",
                "audit.signing.key=" + SigningKey.generate("example.com/portal").secretText())
            .run();
    audit = application.getBean(AuditLogger.class);
    own = update("north", MARKUP);
    theirs = update("south", "southern");
  }

  private static AuditEntry update(String tenant, String text) {
    return audit
        .event(text)
        .tenant(tenant)
        .actor("u1", text)
        .resource("booking", "b1", text)
        .requestId("req_1")
        .changes(Map.of("note", "none"), Map.of("note", text))
        .log();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
    application.close();
    database.close();
  }

  /** Spring Security sends the reader back with a parameter of its own, which is no filter. */
  private static void signInAt(String route, String user) {
    if (browser == null) {
      String port = application.getEnvironment().getProperty("local.server.port");
      browser = new Browser("http://127.0.0.1:" + port, downloads);
    }
    browser.reset("UTC");
    browser.resize(1280, 900);
    browser.open(VIEWER + route);
    browser.leaveBy(
        () -> browser.find("[name=username]").sendKeys(user, Keys.TAB, "secret", Keys.ENTER));
  }

  @Test
  void aCustomerSeesOnlyTheirOwnEntriesAndMarkupAsText() throws IOException {
    signInAt("?requestId=req_1", "ada@north");
    assertThat(browser.texts("td.action .open, td.actor bdi, td.changed ins"))
        .containsExactly(MARKUP, MARKUP, MARKUP);
    assertThat(browser.text("#total")).isEqualTo("1 entry");
    assertThat(browser.texts("#check")).isEmpty();
    browser.find("#matching").sendKeys("actor:u1");
    browser.waitUntil(() -> browser.text("#suggestions .muted").equals(MARKUP));
    assertIsOnlyTheirOwn();
    assertThat(browser.download("[href*='download.jsonl']", "audit.jsonl"))
        .isEqualTo(own.toJson() + "\n");

    browser.press(Keys.ESCAPE);
    browser.follow("td.action .open");
    assertThat(browser.texts("#seal h2, #seal a")).containsExactly("Sealed");
    assertIsOnlyTheirOwn();
    browser.followLink("Resource’s trail");
    assertThat(browser.texts(".timeline .open")).containsExactly(MARKUP);
    assertIsOnlyTheirOwn();

    for (String route :
        List.of(
            "?tenant=south",
            "?matching=" + theirs.id(),
            "/entries/" + theirs.id(),
            "/entries/" + theirs.id() + "/proof",
            "/resource?type=booking&id=b1&tenant=south",
            "/suggestions")) {
      browser.open(VIEWER + route);
      assertIsOnlyTheirOwn();
    }
    assertThat(audit.query().tenant("north").action("audit_log.exported").list())
        .extracting(AuditEntry::actorId)
        .containsExactly("ada@north");
  }

  private static void assertIsOnlyTheirOwn() {
    assertThat(browser.driver.getPageSource()).doesNotContain("southern");
    assertThat(browser.texts("[onerror]")).isEmpty();
  }

  @Test
  void supportChecksTheLedgerAgainstACheckpointThroughTheCsrfFilter() {
    signInAt("?requestId=req_1", "sam");
    assertThat(browser.texts("td.tenant")).containsExactlyInAnyOrder("north", "south");
    browser.follow("#check");
    browser.waitUntil(() -> !browser.texts(".trusted button").isEmpty());
    assertThat(browser.text("#verdict h2")).isEqualTo("The ledger is intact");

    browser.driver.executeScript(
        "document.querySelector('textarea').value = document.querySelector('pre').textContent");
    browser.follow(".trusted button");
    browser.waitUntil(() -> !browser.texts(".trusted button").isEmpty());
    assertThat(browser.text("#verdict")).contains("It extends your checkpoint");
    assertThat(audit.query().action("audit_log.checked").actor("sam").count()).isEqualTo(2);
  }

  @Test
  void othersAreRefusedAndTheHostsOwnPagesAreAsTheyWere() {
    signInAt("", "ben@north");
    assertThat(browser.text("h1")).isEqualTo("Not allowed");

    browser.open("/portal/auditors");
    assertThat(browser.text("body")).isEqualTo("The portal's own page");
    browser.open("/portal/assets/viewer.css");
    assertThat(browser.text("h1")).isEqualTo("Whitelabel Error Page");
  }
}
