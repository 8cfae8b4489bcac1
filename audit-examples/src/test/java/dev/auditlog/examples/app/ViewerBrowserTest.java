package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.testbed.browser.Browser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What the example adds to the viewer: signing in, a tab for each log, and its samples. */
@Tag("faults")
class ViewerBrowserTest {
  private static final String VIEW = "/viewer/hotel.org-v";

  @TempDir static Path downloads;
  @AutoClose private static Browser browser;
  private static AuditEntry update;

  @BeforeAll
  static void logAnEntry() {
    update = app().log("hotel").event("room.updated").tenant("org-v").actor("u9", "Zoë").log();
  }

  @BeforeEach
  void signIn() {
    if (browser == null) {
      browser = new Browser(app().url(""), downloads);
    }
    browser.reset("UTC");
    browser.resize(1280, 900);
    become("vic");
  }

  /** Takes a session from the sign-in form without typing, which is slow. */
  private static void become(String person) {
    String[] cookie = app().inViewerAs(person).headers().get("Cookie").split("=");
    browser.setCookie(cookie[0], cookie[1], "/viewer");
  }

  @AfterEach
  void noPageBrokeItsPolicyOrItsScript() {
    if (browser != null) {
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void signsOutAndInAgainWhereItWas() {
    browser.open(VIEW);
    browser.follow(".person button");
    browser.open(VIEW + "?actor=u9");
    typeSignIn("vic", app().tokenOf("ann"));
    assertThat(browser.text("[role=alert]")).isEqualTo("The user or the token is wrong.");

    typeSignIn("vic", app().tokenOf("vic"));
    assertThat(browser.texts("td.action .open")).containsExactly("room.updated");
    assertThat(browser.texts(".bar nav a")).containsExactly("Hotel · org-v", "Account · vic");
    assertThat(browser.text(".bar [aria-current]")).isEqualTo("Hotel · org-v");
  }

  private void typeSignIn(String user, String token) {
    browser.leaveBy(
        () -> browser.find("[name=username]").sendKeys(user, Keys.TAB, token, Keys.ENTER));
  }

  @Test
  void downloadsAndChecksInThePersonsName() throws IOException {
    browser.open(VIEW + "?actor=u9");
    assertThat(browser.download("[href*='download.jsonl']", "audit-hotel.org-v.jsonl"))
        .isEqualTo(update.toJson() + "\n");
    browser.follow("#check");
    browser.waitUntil(() -> browser.text("#verdict h2").equals("The ledger is intact"));

    assertThat(app().log("hotel").query().tenant("org-v").actor("vic").oldestFirst().list())
        .extracting(AuditEntry::action, AuditEntry::actorName)
        .containsExactly(tuple("audit_log.exported", "Vic"), tuple("audit_log.checked", "Vic"));
  }

  @Test
  void marksTheFieldsOfAForgottenPerson() {
    become("sam");
    browser.open("/viewer/account?actor=noor&action=PROFILE_UPDATE");
    assertThat(browser.texts("td.action .erased")).isNotEmpty();

    browser.follow("td.action .open");
    assertThat(browser.texts("#actorName dd, #ip dd, #userAgent dd, #changes .mark"))
        .containsExactly("Erased", "Erased", "Erased", "Erased");
  }

  @Test
  void theSamplesHaveASupportCaseToFollow() {
    become("sam");
    browser.open("/viewer/hotel?impersonator=sam&action=booking.updated");
    browser.follow("td.resource a");

    assertThat(browser.texts(".timeline .open"))
        .containsExactlyInAnyOrder(
            "booking.created", "payment.created", "booking.updated", "payment.updated");
  }
}
