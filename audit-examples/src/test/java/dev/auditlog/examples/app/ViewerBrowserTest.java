package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

class ViewerBrowserTest {
  private static final String VIEW = "/viewer/hotel.org-v";
  private static final String MARKUP =
      "\"'></title></pre><img src=x onerror=alert(1)>[[${7*7}]]&amp;";

  @TempDir static Path downloads;
  @AutoClose private static Browser browser;
  private static AuditEntry update;
  private static AuditEntry marked;

  @BeforeAll
  static void log31EntriesAndOneFullOfMarkup() {
    AuditLogger log = app().log("hotel");
    log.logAll(
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    log.event(i % 3 == 0 ? "room.inspected" : "room.cleaned")
                        .tenant("org-v")
                        .actor("u" + i % 2, "User " + i % 2)
                        .resource("room", "r" + i % 10)
                        .outcome(i < 4 ? Outcome.FAILURE : Outcome.SUCCESS)
                        .at(Instant.parse("2025-02-01T00:00:00Z").plusSeconds(i * 8640L))
                        .build())
            .toList());
    update =
        log.event("room.updated")
            .tenant("org-v")
            .actor("u9", "Zoë")
            .resource("room", "r1", "Garden suite")
            .at(Instant.parse("2025-02-05T09:30:00Z"))
            .userAgent("x".repeat(1001))
            .changes(Map.of("beds", 1, "cot", true), Map.of("beds", 2, "view", "sea"))
            .log();
    marked =
        log.event(MARKUP)
            .tenant("org-x")
            .actor(MARKUP, MARKUP)
            .resource(MARKUP, MARKUP, MARKUP)
            .module(MARKUP)
            .subject(MARKUP)
            .credential(MARKUP)
            .ip(MARKUP)
            .userAgent(MARKUP)
            .requestId(MARKUP)
            .detail(MARKUP, MARKUP)
            .changes(Map.of(MARKUP, MARKUP), Map.of(MARKUP, MARKUP + "!"))
            .log();
  }

  @BeforeEach
  void signIn() {
    if (browser == null) {
      browser = new Browser(downloads);
    }
    browser.resize(1280, 900);
    browser.become("vic");
  }

  @AfterEach
  void noPageBrokeItsPolicyOrItsScript() {
    if (browser != null) {
      assertThat(browser.console())
          .allMatch(
              line -> line.contains("responded with a status of") && !line.contains("/assets/"));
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
    assertThat(browser.texts("td.action a")).containsExactly("room.updated");
    assertThat(browser.texts(".bar nav a")).containsExactly("Hotelorg-v", "Accountvic");
  }

  private void typeSignIn(String user, String token) {
    browser.leaveBy(
        () -> browser.find("[name=username]").sendKeys(user, Keys.TAB, token, Keys.ENTER));
  }

  @Test
  void filtersByEachFieldAndKeepsThemInTheUrl() {
    browser.open(VIEW);
    browser.find("[name=search]").sendKeys("USER");
    browser.find("[name=actor]").sendKeys("u1");
    browser.find("[name=action]").sendKeys("room.inspected");
    browser.find("[name=resourceType]").sendKeys("room");
    browser.find("[name=resourceId]").sendKeys("r3");
    browser.find("option[value=FAILURE]").click();
    // How a date is typed depends on the machine's locale.
    browser.driver.executeScript(
        "document.querySelectorAll('[type=date]').forEach(field => field.value = '2025-02-01')");
    browser.follow("#apply");

    String address =
        VIEW
            + "?search=USER&actor=u1&action=room.inspected&resourceType=room&resourceId=r3&outcome=FAILURE&from=2025-02-01&to=2025-02-01";
    assertThat(browser.path()).isEqualTo(address);
    assertThat(browser.texts("td.when")).containsExactly("2025-02-01 07:12:00");
    browser.follow("#apply");
    assertThat(browser.path()).isEqualTo(address);
    browser.follow(".chip");
    assertThat(browser.path()).isEqualTo(address.replace("search=USER&", ""));
  }

  @Test
  void pagesWithinTheFilterAndComesBackFromAnEntry() {
    browser.open(VIEW + "?search=user");
    assertThat(browser.text("#range")).isEqualTo("1–25 of 30");
    browser.follow("[rel=next]");
    assertThat(browser.text("#range")).isEqualTo("26–30 of 30");
    assertThat(browser.texts("[rel=next][href]")).isEmpty();
    browser.follow("td.action a");
    browser.follow("#back");
    assertThat(browser.path()).isEqualTo(VIEW + "?search=user&page=2");
    browser.follow("#order");
    assertThat(browser.texts("td.when")).hasSize(25).startsWith("2025-02-01 00:00:00").isSorted();
  }

  @Test
  void chartsAndRanksTheCurrentFilter() {
    browser.open(VIEW + "?actor=u0");
    assertThat(browser.texts(".chart title"))
        .containsExactly(
            "1 Feb 2025: 5 entries, 2 unsuccessful",
            "2 Feb 2025: 5 entries, 0 unsuccessful",
            "3 Feb 2025: 5 entries, 0 unsuccessful");
    assertThat(browser.texts("#top-actions li"))
        .containsExactly("room.cleaned 10", "room.inspected 5");
    assertThat(browser.texts("#top-actors li")).containsExactly("User 0 15");
    browser.follow("#top-actions li:last-child a");
    browser.follow(".chart a:last-of-type rect.all");
    assertThat(browser.texts("td.when")).containsExactly("2025-02-03 09:36:00");
  }

  @Test
  void showsAnEntrysChangesAndLeadsToItsTrails() {
    browser.open(VIEW);
    browser.follow("td.action a");
    assertThat(browser.texts(".changes tbody tr"))
        .containsExactlyInAnyOrder("/beds 1 2", "/cot true absent", "/view absent \"sea\"");
    assertThat(browser.texts(".facts .cut")).hasSize(1).isEqualTo(browser.texts("#userAgent .cut"));
    browser.followLink("Resource’s trail");
    assertThat(browser.texts("td.action a"))
        .containsExactly("room.cleaned", "room.cleaned", "room.inspected", "room.updated");
    browser.driver.navigate().back();
    browser.followLink("Actor’s trail");
    assertThat(browser.texts("td.actor")).containsExactly("Zoë");
  }

  @Test
  void marksTheFieldsOfAForgottenPerson() {
    browser.become("sam");
    browser.open("/viewer/account?actor=noor&action=PROFILE_UPDATE");
    assertThat(browser.texts("td.action .erased")).isNotEmpty();
    browser.follow("td.action a");
    assertThat(browser.texts("#actorName dd, #ip dd, #userAgent dd, #changes .mark"))
        .containsExactly("Erased", "Erased", "Erased", "Erased");
  }

  @Test
  void downloadsAllThatTheFilterMatches() throws IOException {
    browser.open(VIEW + "?search=user&page=2");
    assertThat(browser.download("[href*='download.csv']", "audit-hotel.org-v.csv"))
        .startsWith("\uFEFFid,occurredAt,")
        .hasLineCount(31)
        .doesNotContain("room.updated");
    browser.open(VIEW + "?actor=u9");
    assertThat(browser.download("[href*='download.jsonl']", "audit-hotel.org-v.jsonl"))
        .isEqualTo(update.toJson() + "\n");
  }

  @Test
  void checksTheLedgerAndLeadsToAnAlteredEntry() {
    browser.open(VIEW);
    browser.follow("#check");
    assertThat(browser.text("#verdict h2")).isEqualTo("The ledger is intact");
    app()
        .withAltered(
            "hotel",
            update,
            () -> {
              browser.follow("#check");
              assertThat(browser.text("#verdict h2"))
                  .isEqualTo("The ledger shows tampering or damage");
              browser.followLink("Open the entry");
              assertThat(browser.text("h1 bdi")).isEqualTo("altered");
            });
  }

  @Test
  void showsMarkupInEveryFieldAsText() {
    browser.become("eve");
    browser.open("/viewer/hotel.org-x?search=" + URLEncoder.encode(MARKUP, UTF_8));
    assertThat(
            browser.texts(
                "td.action a, td.actor bdi, td.resource bdi:first-child, .ranks bdi, .chip bdi"))
        .hasSize(6)
        .containsOnly(MARKUP);
    assertThat(browser.find("[name=search]").getDomProperty("value")).isEqualTo(MARKUP);
    assertThat(browser.text(".person span")).isEqualTo("<img src=x onerror=alert(1)>Eve");
    assertThat(browser.texts("img[src=x], [onerror]")).isEmpty();

    browser.follow("td.action a");
    assertThat(browser.texts("h1 bdi, .facts dl > :not(#tenant) bdi"))
        .hasSize(12)
        .containsOnly(MARKUP);
    assertThat(browser.texts("pre, del, ins, .changes code"))
        .hasSize(5)
        .allMatch(text -> text.contains("<img src=x onerror=alert(1)>[[${7*7}]]&amp;"));
    assertThat(browser.driver.getTitle()).startsWith(MARKUP);
    assertThat(browser.texts("img[src=x], [onerror], [style], style, script:not([src])")).isEmpty();
    browser.followLink("Resource’s trail");
    assertThat(browser.find("td.action a").getDomAttribute("href"))
        .contains(marked.id().toString());
  }

  @Test
  void wouldRunNoMarkupThatGotIntoAPage() {
    browser.open(VIEW);
    browser.driver.executeScript(
        "const script = document.createElement('script'); script.text = 'document.title = 1'; document.body.append(script)");
    assertThat(browser.driver.getTitle()).isEqualTo("Hotel · Audit log");
    assertThat(browser.console()).anyMatch(line -> line.contains("Content Security Policy"));
  }

  @Test
  void canBeUsedByKeyboardAlone() {
    browser.open(VIEW);
    assertThat(
            browser.driver.executeScript(
                "return [...document.querySelectorAll('input:not([type=hidden]), select')].every(field => field.labels.length === 1)"))
        .isEqualTo(true);
    press(Keys.TAB, Keys.ENTER, Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB);
    assertThat(browser.driver.switchTo().activeElement().getCssValue("outline-style"))
        .isEqualTo("solid");
    browser.leaveBy(() -> press("garden", Keys.ENTER));
    assertThat(browser.path()).startsWith(VIEW + "?search=garden");
    browser.find("a[href='#entries']").sendKeys(Keys.ENTER);
    browser.leaveBy(() -> press(Keys.TAB, Keys.TAB, Keys.ENTER));
    assertThat(browser.text("h1 bdi")).isEqualTo("room.updated");
  }

  private void press(CharSequence... keys) {
    new Actions(browser.driver).sendKeys(keys).perform();
  }

  @Test
  void fitsAPhone() {
    browser.resize(360, 740);
    browser.open(VIEW);
    assertThat(browser.find("td.action").getRect().getY()).isLessThan(500);
    browser.find(".filters summary").click();
    browser.find(".overview summary").click();
    assertThat(browser.find("[name=to]").isDisplayed()).isTrue();
    assertThat(browser.scrollsSideways()).isFalse();
    browser.follow("td.action a");
    assertThat(browser.scrollsSideways()).isFalse();
  }
}
