package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.AuditLogger;
import dev.auditlog.retention.Retention;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Head;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.Partition;
import dev.auditlog.spi.Partitioning;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Tables;
import dev.auditlog.testbed.Engine;
import dev.auditlog.testbed.Engines;
import dev.auditlog.testbed.ScratchDatabase;
import dev.auditlog.testbed.process.Patience;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

@ParameterizedClass
@Engines(except = {Engine.H2, Engine.SQLITE})
@Tag("faults")
class PartitionsTest {
  @Parameter Engine engine;
  private ScratchDatabase database;
  private DataSource pool;
  private AuditStore store;

  @BeforeEach
  void open() {
    database = engine.create();
    pool = database.pool(4, false);
    store = JdbcAuditStore.of(pool);
  }

  @AfterEach
  void drop() {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void aNewLogGetsTheMonthsAheadAndThenTwoYearsBack() {
    store.maintain(Rows.NOON);
    assertThat(ranges())
        .containsExactly("2026-02-01/2026-03-01", "2026-03-01/2026-04-01", "2026-04-01/2026-05-01");
    assertThat(store.partitionsBefore(day("2026-03-31"))).hasSize(1);
    store.maintain(Rows.NOON);
    assertThat(ranges()).hasSize(27).startsWith("2024-02-01/2024-03-01");
  }

  @Test
  void rowsInTheCatchAllAreKeptThroughAGapOfYearsAndManyNodes() {
    List<Row> rows =
        Stream.of("1970-01-01", "2026-03-05", "2028-01-01", "2031-07-01", "9999-12-31")
            .map(text -> Rows.at(day(text)).build())
            .toList();
    Rows.insert(store, rows);
    store.maintain(Rows.NOON);
    OnEachEngine.race(
        3,
        i -> {
          JdbcAuditStore.of(pool).maintain(day("2031-06-15"));
          return i;
        });
    JdbcAuditStore.of(pool).maintain(day("2031-06-15"));
    assertThat(ranges()).hasSize(7).contains("2026-05-01/2031-06-01", "2031-07-01/2031-08-01");
    assertThat(Rows.values(store.query(entries -> entries.find(Rows.keys(rows)))))
        .containsExactlyInAnyOrderElementsOf(Rows.values(rows));
  }

  @Test
  void monthsStayThoseOfUtcThroughAChangeOfZone() {
    TimeZone before = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
      JdbcAuditStore.of(database.pool(1, true)).maintain(Instant.parse("2026-02-28T23:00:00Z"));
      TimeZone.setDefault(TimeZone.getTimeZone("America/Los_Angeles"));
      JdbcAuditStore.of(database.pool(1, true)).maintain(day("2026-03-01"));
    } finally {
      TimeZone.setDefault(before);
    }
    assertThat(ranges())
        .containsExactly(
            "2026-02-01/2026-03-01",
            "2026-03-01/2026-04-01",
            "2026-04-01/2026-05-01",
            "2026-05-01/2026-06-01");
  }

  @Test
  void aReadThatWaitedForALockSeesWhatItsHolderCommitted() throws SQLException {
    HikariDataSource strict = new HikariDataSource();
    strict.setJdbcUrl(database.url());
    strict.setMaximumPoolSize(1);
    strict.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
    try (strict;
        Connection mover = database.connect();
        Statement statement = mover.createStatement()) {
      AuditStore reader = JdbcAuditStore.of(strict);
      mover.setAutoCommit(false);
      statement.execute(
          engine == Engine.POSTGRESQL ? "LOCK TABLE audit_entry" : "LOCK TABLES audit_entry WRITE");
      store.join(mover, tables -> tables.entries().insert(Rows.many(1), Rows.RECEIPT));
      CompletableFuture<Long> count = CompletableFuture.supplyAsync(() -> Rows.count(reader));
      Patience.pause(Duration.ofMillis(200));
      statement.execute(engine == Engine.POSTGRESQL ? "COMMIT" : "UNLOCK TABLES");
      assertThat(count.join()).isOne();
    }
  }

  @Test
  void theSpanMayChangeBetweenStarts() {
    JdbcAuditStore.builder(pool).partitioning(Partitioning.DAILY).build().maintain(Rows.NOON);
    store.maintain(Rows.NOON);
    assertThat(ranges())
        .hasSize(11)
        .contains("2026-02-27/2026-02-28", "2026-02-28/2026-03-01", "2026-03-01/2026-04-01");
    JdbcAuditStore.builder(pool)
        .partitioning(Partitioning.DAILY)
        .build()
        .maintain(day("2026-04-25"));
    assertThat(ranges())
        .endsWith("2026-04-01/2026-05-01", "2026-05-01/2026-05-02", "2026-05-02/2026-05-03");
  }

