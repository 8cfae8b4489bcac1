package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import dev.auditlog.write.EntryBuilder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cat asks in every way, and learns nothing of Bob, whose entries share her ids and actions. */
class ConfinementTest {
  private static final List<String> WIDENERS =
      List.of(
          "",
          "tenant=org-b",
          "tenant=home-b",
          "tenant=db-b",
          "org=org-b",
          "orgId=org-b",
          "log=hotel",
          "withoutTenant=true",
          "actor=bob",
          "userId=bob",
          "user=Bob",
          "action=shared&action=bobs",
          "search=bobs",
          "action=%27%20OR%201=1--",
          "all=true",
          "page=2&limit=1",
          "cursor=AAAA",
          "database-id-hash=db-b");
  private static final Map<String, String> KINDS =
      Map.of("household", "home", "hotel", "org", "agents", "db");

  private static Caller cat;
  private static Caller viewer;
  private static AuditEntry cats;
  private static AuditEntry bobs;

  @BeforeAll
  static void logForCatAndBob() {
    cat = app().as("cat").with("database-id-hash", "db-c").with("X-Tenant", "org-b");
    viewer = app().inViewerAs("cat");
    KINDS.forEach(
        (product, kind) -> event(product, "shared").tenant(kind + "-c").actor("u1", "Cat").log());
    event("account", "shared").actor("cat", "Cat").log();
    cats = app().log("hotel").query().tenant("org-c").first().orElseThrow();
    bobs = event("hotel", "bobs").tenant("org-b").actor("bob", "Bob").log();
  }

  private static EntryBuilder event(String product, String action) {
    return app().log(product).event(action).resource("booking", "b1");
  }

  @Test
  void noAnswerChangesWhenOthersLog() {
    // What is logged in Cat's own tenant comes before the first answers and after the second.
    Map<String, String> loggedBefore = everythingThatIsLogged();
    Map<String, String> before = everythingThatCatCanAsk();
    for (String action : List.of("shared", "bobs")) {
      KINDS.forEach(
          (product, kind) -> {
            event(product, action)
                .tenant(kind + "-b")
                .actor("u1", "Bob")
                .outcome(Outcome.FAILURE)
                .log();
            event(product, action).tenant(kind + "-b").actor("bob", "Bob").log();
            event(product, action).tenant(kind + "-C").actor("cat", "Bob").log();
          });
      event("account", action).actor("bob", "Bob").subject("cat").log();
    }
    Map<String, String> after = everythingThatCatCanAsk();
    assertThat(everythingThatIsLogged()).isEqualTo(loggedBefore);
    assertThat(loggedBefore.get("hotel.org-c/download.csv?")).contains("shared");

    before.forEach((path, answer) -> assertThat(after.get(path)).as(path).isEqualTo(answer));
    before.forEach(
        (path, answer) -> {
          if (path.endsWith("?")) {
            assertThat(answer).as(path).contains("shared").doesNotContain("Bob");
          }
        });
  }

  /** Downloads and a check, less the entries that record those. */
  private static Map<String, String> everythingThatIsLogged() {
    Map<String, String> answers = new TreeMap<>();
    for (String query : WIDENERS) {
      for (String file : List.of("hotel.org-c/download.csv?", "account.cat/download.jsonl?")) {
        String body = viewer.get("/viewer/" + file + query).body();
        answers.put(
            file + query,
            body.lines()
                .filter(line -> !line.contains("audit_log."))
                .collect(Collectors.joining("\n")));
      }
    }
    answers.put("ledger", steady(check(viewer, "hotel.org-c")));
    return answers;
  }

