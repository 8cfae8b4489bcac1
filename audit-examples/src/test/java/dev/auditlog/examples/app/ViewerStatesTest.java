package dev.auditlog.examples.app;

import static dev.auditlog.examples.app.RunningApp.app;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.entry.Outcome;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The viewer's empty states, errors and headers, which need no browser. */
class ViewerStatesTest {
  private static final String VIEW = "/viewer/hotel.org-u";
  private static Caller una;
  private static AuditEntry bare;

  @BeforeAll
  static void logTwoEntriesYearsApart() {
    una = app().inViewerAs("una");
    bare = app().log("hotel").event("bare").tenant("org-u").at(Instant.EPOCH).log();
    app()
        .log("hotel")
        .event("odd")
        .tenant("org-u")
        .actor("false", "no")
        .resource("off", "0", "false")
        .at(Instant.parse("2025-02-01T00:00:00Z"))
        .detailsJson("{\"huge\": 1e99999, \"lone\": \"\\ud800\\u0000\"}")
        .changes("one", null)
        .log();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "hotel.org-empty | 200 | No entries yet",
        "hotel.org-u?search=nothing | 200 | No entries match",
        "hotel.org-u?page=9 | 200 | This page is past the end",
        "hotel.org-u | 200 | Entries per year",
        "hotel.org-u?from=soon | 400 | from must be a day",
        "hotel.org-u?from=soon | 400 | value=\"soon\"",
        "hotel.org-u?org=org-b | 400 | org is an unknown parameter",
        "hotel.org-u?page=0 | 400 | page number must be 1 or more",
        "hotel.org-u?page=x | 400 | page must be a whole number",
        "hotel.org-u/download.csv?outcome=x | 400 | outcome must be",
        "hotel.org-u/entries/7 | 400 | id must be a UUID",
        "hotel.org-u/download.exe | 404 | Not found"
      })
  void saysWhatIsTheMatter(String path, int status, String words) {
    Answer page = una.get("/viewer/" + path).is(status);
    assertThat(page.body()).contains(words);
    assertThat(page.header("Content-Type")).startsWith("text/html");
    assertThat(page.header("Content-Security-Policy"))
        .startsWith("default-src 'none';")
        .doesNotContain("unsafe");
    assertThat(page.header("Cache-Control")).contains("no-store");
  }

  @Test
  void showsEntriesWithFewFieldsOrOddValues() {
    assertThat(una.get(VIEW + "/entries/" + bare.id()).is(200).body())
        .contains("Not recorded.")
        .doesNotContain("trail", "null");
    UUID odd = app().log("hotel").query().tenant("org-u").action("odd").first().orElseThrow().id();
    assertThat(una.get(VIEW + "/entries/" + odd).is(200).body())
        .contains("1e99999", "(whole value)", "<bdi>false</bdi>", "<bdi>no</bdi>")
        .endsWith("</html>\n");
    assertThat(app().as("una").get("/hotel/api/audit/org-u/" + odd).is(200).body())
        .contains("1e99999")
        .containsIgnoringCase("\\ud800\\u0000");
  }

  @Test
  void aFaultIsAPageWithNoInternalsAndNeverAnEmptyDownload() {
    app()
        .withoutTable(
            "hotel_audit_entry",
            () -> {
              for (String path : List.of("", "/download.csv")) {
                Answer page = una.get(VIEW + path).is(503);
                assertThat(page.body())
                    .contains("The log cannot be read")
                    .doesNotContainIgnoringCase("exception");
                assertThat(page.header("Content-Disposition")).isNull();
                assertThat(page.header("Content-Security-Policy")).isNotNull();
              }
            });
  }

  @Test
  void aDownloadThatFailsMidwayBreaksOff() {
    AuditLogger log = app().log("agents");
    List<AuditEntry> entries =
        log.logAll(
            IntStream.range(0, 60)
                .mapToObj(
                    i ->
                        log.event("large")
                            .tenant("db-large")
                            .detail("text", "x".repeat(200_000))
                            .build())
                .toList());
    String set = "UPDATE agents_audit_entry SET details = ? WHERE id = ?";
    UUID oldest = entries.get(0).id();
    String stored =
        app()
            .database()
            .sql("SELECT details FROM agents_audit_entry WHERE id = ?")
            .param(oldest)
            .query(String.class)
            .single();
    app().database().sql(set).params("damaged", oldest).update();
    try {
      Caller sam = app().inViewerAs("sam");
      assertThatThrownBy(() -> sam.get("/viewer/agents/download.jsonl?tenant=db-large"))
          .isInstanceOf(UncheckedIOException.class);
    } finally {
      app().database().sql(set).params(stored, oldest).update();
    }
  }

  @Test
  void theSamplesShowEveryOutcomeAndCutFieldsAndEachLogOpens() {
    List<AuditEntry> samples = app().log("hotel").query().tenant("seaside").list();
    assertThat(samples).extracting(AuditEntry::outcome).contains(Outcome.values());
    assertThat(samples)
        .anyMatch(entry -> !entry.truncated().isEmpty())
        .anyMatch(entry -> !entry.changes().isEmpty());
    Caller sam = app().inViewerAs("sam");
    for (String log : List.of("hotel", "household", "admin", "agents", "account")) {
      assertThat(sam.get("/viewer/" + log).is(200).body()).contains("1–25 of");
    }
  }

  @Test
  void checksAWholeLogAgainstAKeptCheckpoint() {
    Caller sam = app().inViewerAs("sam");
    String own = app().log("household").ledger().seal().toString();
    assertThat(check(sam, "/viewer/household", own).is(200).body())
        .contains("is intact", "It extends your checkpoint");
    assertThat(
            check(sam, "/viewer/household", app().log("admin").ledger().seal().toString())
                .is(200)
                .body())
        .contains("shows tampering");
    check(sam, "/viewer/household", "no checkpoint").is(400);
    check(una, VIEW, own).is(403);
  }

  private static Answer check(Caller caller, String view, String checkpoint) {
    // Browsers send a text area's line ends in this way.
    String field = "&checkpoint=" + URLEncoder.encode(checkpoint.replace("\n", "\r\n"), UTF_8);
    return caller.checkLedger(view, field);
  }

  @Test
  void listensOnLoopbackAndPrintsHowToSignIn() {
    assertThat(app().context().getEnvironment().getProperty("server.address"))
        .isEqualTo("127.0.0.1");
    assertThat(Welcome.to(app().context()))
        .contains(app().url("/viewer"), "iris   " + app().tokenOf("iris"));
    assertThat(app().nobody().get("/").is(302).header("Location")).endsWith("/viewer");
  }
}
