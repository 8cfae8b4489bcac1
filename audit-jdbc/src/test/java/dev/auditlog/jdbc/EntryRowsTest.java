package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.auditlog.error.AuditException;
import dev.auditlog.internal.support.Retry;
import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EntryRowsTest extends OnEachEngine {
  @Test
  void everyColumnComesBackAsItWentInAloneAndInABatch() {
    Random random = new Random(1);
    Map<Column, Integer> limits =
        Map.of(
            Column.TENANT,
            100,
            Column.MODULE,
            100,
            Column.RESOURCE_TYPE,
            100,
            Column.ACTION,
            200,
            Column.REQUEST_ID,
            200,
            Column.CREDENTIAL,
            200,
            Column.CHANGESET,
            200,
            Column.OUTCOME,
            7);
    List<Row> rows = new ArrayList<>();
    for (String text : Arrays.asList(null, "", "NULL", " {\"a\\\": '?', b} ", "\t\r\n\u001a")) {
      Row.Builder row = Rows.at(Rows.NOON).set(Column.DURATION_MICROS, Long.MAX_VALUE);
      for (Column column : Column.values()) {
        if (column.type() == Column.Type.TEXT) {
          int[] wide = random.ints(limits.getOrDefault(column, 400), 0x10000, 0x110000).toArray();
          row.set(column, text == null ? new String(wide, 0, wide.length) : text);
        }
      }
      rows.add(row.build());
    }
    rows.add(Rows.at(Instant.EPOCH).build());
    rows.add(Rows.at(Instant.parse("9999-12-31T23:59:59.999999Z")).build());

    Rows.insert(store, rows);
    assertStored(rows);
    int deleted = store.transaction(tables -> tables.entries().delete(Rows.keys(rows)));
    assertThat(deleted).isEqualTo(rows.size());
    rows.forEach(row -> Rows.insert(store, List.of(row)));
    assertStored(rows);
  }

  @Test
  void theSessionsZoneMovesNoTimeAndNoDay() {
    List<Row> rows = Rows.many(1, Instant.parse("2026-02-20T23:30:00Z"));
    try (HikariDataSource east = inZone("+13:00");
        HikariDataSource west = inZone("-08:00")) {
      Rows.insert(JdbcAuditStore.of(west), rows);
      AuditStore reader = JdbcAuditStore.of(east);
      assertThat(Rows.values(reader.query(entries -> entries.find(Rows.keys(rows)))))
          .isEqualTo(Rows.values(rows));
      Map<LocalDate, Long> days =
          reader.query(entries -> entries.countByDay(Rows.EVERY, ZoneOffset.UTC));
      assertThat(days).isEqualTo(Map.of(LocalDate.of(2026, 2, 20), 1L));
    }
  }

  private HikariDataSource inZone(String offset) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(database.url());
    pool.setMaximumPoolSize(1);
    pool.setConnectionInitSql(
        switch (engine) {
          case POSTGRESQL -> "SET TIME ZONE INTERVAL '" + offset + "' HOUR TO MINUTE";
          case MARIADB, MYSQL -> "SET time_zone = '" + offset + "'";
          case H2 -> "SET TIME ZONE '" + offset + "'";
          case SQLITE -> null; // Its sessions have no zone.
        });
    return pool;
  }

  @Test
  void timesInADaylightSavingGapSurviveAChangeOfZone() {
    List<Row> rows =
        Stream.of(
                "2026-03-08T02:30:00Z",
                "2026-03-29T02:30:00Z",
                "2026-11-01T05:30:00Z",
                "2026-11-01T06:30:00Z")
            .map(time -> Rows.at(Instant.parse(time)).build())
            .toList();
    TimeZone before = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
      try (AuditStore writer = JdbcAuditStore.connect(database.url())) {
        Rows.insert(writer, rows);
      }
      TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
      try (AuditStore reader = JdbcAuditStore.connect(database.url())) {
        assertThat(Rows.values(reader.query(entries -> entries.find(Rows.keys(rows)))))
            .containsExactlyInAnyOrderElementsOf(Rows.values(rows));
        Map<LocalDate, Long> days =
            reader.query(entries -> entries.countByDay(Rows.EVERY, ZoneOffset.ofHours(-6)));
        assertThat(days.keySet())
            .map(LocalDate::toString)
            .containsExactly("2026-03-07", "2026-03-28", "2026-10-31", "2026-11-01");
      }
    } finally {
      TimeZone.setDefault(before);
    }
    assertStored(rows);
  }

  @Test
  void duplicatesAreReportedEvenFromAnotherTenantAndTheTransactionGoesOn() {
    List<Row> rows = Rows.many(200);
    Rows.insert(store, rows.subList(0, 100));
    List<Row> again = new ArrayList<>(rows);
    again.set(
        0,
        Rows.at(rows.get(0).occurredAt())
            .set(Column.ID, rows.get(0).id())
            .set(Column.TENANT, "other")
            .build());

    Set<UUID> leftOut =
        store.transaction(
            tables -> {
              Set<UUID> ids = tables.entries().insert(again, Rows.RECEIPT);
              tables.receipts().insert(Rows.receipt());
              return ids;
            });

    assertThat(leftOut)
        .containsExactlyInAnyOrderElementsOf(rows.subList(0, 100).stream().map(Row::id).toList());
    assertStored(rows);
    assertThat(database.count("audit_receipt")).isOne();
  }

  /** A store does not retry, so a writer that loses a deadlock starts again, as a logger does. */
  @Test
  void ofRacingWritersExactlyOneStoresEachRow() {
    List<Row> rows = Rows.many(40);
    List<Set<UUID>> leftOut =
        race(4, i -> Retry.briefly(() -> Rows.insert(store, rows.subList(i, rows.size()))));
    assertThat(IntStream.range(0, 4).map(i -> rows.size() - i - leftOut.get(i).size()).sum())
        .isEqualTo(40);
    assertStored(rows);
  }

  @Test
  void aBadRowAmongDuplicatesIsRefusedAndNothingIsStored() {
    List<Row> rows = new ArrayList<>(Rows.many(100));
    Rows.insert(store, rows);
    rows.add(Rows.one());
    rows.add(Rows.at(Rows.NOON).set(Column.ACTION, null).build());
    assertThatThrownBy(() -> Rows.insert(store, rows)).isExactlyInstanceOf(AuditException.class);
    assertThat(Rows.count(store)).isEqualTo(100);
  }

  @Test
  void anOverlongValueIsKeptWholeOrRefusedButNeverCut() {
    Row row = Rows.at(Rows.NOON).set(Column.TENANT, "t".repeat(100) + "  ").build();
    if (engine.isInnoDb()) {
      assertThatThrownBy(() -> Rows.insert(store, List.of(row)))
          .isExactlyInstanceOf(AuditException.class);
      assertThat(Rows.count(store)).isZero();
    } else {
      Rows.insert(store, List.of(row));
      assertStored(List.of(row));
    }
  }

  @Test
  void aBatchMayPassTheParameterLimitAndThePacketSize() {
    List<Row> rows = new ArrayList<>(Rows.many(2300));
    String quotes = "\"".repeat(1 << 20);
    for (int i = 0; i < 9; i++) {
      rows.add(Rows.at(Rows.NOON).set(Column.DETAILS, quotes).build());
    }
    assertThat(Rows.insert(store, rows)).isEmpty();
    List<EntryKey> twice = new ArrayList<>(Rows.keys(rows));
    twice.addAll(Rows.keys(rows));
    assertThat(store.<List<Row>>query(entries -> entries.find(twice))).hasSameSizeAs(rows);
    assertThat(store.<Integer>transaction(tables -> tables.entries().delete(twice)))
        .isEqualTo(rows.size());
  }

  @Test
  void emptyCollectionsChangeAndFindNothing() {
    Rows.insert(store, Rows.many(1));
    assertThat(Rows.insert(store, List.of())).isEmpty();
    assertThat(store.<List<Row>>query(entries -> entries.find(List.of()))).isEmpty();
    assertThat(store.<Integer>transaction(tables -> tables.entries().delete(List.of()))).isZero();
  }

  @Test
  void appendingStoresRowsAndReceiptTogetherOrNotAtAll() {
    boolean fast = engine.hasServer();
    for (int size : new int[] {1, 1000}) {
      List<Row> rows = Rows.many(size);
      Receipt receipt = Rows.receipt();

      assertThat(store.tryAppend(rows, receipt, () -> true)).isEqualTo(fast);
      assertThat(store.tryAppend(List.of(Rows.one(), rows.get(0)), Rows.receipt(), () -> true))
          .isFalse();
      long stored =
          store.query(entries -> entries.count(Condition.is(Column.RECEIPT, receipt.id())));
      assertThat(stored).isEqualTo(fast ? size : 0);
    }
    assertThat(Rows.count(store)).isEqualTo(fast ? 1001 : 0);
    assertThat(database.count("audit_receipt")).isEqualTo(fast ? 2 : 0);
  }

  private void assertStored(List<Row> rows) {
    assertThat(Rows.values(store.query(entries -> entries.find(Rows.keys(rows)))))
        .containsExactlyInAnyOrderElementsOf(Rows.values(rows));
    assertThat(Rows.count(store)).isEqualTo(rows.size());
  }
}
