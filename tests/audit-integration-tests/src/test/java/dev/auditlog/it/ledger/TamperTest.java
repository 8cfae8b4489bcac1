package dev.auditlog.it.ledger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.IntegrityException;
import dev.auditlog.it.OnEachDatabase;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.ledger.Problem;
import dev.auditlog.ledger.SigningKey;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.Column;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Plain SQL against a signed log. */
@Tag("faults")
class TamperTest extends OnEachDatabase {
  private static final List<String> TABLES =
      List.of("entry", "receipt", "sealed_receipt", "segment", "head", "history");

  private final SigningKey key = SigningKey.generate("example.com/audit");

  @Test
  void aChangeToAnyColumnIsReported() {
    AuditLogger audit = signed();
    AuditEntry other = audit.event("other").tenant("org_2").at(START.minusSeconds(5)).log();
    clock.advance(Duration.ofSeconds(1));
    AuditEntry entry =
        audit
            .event("target")
            .tenant("org_1")
            .actor("usr_7", "Ada")
            .resource("room", "r_1", "Room 1")
            .module("M")
            .subject("usr_8")
            .detail("a", 1)
            .changes(Map.of("b", 1), Map.of("b", 2))
            .ip("::1")
            .userAgent("x".repeat(2000))
            .requestId("req")
            .credential("key")
            .log();
    audit.ledger().seal();
    database.update("CREATE TABLE saved AS SELECT * FROM audit_entry");

    for (Column column : Column.values()) {
      String name = column.name().toLowerCase(Locale.ROOT);
      String value =
          switch (column.type()) {
            case TEXT -> "'FAILURE'";
            case NUMBER -> "1";
            case TIME, BYTES -> "(SELECT " + name + " FROM saved WHERE action = 'other')";
            case ID -> "(SELECT receipt FROM saved WHERE action = 'other')";
          };
      assertThat(
              database.update(
                  "UPDATE audit_entry SET " + name + " = " + value + " WHERE request_id = 'req'"))
          .isEqualTo(1);
      audit.event("later").log();
      audit.ledger().seal();

      List<Problem> problems = audit.ledger().verify().problems();
      assertThat(problems)
          .as(name)
          .anyMatch(
              problem ->
                  problem.entryId().equals(Optional.of(entry.id()))
                      && problem.position().getAsLong() == 2);
      assertThat(problems)
          .as(name)
          .noneMatch(problem -> problem.entryId().equals(Optional.of(other.id())));
      database.update("DELETE FROM audit_entry WHERE action NOT IN ('other', 'later')");
      database.update("INSERT INTO audit_entry SELECT * FROM saved WHERE action = 'target'");
    }
    assertIntact(audit);
    assertThat(database.select("SELECT * FROM saved").get(0)).hasSize(Column.values().length);
  }

  @Test
  void deletingTheFirstAMiddleTheLastAndAllEntriesIsReported() {
    AuditLogger audit = signed();
    List<AuditEntry> entries =
        IntStream.range(0, 7).mapToObj(i -> audit.event("e" + i).log()).toList();
    audit.ledger().seal();
    for (int i : new int[] {0, 3, 6}) {
      database.update("DELETE FROM audit_entry WHERE action = ?", "e" + i);
      assertReports(audit, Problem.Kind.MISSING, entries.get(i).id());
    }
    assertThatThrownBy(() -> audit.ledger().readAfter(-1, 10))
        .isInstanceOf(IntegrityException.class)
        .hasMessageContaining("position 1 is missing");
    assertThat(audit.ledger().readAfter(1, 2).entries()).hasSize(2);

    AuditEntry unsealed = audit.event("unsealed").log();
    database.update("DELETE FROM audit_entry");
    audit.event("later").log();
    assertThat(audit.ledger().verify().problems())
        .hasSize(8)
        .allMatch(problem -> problem.kind() == Problem.Kind.MISSING);
    assertReports(audit, Problem.Kind.MISSING, unsealed.id());
  }

