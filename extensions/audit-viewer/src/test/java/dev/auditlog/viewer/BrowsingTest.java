package dev.auditlog.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.ledger.Proof;
import dev.auditlog.testbed.process.Patience;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The viewer as a support engineer and a customer use it. */
class BrowsingTest extends InBrowser {
  private static final String ACTIONS = "td.action .open";

  @Test
  void suggestsKeysAndThenTheReadersOwnActions() {
    open("north", "");
    browser.find("#matching").sendKeys("sato -acti");
    awaitSuggestions("action:");
    browser.press(Keys.ARROW_DOWN, Keys.ENTER, "updated");
    awaitSuggestions("action:booking.updated");
    browser.find("#suggestions li").click();
    browser.follow("#apply");

    assertThat(browser.path()).isEqualTo(Host.VIEWER + "?matching=sato+-action%3Abooking.updated+");
    assertThat(browser.texts(ACTIONS)).containsExactly("booking.created");
  }

  private static void awaitSuggestions(String... expected) {
    browser.waitUntil(() -> browser.texts("#suggestions bdi").equals(List.of(expected)));
  }

  @Test
  void pastingAnIdOpensItsEntry() {
    open("north", "?actor=u0");
    browser.leaveBy(() -> browser.find("#matching").sendKeys(" " + log.update.id(), Keys.ENTER));

    assertThat(browser.text("h1 bdi")).isEqualTo("booking.updated");
    assertThat(browser.texts(".changes tbody tr > *")).containsExactly("/nights", "2", "4");
  }

  @Test
  void rowsSayWhatChangedAndNameTheTenantWhereThereAreSeveral() {
    open("north", "?action=booking.updated");
    assertThat(browser.text("td.changed")).isEqualTo("nights 2 → 4");
    assertThat(browser.texts(".tenant")).isEmpty();

    open("support", "?actor=u9");
    assertThat(browser.texts("td.tenant")).containsExactly("north", "south", "north", "north");
    browser.follow("tr:nth-child(2) td.tenant a");
    assertThat(browser.texts(ACTIONS)).containsExactly("southern.updated");
  }

  @Test
  void valuesAndBarsNarrowTheListAndAChipWidensItAgain() {
    open("north", "?matching=action:room.*");
    browser.follow("td.actor a");
    assertThat(browser.text("#total")).isEqualTo("15 entries");
    assertThat(browser.texts(".chart title"))
        .containsExactly(
            "1 Feb 2025: 5 entries, 2 unsuccessful",
            "2 Feb 2025: 5 entries",
            "3 Feb 2025: 5 entries");

    browser.follow(".chart a:last-of-type");
    assertThat(browser.text("#trend h2")).isEqualTo("Entries per hour");
    browser.follow("#top-actions li:first-child a");
    assertThat(browser.text("#total")).isEqualTo("3 entries");
    browser.follow(".chart a:last-of-type");
    assertThat(browser.texts("td.when")).containsExactly("2025-02-03 21:36:00");

    browser.follow("#apply");
    assertThat(browser.texts("td.when")).containsExactly("2025-02-03 21:36:00");
    browser.follow(".chip");
    assertThat(browser.path()).doesNotContain("actor=").contains("action=room.cleaned");
  }

  @Test
  void pagesWithinASearchAndComesBackFromAnEntry() {
    open("north", "?search=user");
    browser.follow("[rel=next]");
    assertThat(browser.text("#range")).isEqualTo("26–30 of 30");
    browser.follow("td.when");
    browser.follow("#back");
    assertThat(browser.path()).isEqualTo(Host.VIEWER + "?search=user&page=2");

    browser.follow("#order");
    assertThat(browser.texts("td.when")).hasSize(25).startsWith("2025-02-01 00:00:00").isSorted();
  }

  @ParameterizedTest
  @CsvSource({
    "requestId, booking.updated",
    "impersonator, booking.updated",
    "changeset, booking.updated | payment.created"
  })
  void anEntryLinksToItsLikeInItsOwnTenant(String field, String actions) {
    open("support", "/entries/" + log.update.id());
    browser.follow("#" + field + " a");

    assertThat(browser.text(ACTIONS)).isEqualTo(actions);
  }

