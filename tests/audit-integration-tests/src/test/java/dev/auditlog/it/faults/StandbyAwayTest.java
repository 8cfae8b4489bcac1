package dev.auditlog.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.entry.AuditEntry;
import dev.auditlog.error.StoreUnavailableException;
import dev.auditlog.jdbc.JdbcAuditStore;
import dev.auditlog.jdbc.SchemaHandling;
import dev.auditlog.ledger.Checkpoint;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Condition;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.MariaDbServer;
import dev.auditlog.testbed.process.Patience;
import dev.auditlog.testbed.process.PostgresServer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** While a synchronous standby is away, nothing passes for stored that only the primary has. */
class StandbyAwayTest extends UnderFaults {
  private static final Duration STATEMENT = Duration.ofSeconds(1);

  private PostgresServer standby;
  private ScratchDatabase database;
  private String standbyUrl;

  @ParameterizedTest
  @ValueSource(strings = {"", "&options=-c%20client_min_messages=error"})
  void logFailsUntilTheStandbyHasTheEntry(String settings) {
    startPair();
    AuditLogger audit = own(impatient(database.url() + settings).build());
    AuditEntry entry = audit.event("plain").build();

    withoutStandby(
        () -> {
          CompletableFuture<?> logging =
              CompletableFuture.runAsync(() -> audit.logAll(List.of(entry)));
          cancelWaitsUntil(logging);
          assertThat(logging).isCompletedExceptionally();
          assertThat(database.count("audit_entry")).as("on the primary").isOne();
        });

    Patience.until(
        "logging resumes", () -> catchThrowable(() -> audit.logAll(List.of(entry))) == null);
    assertThat(entriesOnStandby()).isOne();
  }

  @Test
  void theJournalKeepsAnEntryUntilTheStandbyHasIt() {
    startPair();
    AuditLogger audit = own(impatient(database.url()).journal(journal()).build());

    withoutStandby(
        () -> {
          audit.event("plain").log();
          assertThat(database.count("audit_entry")).as("our timeout ended the wait").isOne();
          // Long enough for two replays, which find nothing but the duplicate.
          Patience.pause(STATEMENT.multipliedBy(7));
          assertThat(audit.health().journalBacklog()).isPositive();
        });

    awaitRecovery(audit);
    assertThat(entriesOnStandby()).isOne();
  }

  @Test
  void noCheckpointIsHandedOutForASealThatOnlyThePrimaryHas() {
    startPair();
    List<Checkpoint> kept = new CopyOnWriteArrayList<>();
    AuditLogger audit = own(impatient(database.url()).onCheckpoint(kept::add).build());
    Calls.one(audit).log();
    kept.clear();

    withoutStandby(
        () -> {
          CompletableFuture<?> sealing = CompletableFuture.runAsync(audit.ledger()::seal);
          cancelWaitsUntil(sealing);
          assertThat(database.count("audit_receipt")).as("sealed on the primary").isZero();
          assertThat(sealing).isCompletedExceptionally();
          assertThat(kept).isEmpty();
        });

    Patience.until("sealing resumes", () -> catchThrowable(audit.ledger()::seal) == null);
    assertThat(kept).hasSize(1);
  }

  @Test
  void onMariaDbARetryWaitsForTheSemiSynchronousReplicaToo() {
    database = own(MariaDbServer.create("log-bin", "server-id = 1")).createDatabase();
    AuditLogger audit = own(impatient(database.url()).build());
    AuditEntry entry = Calls.one(audit).log();
    database.run(
        "SET GLOBAL rpl_semi_sync_master_timeout = 3600000, GLOBAL rpl_semi_sync_master_enabled = ON");
    try {
      assertThatThrownBy(() -> audit.logAll(List.of(entry)))
          .isInstanceOf(StoreUnavailableException.class);
    } finally {
      database.run("SET GLOBAL rpl_semi_sync_master_enabled = OFF");
    }
  }

  private void startPair() {
    PostgresServer primary = own(PostgresServer.create());
    standby = own(primary.createReplica());
    database = primary.createDatabase();
    standbyUrl = standby.url() + "&currentSchema=" + database.schema();
    database.run(
        "ALTER SYSTEM SET synchronous_standby_names = '*'",
        "ALTER SYSTEM SET synchronous_commit = remote_apply",
        "SELECT pg_reload_conf()");
    Patience.until(
        "the standby is synchronous",
        () -> database.count("pg_stat_replication WHERE sync_state = 'sync'") == 1);
  }

  private void withoutStandby(Runnable work) {
    standby.kill();
    try {
      work.run();
    } finally {
      standby.start();
    }
  }

  /** As an operator might, to get things moving. */
  private void cancelWaitsUntil(CompletableFuture<?> call) {
    Patience.until(
        "the call has ended",
        () -> {
          database.select(
              "SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
          return call.isDone();
        });
  }

  private long entriesOnStandby() {
    try (AuditStore store = JdbcAuditStore.connect(standbyUrl)) {
      return store.query(entries -> entries.count(Condition.all()));
    }
  }

  private AuditLogger.Builder impatient(String url) {
    HikariDataSource pool = own(new HikariDataSource());
    pool.setJdbcUrl(url);
    // With the usual timeout, as a busy machine may take longer than ours to make the tables.
    JdbcAuditStore.of(pool).maintain(Instant.now());
    return Loggers.on(
            JdbcAuditStore.builder(pool)
                .schemaHandling(SchemaHandling.VALIDATE)
                .timeout(STATEMENT)
                .build())
        .sealEvery(Duration.ofHours(1))
        .writeTimeout(Loggers.USUAL_TIMEOUT);
  }
}
