package dev.auditlog.it.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SealedEntry;
import dev.auditlog.privacy.Redaction;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The paths that only many entries take. */
@Tag("faults")
class BulkTest extends OnEachDatabase {
  @Test
  void aBacklogKeepsEachThreadsOrder() {
    AuditLogger audit = open();
    together(
        3,
        thread -> {
          for (int i = 0; i < 2000; i++) {
            audit.event("queued").actor("thread " + thread).requestId("" + i).logAsync();
          }
        });
    audit.flush();
    audit.ledger().seal();

    Map<String, Integer> seen = new HashMap<>();
    for (long position = -1; position < 5999; position += 1000) {
      for (SealedEntry sealed : audit.ledger().readAfter(position, 1000).entries()) {
        int count = seen.merge(sealed.entry().actorId(), 1, Integer::sum);
        assertThat(sealed.entry().requestId()).isEqualTo("" + (count - 1));
      }
    }
    assertThat(seen.values()).containsExactly(2000, 2000, 2000);
  }

  @Test
  void aLargeBatchKeepsEveryValueAndMayBeLoggedAgain() {
    AuditLogger audit = open();
    List<AuditEntry> entries =
        new ArrayList<>(
            logMany(
                audit,
                500,
                entry -> entry.actor("\\N\t\n", "語".repeat(400)).duration(Duration.ZERO)));
    entries.addAll(logMany(audit, 500, entry -> entry.at(Instant.EPOCH).ip("😀")));
    entries.addAll(
        logMany(audit, 500, entry -> entry.at(Instant.parse("9999-12-31T23:59:59.999999Z"))));
    entries.add(audit.event("new").build());

    assertThat(audit.logAll(entries.subList(800, 1501))).isEqualTo(entries.subList(800, 1501));
    assertThat(new HashSet<>(audit.query().list())).isEqualTo(new HashSet<>(entries));
    assertIntact(audit);
  }

  @Test
  void anEntryBuiltByAnotherLoggerIsStillMasked() {
    AuditEntry bare =
        open(builder -> builder.redaction(Redaction.none()))
            .event("login")
            .detail("password", "hunter2")
            .build();

    assertThat(open().log(bare).details()).containsEntry("password", Redaction.MASK);
  }

  @Test
  void verifyFindsRowsThatLieFarApartAndAChangeAmongThem() {
    AuditLogger audit = open();
    AtomicInteger number = new AtomicInteger();
    logMany(
        audit,
        3000,
        entry ->
            entry.at(START.plusSeconds(number.getAndIncrement() % 100 * 30L + number.get() / 100)));
    List<AuditEntry> spread =
        logMany(
            audit,
            100,
            entry ->
                entry
                    .at(START.plusSeconds(number.getAndIncrement() % 100 * 30L))
                    .module("M" + number));
    assertIntact(audit);

    database.update("UPDATE audit_entry SET ip = 'x' WHERE module = 'M3100'");
    assertReports(audit, Problem.Kind.ALTERED, spread.get(99).id());
  }
}