  @Test
  void aForgedRowIsReportedWhateverReceiptItNames() {
    AuditLogger audit = signed();
    audit.event("real").log();
    audit.ledger().seal();
    AuditEntry forged = open().event("forged").log();

    assertReports(audit, Problem.Kind.FORGED, forged.id());
    assertReports(
        open(builder -> builder.verifyWith(key.verifierKey())), Problem.Kind.FORGED, forged.id());
    database.update("DELETE FROM audit_receipt");
    assertReports(audit, Problem.Kind.FORGED, forged.id());
    database.update("UPDATE audit_entry SET receipt = (SELECT id FROM audit_sealed_receipt)");
    audit.event("later").log();
    assertReports(audit, Problem.Kind.FORGED, forged.id());
    assertThatThrownBy(() -> audit.ledger().prove(forged.id()))
        .isInstanceOf(IntegrityException.class);
  }

  @Test
  void aForgedRowWithAnOldReceiptIsFoundByTheCount() {
    AuditLogger audit = signed();
    audit.event("real").log();
    AuditEntry forged = open().event("forged").at(Instant.EPOCH.plusSeconds(5)).log();
    database.update("UPDATE audit_entry SET receipt = id WHERE action = 'forged'");
    database.update("DELETE FROM audit_receipt WHERE id NOT IN (SELECT receipt FROM audit_entry)");

    assertThat(audit.ledger().verify().problems())
        .singleElement()
        .extracting(Problem::entryId)
        .isEqualTo(Optional.of(forged.id()));
  }

  @Test
  void aForgedRowWithATimeThatNoEntryCanHaveIsReported() {
    AuditLogger audit = signed();
    AuditEntry forged = open().event("forged").log();
    database.update("DELETE FROM audit_receipt");
    List<String> times =
        switch (engine) {
          case SQLITE -> List.of("-1", "253402300800000000");
          case MARIADB, MYSQL -> List.of("'1969-12-31 00:00:00'");
          default -> List.of("'1969-12-31 00:00:00+00'", "'10000-01-01 00:00:00+00'");
        };
    for (String time : times) {
      database.update("UPDATE audit_entry SET occurred_at = " + time);
      assertReports(audit, Problem.Kind.FORGED, forged.id());
    }
  }

  @Test
  void aLoggerThatContinuesFromAKeptCheckpointDoesNotSignARebuiltLog() {
    AuditLogger audit = signed();
    logMany(audit, 3, entry -> entry);
    Checkpoint kept = audit.ledger().seal();
    logMany(audit, 1, entry -> entry);
    assertIntact(open(builder -> builder.signWith(key).continueFrom(kept)));
    closeLoggers();
    TABLES.forEach(table -> database.update("DELETE FROM audit_" + table));

    List<Checkpoint> announced = new CopyOnWriteArrayList<>();
    for (int forged : new int[] {0, 9}) {
      logMany(open(), forged, entry -> entry);
      closeLoggers();
      AuditLogger restarted =
          open(builder -> builder.signWith(key).continueFrom(kept).onCheckpoint(announced::add));
      assertThat(restarted.health().problems())
          .singleElement()
          .asString()
          .contains("kept checkpoint");
      assertThat(restarted.ledger().verify().intact()).isFalse();
    }
    assertThat(announced).isEmpty();
  }

  @Test
  void aSealedReceiptIsNotSealedAgain() {
    AuditLogger audit = signed();
    AuditEntry entry = audit.event("paid").log();
    database.update("CREATE TABLE saved AS SELECT * FROM audit_receipt");
    Checkpoint before = audit.ledger().seal();
    database.update("INSERT INTO audit_receipt SELECT * FROM saved");

    assertThat(audit.ledger().seal()).isEqualTo(before);
    assertReports(audit, Problem.Kind.FORGED, entry.id());
    database.update("DELETE FROM audit_sealed_receipt");
    assertThat(audit.ledger().verify().intact()).isFalse();
  }

