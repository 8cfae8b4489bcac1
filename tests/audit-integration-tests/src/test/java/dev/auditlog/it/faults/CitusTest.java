package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.ledger.FeedPage;
import dev.auditlog.ledger.Verification;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.testbed.CitusCluster;
import dev.auditlog.testbed.ScratchDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A log whose entries are spread over the workers of a real cluster. */
@Tag("citus")
class CitusTest extends UnderFaults {
  private final ScratchDatabase database = own(CitusCluster.createLog());

  @Test
  void theFeedAndVerificationRaiseNoFalseAlarmBesideWriters() {
    AuditLogger writer = own(Loggers.on(database.url()).sealEvery(Duration.ofMillis(10)).build());
    AuditLogger reader = open(database.url());
    List<UUID> followed = new ArrayList<>();
    long position = -1;
    Load load = new Load(writer, 4, Duration.ofMillis(40), id -> {});
    try (load) {
      for (int read = 1; read <= 1000; read++) {
        reader.ledger().seal();
        FeedPage page = reader.ledger().readAfter(position, 1000);
        page.entries().forEach(each -> followed.add(each.entry().id()));
        position = page.nextPosition();
        if (read % 20 == 0) {
          assertThat(reader.ledger().verify().problems()).isEmpty();
        }
      }
    }

    Form.figure(
        "Citus: %d entries written, %d followed", load.acknowledged.size(), followed.size());
    assertThat(load.failures).isEmpty();
    assertThat(followed).hasSizeGreaterThan(1000).doesNotHaveDuplicates();
    Calls.assertKept(writer, load.acknowledged);
  }

  @Test
  void aDuplicateInALargeBatchIsLeftOut() {
    AuditLogger audit = own(AuditLogger.builder(JdbcAuditStore.connect(database.url())).build());
    List<AuditEntry> entries = Calls.several(audit, 900);
    audit.logAll(entries.subList(400, 401));

    audit.logAll(entries);

    assertThat(Calls.assertKept(audit, entries.stream().map(AuditEntry::id).toList()))
        .isEqualTo(900);
  }

  /** In one phase the worker commits first, and keeps its part if the coordinator's then fails. */
  @Test
  void oneRowIsStoredAndPurgedTogetherWithTheCoordinatorsRecordOfIt() {
    AuditLogger audit =
        own(
            Loggers.on(database.url())
                .sealEvery(Duration.ofHours(1))
                .retention(Retention.keep(Period.ofDays(7)))
                .build());
    audit.event("old").at(Instant.now().minus(Duration.ofDays(90))).log();
    audit.ledger().seal();

    assertThat(twoPhaseCommitsAfter(() -> audit.event("new").log())).isPositive();
    // A new person's key takes the write off the fast path.
    assertThat(twoPhaseCommitsAfter(() -> audit.event("new").actor("ada").ip("::1").log()))
        .isPositive();
    assertThat(twoPhaseCommitsAfter(() -> assertThat(audit.admin().purge()).isOne())).isPositive();
    assertThat(audit.ledger().verify().problems()).isEmpty();
  }

  @Test
  void upkeepChangesNoPartitionAndLeavesNoRowOnTheCoordinator() {
    AuditStore store = JdbcAuditStore.connect(database.url());
    AuditLogger audit = own(Loggers.on(store).build());
    Calls.one(audit).at(Instant.now().plus(Duration.ofDays(200))).log();

    store.maintain(Instant.now().plus(Duration.ofDays(200)));

    assertThat(
            database.select(
                "SELECT pg_relation_size(relid) AS bytes FROM pg_partition_tree('audit_entry') WHERE isleaf"))
        .containsExactly(Map.of("bytes", 0L));
  }

  @Test
  void anOpenTransactionOfTheHostsHoldsUpNoWriteSealOrPurge() throws SQLException {
    AuditLogger audit =
        own(Loggers.on(database.url()).retention(Retention.keep(Period.ofDays(7))).build());
    try (Connection host = database.connect()) {
      host.setAutoCommit(false);
      for (int i = 0; i < 10; i++) {
        Calls.one(audit).logIn(host);
      }

      audit.logAll(Calls.several(audit, 300));
      audit.event("old").at(Instant.now().minus(Duration.ofDays(90))).log();
      assertThat(audit.admin().purge()).isOne();
      host.commit();
    }
    assertThat(audit.ledger().verify())
        .matches(Verification::intact)
        .extracting(Verification::entries)
        .isEqualTo(310L);
  }

  @Test
  void aLogWithEntriesIsDistributedLaterAndServesAUserWithPlainRights() {
    ScratchDatabase old = own(CitusCluster.createSchema());
    List<UUID> acknowledged = new ArrayList<>();
    try (AuditLogger audit = open(old.url())) {
      audit.logAll(Calls.several(audit, 100)).forEach(entry -> acknowledged.add(entry.id()));
    }
    String user = old.schema();
    own(() -> old.run("DROP OWNED BY " + user, "DROP USER " + user));
    old.run(
        "SELECT create_distributed_table('audit_entry', 'id')",
        "SELECT truncate_local_data_after_distributing_table('audit_entry')",
        "CREATE USER " + user,
        "GRANT USAGE ON SCHEMA " + old.schema() + " TO " + user,
        "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA "
            + old.schema()
            + " TO "
            + user);

    AuditLogger audit = open(old.url().replaceFirst("user=\\w+", "user=" + user));
    audit.logAll(Calls.several(audit, 100)).forEach(entry -> acknowledged.add(entry.id()));

    assertThat(Calls.assertKept(audit, acknowledged)).isEqualTo(200);
  }

  private long twoPhaseCommitsAfter(Runnable work) {
    database.run("SELECT recover_prepared_transactions()");
    work.run();
    return database.count("pg_dist_transaction");
  }
}
