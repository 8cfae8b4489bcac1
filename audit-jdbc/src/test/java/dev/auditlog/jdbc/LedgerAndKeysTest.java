package dev.auditlog.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.auditlog.spi.Head;
import dev.auditlog.spi.HistoryRow;
import dev.auditlog.spi.KeyOwner;
import dev.auditlog.spi.KeyTable;
import dev.auditlog.spi.LedgerTables;
import dev.auditlog.spi.Receipt;
import dev.auditlog.spi.ReceiptTable;
import dev.auditlog.spi.Segment;
import dev.auditlog.spi.Tables;
import dev.auditlog.spi.WrappedKey;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LedgerAndKeysTest extends OnEachEngine {
  private static final byte[] BYTES = {0, -1, '\'', '\\'};

  @Test
  void receiptsWaitInUnsignedOrderUntilSealed() {
    List<UUID> ids =
        IntStream.range(0, 300)
            .mapToObj(i -> UUID.randomUUID())
            .sorted(Comparator.comparing(UUID::toString))
            .toList();
    change(tables -> ids.forEach(id -> tables.receipts().insert(new Receipt(id, BYTES))));
    change(
        tables -> {
          ReceiptTable receipts = tables.receipts();
          assertThat(receipts.waiting(null, 1000)).map(Receipt::id).isEqualTo(ids);
          assertThat(receipts.waiting(ids.get(9), 2))
              .map(Receipt::id)
              .isEqualTo(ids.subList(10, 12));
          receipts.markSealed(ids.subList(1, 300), 17);
          assertThat(receipts.waiting(null, 1000)).map(Receipt::content).containsExactly(BYTES);
          assertThat(receipts.segmentsOf(ids)).hasSize(299).containsEntry(ids.get(299), 17L);
          receipts.forgetSealed(ids.subList(2, 300));
          assertThat(receipts.segmentsOf(ids)).containsOnlyKeys(ids.get(1));
        });
  }

  @Test
  void ofRacingSealersOneReplacesTheHead() {
    assertThat(
            store.<Boolean>transaction(
                tables -> tables.ledger().replaceHead(3, new Head(4, "", BYTES))))
        .isFalse();
    for (long size : new long[] {0, 5}) {
      List<Boolean> won =
          race(
              4,
              i ->
                  store.transaction(
                      tables -> {
                        tables.ledger().head();
                        return tables
                            .ledger()
                            .replaceHead(size, new Head(size + 5, "— " + i, BYTES));
                      }));
      assertThat(won).containsOnlyOnce(true);
      Head head = store.read(tables -> tables.ledger().head()).orElseThrow();
      assertThat(head)
          .usingRecursiveComparison()
          .isEqualTo(new Head(size + 5, "— " + won.indexOf(true), BYTES));
    }
  }

  @Test
  void segmentsAreFoundByPositionAndAge() {
    Segment large = new Segment(0, 10, BYTES, new byte[1 << 20], Rows.NOON);
    Segment bare = new Segment(10, 1, new byte[0], null, null);
    change(
        tables -> {
          LedgerTables ledger = tables.ledger();
          List.of(large, bare, new Segment(11, 5, BYTES, BYTES, Rows.NOON.plusSeconds(1)))
              .forEach(ledger::insertSegment);
          assertThat(ledger.segmentAt(-1)).isEmpty();
          assertThat(ledger.segmentAt(9).orElseThrow().receipts()).isEqualTo(large.receipts());
          assertThat(ledger.segmentAt(10).orElseThrow()).usingRecursiveComparison().isEqualTo(bare);
          assertThat(ledger.segmentsFrom(1, 5)).map(Segment::first).containsExactly(10L, 11L);
          assertThat(ledger.segmentsWithEntriesBefore(Rows.NOON, 0, 5)).isEmpty();
          assertThat(ledger.segmentsWithEntriesBefore(Rows.NOON.plusNanos(1), 0, 5))
              .map(Segment::earliest)
              .containsExactly(Rows.NOON);
          ledger.shrinkSegment(0);
          assertThat(ledger.segmentsWithEntriesBefore(Instant.MAX, 0, 5))
              .map(Segment::first)
              .containsExactly(11L);
          assertThat(ledger.segmentAt(0).orElseThrow())
              .usingRecursiveComparison()
              .isEqualTo(new Segment(0, 10, BYTES, null, null));
        });
  }

  @Test
  void historyIsFoundByNumberAndId() {
    HistoryRow first = new HistoryRow(1, 4, UUID.randomUUID(), "{\"a\":\"😀\"}");
    HistoryRow second = new HistoryRow(2, 9, UUID.randomUUID(), "x".repeat(100_000));
    change(
        tables -> {
          List.of(second, first).forEach(tables.ledger()::insertHistory);
          assertThat(tables.ledger().historyAfter(0, 5)).containsExactly(first, second);
          assertThat(tables.ledger().historyAfter(1, 5)).containsExactly(second);
          assertThat(tables.ledger().findHistory(first.id())).contains(first);
          assertThat(tables.ledger().findHistory(UUID.randomUUID())).isEmpty();
        });
  }

  @Test
  void aDestroyedKeyNeverReturns() {
    WrappedKey ada = new WrappedKey(UUID.randomUUID(), new KeyOwner("", "ada"), 3, "old", BYTES);
    WrappedKey other = new WrappedKey(UUID.randomUUID(), new KeyOwner("", "Ada "), 4, "old", BYTES);
    change(
        tables -> {
          KeyTable keys = tables.keys();
          keys.insert(List.of(ada, other, ada));
          assertThat(keys.ownedBy(List.of(ada.owner(), ada.owner())))
              .usingRecursiveFieldByFieldElementComparator()
              .containsExactly(ada);
          assertThat(keys.wrappedBy("old", 1)).hasSize(1);
          keys.destroy(List.of(ada.id()));
          keys.insert(List.of(ada));
          assertThat(keys.rewrap(ada)).isFalse();
          assertThat(
                  keys.rewrap(new WrappedKey(other.id(), other.owner(), 4, "new", new byte[] {9})))
              .isTrue();
          assertThat(keys.find(List.of(ada.id(), other.id())))
              .map(WrappedKey::bytes)
              .containsExactly(new byte[] {9});
          assertThat(keys.masterKeyIds()).containsExactly("new");
        });
    assertThat(database.count("audit_key WHERE bytes IS NULL AND master_key_id IS NULL")).isOne();
  }

  private void change(Consumer<Tables> work) {
    store.transaction(
        tables -> {
          work.accept(tables);
          return null;
        });
  }
}