  @Test
  void aChangeToAnyPartOfTheLedgerIsReported() {
    AuditLogger audit = signed();
    for (int size : new int[] {3, 4, 2}) {
      logMany(audit, size, entry -> entry);
      audit.ledger().seal();
      clock.advance(Duration.ofSeconds(1));
    }
    save();
    List<String> attacks =
        List.of(
            "UPDATE audit_segment SET size = 3 WHERE first_position = 4",
            "UPDATE audit_segment SET first_position = 5 WHERE first_position = 4",
            "UPDATE audit_segment SET nodes = (SELECT nodes FROM saved_segment WHERE first_position = 1) WHERE first_position = 4",
            "UPDATE audit_segment SET nodes = (SELECT nodes FROM saved_segment WHERE first_position = 8) WHERE first_position = 0",
            "UPDATE audit_segment SET receipts = (SELECT receipts FROM saved_segment WHERE first_position = 1) WHERE first_position = 4",
            "UPDATE audit_segment SET earliest = (SELECT earliest FROM saved_segment WHERE first_position = 1) WHERE first_position = 4",
            "UPDATE audit_segment SET receipts = NULL, earliest = NULL WHERE first_position = 4",
            "DELETE FROM audit_segment WHERE first_position = 4",
            "DELETE FROM audit_segment WHERE first_position = 8",
            "UPDATE audit_sealed_receipt SET segment = 1",
            "UPDATE audit_head SET size = 8",
            "UPDATE audit_head SET checkpoint = REPLACE(checkpoint, 'example.com', 'example.org')",
            "UPDATE audit_head SET state = (SELECT nodes FROM saved_segment WHERE first_position = 1)",
            "DELETE FROM audit_head",
            "UPDATE audit_history SET json = REPLACE(json, 'SUCCESS', 'FAILURE')",
            "UPDATE audit_history SET position = 1",
            "DELETE FROM audit_history",
            "INSERT INTO audit_history SELECT 2, 10, (SELECT id FROM saved_sealed_receipt WHERE segment = 1), json FROM saved_history");
    AuditLogger auditor = open(builder -> builder.verifyWith(key.verifierKey()));
    for (String attack : attacks) {
      assertThat(database.update(attack)).as(attack).isPositive();
      assertThat(audit.ledger().verify().intact()).as(attack).isFalse();
      assertThat(auditor.ledger().verify().intact()).as(attack).isFalse();
      restore();
    }
    assertIntact(audit);
  }

  @Test
  void anAlteredSegmentIsStillReportedAfterMoreSealingAndARestart() {
    AuditLogger audit = signed();
    logMany(audit, 3, entry -> entry);
    audit.ledger().seal();
    byte[] nodes =
        (byte[])
            database
                .select("SELECT nodes FROM audit_segment WHERE first_position = 1")
                .get(0)
                .get("nodes");
    nodes[7] ^= 1;
    database.update("UPDATE audit_segment SET nodes = ? WHERE first_position = 1", (Object) nodes);
    audit.event("later").log();
    closeLoggers();

    assertThat(signed().ledger().verify().problems())
        .singleElement()
        .extracting(Problem::position)
        .isEqualTo(OptionalLong.of(1));
  }

  @Test
  void aRestoredCopyStopsARunningSealerAndFailsAKeptCheckpoint() {
    AuditLogger audit = open(builder -> builder.signWith(key).sealEvery(Duration.ofMillis(300)));
    logMany(audit, 2, entry -> entry);
    audit.ledger().seal();
    save();
    logMany(audit, 2, entry -> entry);
    Checkpoint kept = audit.ledger().seal();
    restore();

    audit.event("logging.goes.on").log();
    assertThatThrownBy(() -> audit.ledger().seal()).isInstanceOf(IntegrityException.class);
    eventually(() -> audit.health().problems().toString().contains("older copy"));
    closeLoggers();

    AuditLogger restarted = signed();
    assertIntact(restarted);
    assertThat(restarted.ledger().verify(kept).problems())
        .singleElement()
        .extracting(Problem::kind)
        .isEqualTo(Problem.Kind.INCONSISTENT);
    logMany(restarted, 1, entry -> entry);
    assertThat(restarted.ledger().seal().size()).isEqualTo(kept.size());
    assertThat(restarted.ledger().verify(kept).intact()).isFalse();
    assertThatThrownBy(() -> restarted.ledger().proveExtends(kept))
        .isInstanceOf(IntegrityException.class);
  }

