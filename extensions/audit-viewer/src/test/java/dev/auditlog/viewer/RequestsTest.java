package dev.auditlog.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.SchemaFile;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.viewer.internal.page.FilterKey;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Filters, errors, headers and mappings, which need no browser. */
class RequestsTest {
  @AutoClose private static final SampleLog LOG = new SampleLog();
  @AutoClose private static final Host HOST = new Host(LOG.audit, new Readers(LOG.audit));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          changed=/nights | 2
          ip=192.0.2.1 | 1
          action=booking.created&action=payment.created | 2
          matching=action:room.*+-outcome:success&actor=u0 | 2
          from=2025-02-01T02:00&until=2025-02-01T05:00 | 2
          on=2025-02-06&zone=Europe/Paris | 1
          search=sato&continue&tenant= | 2
          """)
  void theListAndItsDownloadAgreeOnAFilter(String query, int count) {
    assertThat(HOST.page("north", "?" + query)).contains("1–" + count + " of " + count + "<");
    assertThat(HOST.page("north", "/download.jsonl?" + query)).hasLineCount(count);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ?search=nothing | 200 | No entries match
          ?page=9 | 200 | This page is past the end
          ?chnged=/role | 400 | chnged is an unknown parameter
          /download.csv?chnged=/role | 400 | chnged is an unknown parameter
          ?matching=acton:x | 400 | Did you mean action?
          ?matching=a&matching=b | 400 | matching must be given only once
          ?from=soon | 400 | from must be a day
          ?zone=Mars | 400 | zone must be a time zone
          ?last=ages | 400 | last must be a length of time
          ?page=x | 400 | page must be a whole number
          /entries/7 | 400 | id must be a UUID
          /resource?type=booking | 400 | needs type and id
          /resource?type=booking&id=b1&actor=u9 | 400 | needs type and id
          /resource?type=booking&id=b1&at=noon | 400 | at must be a time
          /resource?type=booking&id=b2 | 404 | no entries about that resource
          /resource?type=booking&id=b1 | 200 | Several tenants have this resource
          /resource?type=guest&id=g1 | 200 | No change to it was recorded
          /ledger?check=7 | 404 | does not have that check
          /download.exe | 404 | There is nothing at this address
          """)
  void saysWhatIsTheMatter(String route, int status, String words) {
    HttpResponse<String> answer = HOST.get("support", route);

    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.body()).contains(words);
    assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none';")
        .doesNotContain("unsafe");
    assertThat(answer.headers().allValues("Cache-Control")).containsExactly("no-store");
    assertThat(answer.headers().allValues("Set-Cookie")).isEmpty();
  }

  @Test
  void theSearchKnowsEveryKeyThatItSuggests() {
    assertThat(FilterKey.ALL)
        .extracting(key -> HOST.get("support", "?matching=" + key.name() + ":x").body())
        .noneMatch(page -> page.contains("unknown key"));
  }

  @Test
  void aLogOnTheFirstSchemaHasResourcePagesToo() throws Exception {
    try (ScratchDatabase database = Engine.H2.create()) {
      database.run(SchemaFile.V1.statements(Engine.H2));
      JdbcAuditStore store =
          JdbcAuditStore.builder(database.pool(2, true))
              .schemaHandling(SchemaHandling.VALIDATE)
              .build();
      try (AuditLogger old = AuditLogger.builder(store).build();
          Host host = new Host(old, new Readers(old))) {
        old.event("room.created").resource("room", "r1").changes(null, Map.of("beds", 3)).log();

        assertThat(host.page("support.watched", "/resource?type=room&id=r1"))
            .contains("room.created", "<code>3</code>", "resourceId=r1");
      }
    }
  }

  @Test
  void aPeriodCountsBackFromNow() {
    LOG.audit.event("old").tenant("east").at(Instant.now().minus(Duration.ofHours(30))).log();
    LOG.audit.event("new").tenant("east").log();

    assertThat(HOST.page("east", "?last=24h")).contains("1–1 of 1<");
    assertThat(HOST.page("east", "?last=7d")).contains("1–2 of 2<");
  }

  @Test
  void theHourThatComesTwiceHasABarAndALinkOfItsOwn() {
    Stream.of("00:30", "01:30", "04:30")
        .map(time -> Instant.parse("2025-10-26T" + time + ":00Z"))
        .forEach(time -> LOG.audit.event("tick").tenant("autumn").at(time).log());

    List<String> bars =
        Pattern.compile("href=\"/shop/audit(\\?[^\"]*until[^\"]*)\"")
            .matcher(HOST.page("autumn", "?zone=Europe/Paris"))
            .results()
            .map(link -> link.group(1).replace("&amp;", "&"))
            .toList();

    assertThat(bars).hasSize(3).doesNotHaveDuplicates();
    bars.forEach(bar -> assertThat(HOST.page("autumn", bar)).contains("1–1 of 1<"));
  }

  @Test
  void theLedgerCheckPutsItsFiguresInWordsAndTakesACheckpoint() {
    String kept = URLEncoder.encode(LOG.audit.ledger().seal().toString(), UTF_8);
    long entries = LOG.audit.query().count();
    long positions = LOG.audit.ledger().seal().size();

    assertThat(HOST.check("support", "checkpoint=" + kept).replaceAll("<[^>]+>", ""))
        .contains(
            "It extends your checkpoint",
            entries + " entries, in a ledger of " + positions + " positions.",
            "such a record");
    assertThat(HOST.post("support", "checkpoint=none").statusCode()).isEqualTo(400);
  }

  @Test
  void anEntrySaysWhenItIsNotAsItWasSealed() {
    String entry = "/entries/" + LOG.update.id();
    LOG.whileAltered(
        LOG.update,
        () -> {
          assertThat(HOST.page("support", entry))
              .contains("Does not agree with the ledger")
              .doesNotContain("/proof");
          assertThat(HOST.get("support", entry + "/proof").statusCode()).isEqualTo(409);
        });
  }

  @Test
  void anEntryThatNobodyHasSealedSaysSo() throws Exception {
    try (ScratchDatabase database = Engine.H2.create();
        AuditLogger writer =
            AuditLogger.builder(JdbcAuditStore.of(database.pool(2, true)))
                .verifyWith(LOG.key.verifierKey())
                .build();
        Host host = new Host(writer, new Readers(writer))) {
      assertThat(host.page("support", "/entries/" + writer.event("waiting").log().id()))
          .contains("Not sealed yet")
          .doesNotContain("/proof");
    }
  }

  @ParameterizedTest
  @CsvSource({"/, /*, '', /", "/, /, '', /", "/shop, /*, /shop, /shop/", "/, /a/b/*, /a/b, /a/b"})
  void linksFollowTheMapping(String contextPath, String mapping, String base, String home)
      throws Exception {
    AuditViewer viewer = new AuditViewer(LOG.audit, new Readers(LOG.audit));
    try (Host host = new Host(contextPath, it -> it.addServlet("v", viewer).addMapping(mapping))) {
      assertThat(host.send("GET", "north", home + "?actor=u9", "").body())
          .contains("action=\"" + home + "\"", "href=\"" + base + "/entries/" + LOG.update.id());
      assertThat(host.send("GET", "north", base + "/entries/" + LOG.update.id(), "").body())
          .contains("A longer stay");
      assertThat(host.send("DELETE", "north", home, "").statusCode()).isEqualTo(405);
    }
  }

  @Test
  void aQueryOfAnotherLoggerIsTheHostsFaultAndNotTheReaders() throws Exception {
    try (AuditLogger other = AuditLogger.builder(JdbcAuditStore.inMemory()).build();
        Host host = new Host(other, new Readers(LOG.audit))) {
      assertThat(host.get("north", "").statusCode()).isEqualTo(500);
    }
  }
}
