package dev.auditlog.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What readers do is itself in the log. */
class ActivityTest {
  @AutoClose private final SampleLog log = new SampleLog();
  @AutoClose private final Host host = new Host(log.audit, new Readers(log.audit));

  @Test
  void exportsProofsAndChecksAreLoggedInTheReadersTenant() {
    assertThat(host.page("north", "/download.jsonl?matching=-action:room.*")).hasLineCount(3);
    host.page("support", "/entries/" + log.update.id() + "/proof");
    host.check("north.checks", "");

    assertThat(log.activity())
        .extracting(
            AuditEntry::action, AuditEntry::tenant, AuditEntry::actorId, AuditEntry::detailsJson)
        .containsExactly(
            tuple(
                "audit_log.exported",
                "north",
                "north",
                "{\"filters\":{\"matching\":\"-action:room.*\"},\"format\":\"jsonl\",\"entries\":3}"),
            tuple("audit_log.exported", null, "support", "{\"format\":\"proof\"}"),
            tuple("audit_log.checked", "north", "north", "{\"againstCheckpoint\":false}"));
    assertThat(log.activity()).extracting(AuditEntry::ip).containsOnly("127.0.0.1");
  }

  @Test
  void anExportThatCannotBeLoggedIsNotSent() {
    log.database.update("ALTER TABLE audit_entry ADD CHECK (action <> 'audit_log.exported')");

    HttpResponse<String> answer = host.get("north", "/download.csv");

    assertThat(answer.statusCode()).isBetween(400, 503);
    assertThat(answer.body()).doesNotContain("booking.updated");
  }

  @Test
  void aCheckThatCannotBeLoggedStillGivesItsVerdict() {
    log.database.update("ALTER TABLE audit_entry ADD CHECK (action <> 'audit_log.checked')");

    assertThat(host.check("support", "")).contains("is intact", "could not be recorded");
  }

  @Test
  void viewsAreLoggedOnlyIfTheHostAsks() {
    List<String> routes =
        List.of("?actor=u9", "/entries/" + log.update.id(), "/resource?type=booking&id=b1");
    routes.forEach(route -> host.page("north", route));
    host.send("HEAD", "north", Host.VIEWER + "/download.csv", "");
    assertThat(log.activity()).isEmpty();

    routes.forEach(route -> host.page("north.watched", route));
    assertThat(log.activity())
        .extracting(AuditEntry::action, it -> it.details().get("page"), AuditEntry::resourceId)
        .containsExactly(
            tuple("audit_log.viewed", "list", null),
            tuple("audit_log.viewed", "entry", log.update.id().toString()),
            tuple("audit_log.viewed", "resource", null));
  }

  @Test
  void anotherSiteCanStartNeitherAnExportNorACheck() {
    for (String[] header :
        new String[][] {
          {"Sec-Fetch-Site", "cross-site"},
          {"Sec-Fetch-Site", "same-site"},
          {"Origin", "https://elsewhere.example"},
          {"Origin", "null"},
          {"User-Agent", "Mozilla/5.0 (X11; Linux x86_64)"},
          {"Referer", "https://elsewhere.example/" + host.site()}
        }) {
      assertThat(
              Stream.of(
                  host.post("support", "", header),
                  host.get("support", "/download.csv", header),
                  host.get("support", "/entries/" + log.update.id() + "/proof", header)))
          .extracting(HttpResponse::statusCode)
          .containsOnly(403);
    }
    assertThat(log.activity()).isEmpty();
    assertThat(host.get("support", "/download.csv", "Referer", host.site() + "/a").statusCode())
        .isEqualTo(200);
    assertThat(host.post("support", "", "Origin", host.site()).statusCode()).isEqualTo(200);
  }

  @Test
  void anAuditorsReadOnlyLoggerServesEverythingAndLogsNothing() throws Exception {
    log.audit.ledger().seal();
    try (AuditLogger auditor =
            AuditLogger.builder(JdbcAuditStore.of(log.database.pool(2, true)))
                .readOnly()
                .verifyWith(log.key.verifierKey())
                .build();
        Host reading = new Host(auditor, new Readers(auditor))) {
      assertThat(reading.page("support.watched", "/entries/" + log.update.id())).contains("Sealed");
      assertThat(reading.page("support", "/download.jsonl")).hasLineCount(34);
      assertThat(reading.check("support", "")).contains("is intact");
      assertThat(log.activity()).isEmpty();
    }
  }

  @Test
  void aLoggerThatRequiresATenantStillLogsForAReaderOfSeveral() throws Exception {
    try (AuditLogger strict =
            AuditLogger.builder(JdbcAuditStore.of(log.database.pool(2, true)))
                .signWith(log.key)
                .requireTenant()
                .build();
        Host reading = new Host(strict, new Readers(strict))) {
      reading.page("support", "/download.csv?tenant=north");

      assertThat(log.activity()).extracting(AuditEntry::tenant).containsExactly("(unknown)");
    }
  }
}