  @Test
  void deletingAHeldEntryAHoldOrAlteringAPurgeRecordIsReportedAndStopsPurging() {
    AuditLogger audit = expiring();
    AuditEntry held = audit.event("held").tenant("a").log();
    logMany(audit, 3, entry -> entry.tenant("b"));
    audit.ledger().seal();
    clock.advance(Duration.ofDays(8));
    audit.admin().placeHold("case", audit.query().tenant("a"));
    assertThat(audit.admin().purge()).isEqualTo(3);
    audit.admin().placeHold("latest", audit.query().tenant("c"));
    save();

    database.update("DELETE FROM audit_entry");
    assertReports(audit, Problem.Kind.MISSING, held.id());
    for (String attack :
        List.of(
            "DELETE FROM audit_history WHERE json LIKE '%\"case\"%'",
            "DELETE FROM audit_history WHERE json LIKE '%\"latest\"%'",
            "UPDATE audit_history SET json = REPLACE(json, '[[2,4]]', '[[1,4]]') WHERE json LIKE '%[[2,4]]%'")) {
      restore();
      assertThat(database.update(attack)).as(attack).isEqualTo(1);
      assertThat(audit.admin().purge()).isZero();
      assertThat(audit.ledger().verify().intact()).as(attack).isFalse();
      AuditLogger restarted = expiring();
      assertThatThrownBy(() -> restarted.admin().purge())
          .as(attack)
          .isInstanceOf(IntegrityException.class);
      assertThat(restarted.health().problems()).singleElement().asString().contains("history");
      assertThat(database.count("audit_entry")).isEqualTo(1);
    }
  }

  @Test
  void retentionLaundersNeitherADeletionNorARowMadeToLookExpired() {
    AuditLogger audit =
        open(
            builder ->
                builder
                    .signWith(key)
                    .retention(
                        Retention.keep(Period.ofDays(7)).forTenant("kept", Period.ofYears(1))));
    AuditEntry deleted = audit.event("deleted").log();
    AuditEntry moved = audit.event("moved").tenant("kept").log();
    audit.event("expires").log();
    audit.ledger().seal();
    database.update("DELETE FROM audit_entry WHERE action = 'deleted'");
    database.update("UPDATE audit_entry SET tenant = 'other' WHERE action = 'moved'");
    clock.advance(Duration.ofDays(60));

    assertThat(audit.admin().purge()).isEqualTo(1);
    assertThat(audit.health().problems()).singleElement().asString().contains("evidence");
    assertReports(audit, Problem.Kind.ALTERED, moved.id());
    clock.advance(Duration.ofDays(600));
    audit.admin().purge();
    assertReports(audit, Problem.Kind.MISSING, deleted.id());
  }

  private AuditLogger signed() {
    return open(builder -> builder.signWith(key));
  }

  private AuditLogger expiring() {
    return open(builder -> builder.signWith(key).retention(Retention.keep(Period.ofDays(7))));
  }

  private void save() {
    TABLES.forEach(
        table ->
            database.update("CREATE TABLE saved_" + table + " AS SELECT * FROM audit_" + table));
  }

  private void restore() {
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      for (String table : TABLES) {
        statement.execute("DELETE FROM audit_" + table);
        statement.execute("INSERT INTO audit_" + table + " SELECT * FROM saved_" + table);
      }
      connection.commit();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