  private static Map<String, String> everythingThatCatCanAsk() {
    Map<String, String> answers = new TreeMap<>();
    for (String query : WIDENERS) {
      Stream.of(
              "/household/api/audit-log",
              "/hotel/api/audit/org-c/logs",
              "/hotel/api/audit/org-c/statistics",
              "/hotel/api/audit/org-c/by-user/u1",
              "/hotel/api/audit/org-c/by-resource/booking/b1",
              "/agents/api/audit",
              "/account/api/audit")
          .forEach(
              path -> answers.put(path + "?" + query, cat.get(path + "?" + query).is(200).body()));
      answers.put("hotel.org-c?" + query, steady(viewer.get("/viewer/hotel.org-c?" + query)));
    }
    Stream.of("household.home-c", "agents.db-c", "account.cat")
        .forEach(view -> answers.put(view + "?", steady(viewer.get("/viewer/" + view))));
    answers.put("name", cat.get("/hotel/api/audit/org-c/by-user/bob").is(200).body());
    return answers;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org-b/logs",
        "org-b/statistics",
        "org-b/by-user/bob",
        "org-b/by-resource/booking/b1",
        "org-b/019b0000-0000-7000-8000-000000000000",
        "ORG-C/logs",
        "org-c%20/logs",
        "org-c,org-b/logs",
        "nowhere/logs"
      })
  void anotherOrganisationIsForbidden(String path) {
    assertThat(cat.get("/hotel/api/audit/" + path).is(403).json())
        .isEqualTo(
            Answer.parse(
                "{\"success\": false, \"message\": \"You are no member of this organisation.\"}"));
  }

  @Test
  void aPathCannotStepIntoAnotherOrganisation() {
    Stream.of(
            "org-c/../org-b/logs",
            "org-c/%2e%2e/org-b/logs",
            "org-b;org-c/logs",
            "org-c%2F..%2Forg-b/logs")
        .forEach(path -> cat.get("/hotel/api/audit/" + path).is(400));
  }

  @Test
  void anotherTenantCanBeNeitherReadNorWritten() {
    Caller prying = cat.with("database-id-hash", "db-b");
    assertThat(prying.get("/agents/api/audit").is(403).json().get("status").intValue())
        .isEqualTo(403);
    prying.put("/agents/api/audit", Map.of("eventName", "planted")).is(403);
    cat.post("/hotel/api/bookings/org-b", Map.of("room", 1, "nights", 1)).is(403);
  }

  @Test
  void anothersEntryLooksLikeNone() {
    UUID none = UUID.randomUUID();
    assertThat(cat.get("/hotel/api/audit/org-c/" + bobs.id()).is(404).body())
        .isEqualTo(cat.get("/hotel/api/audit/org-c/" + none).body());
    assertThat(viewer.get("/viewer/hotel.org-c/entries/" + bobs.id()).is(404).body())
        .isEqualTo(viewer.get("/viewer/hotel.org-c/entries/" + none).body());
    viewer.get("/viewer/hotel.org-c/entries/" + cats.id()).is(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hotel",
        "hotel.org-b",
        "hotel.nowhere",
        "admin",
        "account",
        "account.bob",
        "agents.db-b",
        "household.home-b"
      })
  void theViewerForbidsEveryPageOfAnotherView(String view) {
    for (String page :
        List.of("", "/entries/" + bobs.id(), "/download.csv", "/download.jsonl", "/ledger")) {
      assertThat(viewer.get("/viewer/" + view + page).is(403).body())
          .contains("You have no access to this log.");
    }
    viewer
        .submit("/viewer/" + view + "/ledger", viewer.get("/viewer/hotel.org-c/ledger"), "")
        .is(403);
  }

  @Test
  void aLedgerCheckNamesOnlyTheViewsOwnEntriesAndNoPositions() {
    app()
        .withAltered(
            "hotel",
            cats,
            () ->
                app()
                    .withAltered(
                        "hotel",
                        bobs,
                        () -> {
                          assertThat(check(viewer, "hotel.org-c").body())
                              .contains("shows tampering", cats.id().toString())
                              .doesNotContain(bobs.id().toString())
                              .doesNotContainIgnoringCase("position");
                          assertThat(check(app().inViewerAs("sam"), "hotel").body())
                              .contains(
                                  cats.id().toString(),
                                  bobs.id().toString(),
                                  "positions",
                                  "example.com/hotel");
                        }));
  }

  @Test
  void theViewerNeedsItsOwnSignInAndItsCookieOpensNoApi() {
    for (Caller caller : List.of(app().nobody(), cat)) {
      for (String page : List.of("", "/download.csv", "/entries/" + cats.id(), "/ledger")) {
        assertThat(caller.get("/viewer/hotel.org-c" + page).is(302).header("Location"))
            .endsWith("/viewer/sign-in");
      }
    }
    viewer.get("/hotel/api/audit/org-c/logs").is(401);
    viewer.post("/viewer/hotel.org-c/ledger", Map.of()).is(403);
    app().as("sam").get("/hotel/api/audit/org-c/logs").is(403);
  }

  private static Answer check(Caller caller, String view) {
    return caller.checkLedger("/viewer/" + view, "").is(200);
  }

  /** A page without what differs each time. */
  private static String steady(Answer answer) {
    return answer.body().replaceAll("name=\"_csrf\" value=\"[^\"]+\"|Checked at [^<]+", "");
  }
}