  @Test
  void aFullCatchAllIsSplitAndAPartitionBesideAFullOneIsDroppedOnce() {
    Rows.insert(store, Rows.many(5100));
    store.maintain(Rows.NOON);
    assertThat(store.dropPartition(store.partitionsBefore(Instant.MAX).get(1), tables -> true))
        .isTrue();
    assertThat(store.partitionsBefore(day("2026-04-01")))
        .map(Partition::from)
        .containsExactly(day("2026-02-01"));
    Rows.insert(store, Rows.many(1, day("2026-03-09")));
    assertThat(Rows.count(store)).isEqualTo(5101);
  }

  @Test
  void aPartitionGoesWithItsApprovalAndItsTimesStayWritable() {
    store.maintain(Rows.NOON);
    Rows.insert(store, Rows.many(3));
    Rows.insert(store, Rows.many(2, day("2026-03-01")));
    Partition february = store.partitionsBefore(Instant.MAX).get(0);

    assertThat(store.dropPartition(february, tables -> !record(tables))).isFalse();
    IllegalStateException thrown = new IllegalStateException();
    assertThatThrownBy(
            () ->
                store.dropPartition(
                    february,
                    tables -> {
                      record(tables);
                      throw thrown;
                    }))
        .isSameAs(thrown);
    assertThat(
            store.dropPartition(
                new Partition(february.name(), february.from(), Rows.NOON), tables -> true))
        .isFalse();
    assertThat(database.count("audit_history")).isZero();
    assertThat(Rows.count(store)).isEqualTo(5);

    assertThat(store.dropPartition(february, PartitionsTest::record)).isTrue();
    assertThat(store.dropPartition(february, tables -> true)).isFalse();
    assertThat(database.count("audit_history")).isOne();
    Rows.insert(store, Rows.many(1));
    assertThat(Rows.count(store)).isEqualTo(3);
    JdbcAuditStore.of(pool).maintain(day("2026-03-02"));
    assertThat(store.partitionsBefore(day("2026-03-02"))).isEmpty();
  }

  @Test
  void onePurgeDropsEveryPartitionThatIsDue() {
    store.maintain(Rows.NOON);
    store.maintain(Rows.NOON);
    try (AuditLogger audit =
        AuditLogger.builder(JdbcAuditStore.of(pool))
            .clock(Clock.fixed(Rows.NOON, ZoneOffset.UTC))
            .retention(Retention.keep(Period.ofMonths(2)))
            .build()) {
      audit.event("old").at(day("2025-06-10")).log();
      assertThat(store.partitionsBefore(day("2025-12-20"))).hasSize(22);

      assertThat(audit.admin().purge()).isOne();

      assertThat(store.partitionsBefore(day("2025-12-20"))).isEmpty();
      assertThat(audit.ledger().verify().problems()).isEmpty();
    }
  }

  @Test
  void aRowThatArrivesInADroppedMonthDoesNotGoWithTheNext() {
    store.maintain(Rows.NOON);
    List<Partition> months = store.partitionsBefore(Instant.MAX);
    assertThat(store.dropPartition(months.get(0), tables -> true)).isTrue();
    Rows.insert(store, Rows.many(1));

    store.dropPartition(months.get(1), tables -> true);

    assertThat(Rows.count(store)).isOne();
  }

  @Test
  void anOpenReaderPutsOffEveryChangeAndFailsNothing() throws SQLException {
    store.maintain(Rows.NOON);
    Partition february = store.partitionsBefore(Instant.MAX).get(0);
    AuditStore later = JdbcAuditStore.of(pool);
    try (Connection reader = database.connect();
        Statement statement = reader.createStatement()) {
      reader.setAutoCommit(false);
      statement.execute("SELECT COUNT(*) FROM audit_entry");
      assertThat(store.dropPartition(february, tables -> true)).isFalse();
      later.maintain(day("2026-03-02"));
      assertThat(Rows.insert(store, Rows.many(1))).isEmpty();
      assertThat(ranges()).hasSize(3);
    }
    later.maintain(day("2026-03-02"));
    assertThat(ranges()).hasSize(4);
  }

  /** Uses every table, as a purge may. */
  private static boolean record(Tables tables) {
    List<Row> rows = tables.entries().select(Rows.newest(Rows.EVERY, 10));
    tables.entries().delete(Rows.keys(rows.subList(3, 5)));
    tables.entries().insert(rows.subList(4, 5), Rows.RECEIPT);
    tables.entries().find(Rows.keys(rows));
    tables.receipts().markSealed(List.of(Rows.RECEIPT), 0);
    tables.keys().masterKeyIds();
    tables.ledger().segmentAt(0);
    tables.ledger().insertHistory(new HistoryRow(1, 0, UUID.randomUUID(), "{}"));
    return tables.ledger().replaceHead(0, new Head(1, "", new byte[1]));
  }

  private List<String> ranges() {
    return store.partitionsBefore(Instant.MAX).stream()
        .map(each -> (each.from() + "/" + each.until()).replace("T00:00:00Z", ""))
        .toList();
  }

  private static Instant day(String text) {
    return Instant.parse(text + "T00:00:00Z");
  }
}