  @Test
  void timesAreInTheBrowsersZoneUntilTheReaderChoosesAnother() {
    browser.reset("Asia/Kathmandu");
    open("north", "?action=booking.updated");
    browser.waitUntil(() -> browser.text("td.when").equals("2025-02-06 05:15:00"));
    browser.waitUntil(() -> browser.texts("#suggestions").size() == 1);

    browser.find("[name=zone]").sendKeys(Keys.chord(Keys.CONTROL, "a"), "Europe/Paris", Keys.TAB);
    // How a time is typed depends on the machine's locale.
    browser.driver.executeScript(
        "document.querySelector('[name=from]').value = '2025-02-06T00:30'");
    browser.follow("#apply");
    assertThat(browser.text("td.when")).isEqualTo("2025-02-06 00:30:00");
    assertThat(browser.path()).contains("zone=Europe%2FParis");

    open("north", "/entries/" + log.update.id());
    assertThat(browser.text(".stamp time"))
        .isEqualTo("2025-02-06 00:30:00.000123 Europe/Paris (+01:00)");
  }

  @Test
  void aResourceHasItsChildrensEntriesAndItsStateAtAnyTime() {
    open("support", "?action=payment.created");
    browser.follow(ACTIONS);
    browser.follow("#related a");
    assertThat(browser.text("h1")).isEqualTo("Stay of M. Sato");
    assertThat(browser.texts(".timeline .open"))
        .containsExactly("booking.updated", "payment.created", "booking.created");
    assertThat(browser.texts("#state dd")).containsExactlyInAnyOrder("4", "\"Garden suite\"");

    browser.follow(".timeline > li:last-child .stamp a");
    assertThat(browser.texts("#state dd")).containsExactlyInAnyOrder("2", "\"Garden suite\"");
    assertThat(browser.texts(".later .open")).containsExactly("booking.updated", "payment.created");

    browser.driver.executeScript("document.querySelector('[name=at]').value = '2025-02-05T23:30'");
    browser.follow("#state button");
    assertThat(browser.texts("#state dd")).contains("4");
  }

  @Test
  void downloadsWhatTheSearchMatchesAndAProof() throws IOException {
    open("north", "?search=user&page=2");
    assertThat(browser.download("[href*='download.csv']", "audit.csv")).hasLineCount(31);

    open("support", "/entries/" + log.update.id());
    Proof proof = Proof.parse(browser.download("#seal a", log.update.id() + ".tlog-proof"));
    assertThat(proof.isValid(log.key.verifierKey())).isTrue();
  }

  @Test
  void aLongCheckShowsItsProgressToThoseWhoMayKnowTheSize() {
    Semaphore gate = new Semaphore(0);
    log.checkGate = gate;
    open("support", "");
    browser.follow("#check");
    String check = "/ledger?" + browser.path().split("\\?")[1];
    assertThat(host.post("north.checks", "").statusCode()).isEqualTo(429);

    Patience.until("the check waits", gate::hasQueuedThreads);
    while (!host.page("support", check).contains("positions checked")) {
      gate.release();
      Patience.until(
          "the check waits", () -> gate.availablePermits() == 0 && gate.hasQueuedThreads());
    }
    browser.waitUntil(() -> browser.text("#so-far").matches("\\d+ of \\d+ positions checked."));
    assertThat(host.page("north.checks", check))
        .contains("<progress")
        .doesNotContain("position", "max=");

    log.openGate();
    awaitVerdict("The ledger is intact");
  }

  @Test
  void aFailedCheckLeadsToTheAlteredEntry() {
    log.whileAltered(
        log.update,
        () -> {
          open("support", "");
          browser.follow("#check");
          awaitVerdict("The ledger shows tampering or damage");
          browser.followLink("Open the entry");
          assertThat(browser.text("#seal h2")).isEqualTo("Does not agree with the ledger");
        });
  }

  @Test
  void worksByKeyboardAlone() {
    open("north", "");
    tabTo("#matching");
    assertThat(browser.driver.switchTo().activeElement().getCssValue("outline-style"))
        .isEqualTo("solid");
    browser.leaveBy(() -> browser.press("actor:u9 actor:u0", Keys.ENTER));

    tabTo(".chart a");
    browser.leaveBy(() -> browser.press(Keys.ARROW_LEFT, Keys.ENTER));
    assertThat(browser.texts(ACTIONS)).containsExactly("payment.created", "booking.created");

    tabTo("[href='#entries']");
    browser.press(Keys.ENTER);
    browser.leaveBy(() -> browser.press(Keys.TAB, Keys.TAB, Keys.ENTER));
    tabTo("#related a");
    browser.leaveBy(() -> browser.press(Keys.ENTER));
    tabTo(".timeline .stamp a");
    browser.leaveBy(() -> browser.press(Keys.ENTER));
    assertThat(browser.text("#state h2")).isEqualTo("State at 2025-02-05 23:30:00");
  }

  private static void tabTo(String selector) {
    for (int presses = 0; browser.texts(selector + ":focus").isEmpty(); presses++) {
      assertThat(presses).as("Tab reaches " + selector).isLessThan(50);
      browser.press(Keys.TAB);
    }
  }
}
