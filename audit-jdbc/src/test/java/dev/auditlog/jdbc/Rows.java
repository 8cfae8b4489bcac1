package dev.auditlog.jdbc;

import dev.auditlog.spi.AuditStore;
import dev.auditlog.spi.Column;
import dev.auditlog.spi.Condition;
import dev.auditlog.spi.EntryKey;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.Row;
import dev.auditlog.spi.Selection;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows for tests. */
final class Rows {
  static final Instant NOON = Instant.parse("2026-02-20T12:00:00.123456Z");
  static final UUID RECEIPT = new UUID(7, 7);
  static final Condition EVERY = Condition.all();

  private Rows() {}

  static Row.Builder at(Instant time) {
    return Row.builder()
        .set(Column.TENANT, "")
        .set(Column.OCCURRED_AT, time)
        .set(
            Column.ID,
            new UUID(
                ThreadLocalRandom.current().nextLong(), ThreadLocalRandom.current().nextLong()))
        .set(Column.ACTION, "login")
        .set(Column.OUTCOME, "SUCCESS")
        .set(Column.ENCRYPTED, 0L)
        .set(Column.RECORDED_AT, NOON)
        .set(Column.IMPORTED, 0L)
        .set(Column.FOLDED_ACTION, "login")
        .set(Column.SALT, new byte[16])
        .set(Column.RECEIPT, RECEIPT);
  }

  static Row one() {
    return at(NOON).build();
  }

  static List<Row> many(int count) {
    return many(count, NOON);
  }

  static List<Row> many(int count, Instant from) {
    return IntStream.range(0, count).mapToObj(i -> at(from.plusMillis(i)).build()).toList();
  }

  static Receipt receipt() {
    return new Receipt(UUID.randomUUID(), new byte[] {1, 2, 3});
  }

  static Set<UUID> insert(AuditStore store, List<Row> rows) {
    return store.transaction(tables -> tables.entries().insert(rows, RECEIPT));
  }

  static long count(AuditStore store) {
    return store.read(tables -> tables.entries().count(EVERY));
  }

  static List<EntryKey> keys(List<Row> rows) {
    return rows.stream().map(Row::key).toList();
  }

  static Selection newest(Condition condition, int limit) {
    return new Selection(List.of(Column.values()), condition, Selection.BY_TIME, false, 0, limit);
  }

  /** Each row's values, in a form that has equality. */
  static List<List<Object>> values(List<Row> rows) {
    return rows.stream()
        .map(
            row ->
                Stream.of(Column.values())
                    .map(row::get)
                    .map(
                        value ->
                            value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value)
                    .toList())
        .toList();
  }
}
